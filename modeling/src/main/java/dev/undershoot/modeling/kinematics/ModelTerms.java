package dev.undershoot.modeling.kinematics;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.Calculus;
import dev.undershoot.modeling.algebra.PerturbedNumber;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Input;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.model.ParameterValues;
import dev.undershoot.modeling.model.Point;
import dev.undershoot.modeling.model.Vector;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** What the names in a model's expressions stand for, and the operations that every stage needs on them. */
public final class ModelTerms {
    /** A term takes about a kilobyte while the model is derived. */
    private static final int MOST_TERMS = 750_000;

    public final Model model;
    public final Algebra algebra;
    public final Calculus calculus;
    public final int n;
    public final List<Term> q;
    public final List<Term> v;
    public final List<Term> u;
    /** The file's parameter values. */
    public final Valuation parameters;

    public final TreeKinematics kinematics;

    private final Map<String, Term> known = new HashMap<>();

    private final UnaryOperator<Term> rate;

    public ModelTerms(Model model) {
        this.model = model;
        algebra = new Algebra(model.position(), MOST_TERMS);
        calculus = new Calculus(algebra);
        n = model.coordinates().size();
        q = declare(names(model.coordinates()), Role.COORDINATE);
        v = algebra.variables(Role.VELOCITY, n);
        declare(names(model.parameters()), Role.PARAMETER);
        u = declare(model.inputs().stream().map(Input::name).toList(), Role.INPUT);
        List<Double> values = List.copyOf(ParameterValues.of(model).values());
        parameters = new Valuation(algebra).with(Role.PARAMETER, i -> PerturbedNumber.exact(values.get(i)));
        rate = calculus.forwardMode(EnumSet.of(Role.COORDINATE), symbol -> v.get(symbol.index()));
        takeInLets();
        kinematics = new TreeKinematics(this, bodies());
        model.points().forEach(this::declare);
        model.lets().forEach(let -> {
            if (!known.containsKey(let.name())) {
                known.put(let.name(), term(let.value()));
            }
        });
    }

    public static List<String> names(List<Named> entries) {
        return entries.stream().map(Named::name).toList();
    }

    public List<Body> bodies() {
        return model.dynamics() instanceof Formulation.Tree tree ? tree.bodies() : List.of();
    }

    public Term term(Expr expr) {
        return term(expr, Map.of());
    }

    /** Takes in an expression in which some names have another meaning. */
    public Term term(Expr expr, Map<String, Term> hiding) {
        return term(expr, hiding, rate);
    }

    /** Takes in an expression in which {@code der} has another meaning too. */
    public Term term(Expr expr, Map<String, Term> hiding, UnaryOperator<Term> derivative) {
        return algebra.of(expr, leaf -> {
                    if (leaf instanceof Expr.Der der) {
                        return derivative.apply(term(der.operand(), hiding, derivative));
                    }
                    String name = ((Expr.Name) leaf).name();
                    return hiding.containsKey(name) ? hiding.get(name) : lookUp(name);
                })
                .named();
    }

    public List<Term> terms(List<Named> entries) {
        return entries.stream().map(entry -> term(entry.value())).toList();
    }

    public Vector3 vector(Vector vector) {
        return Vector3.of(i -> term(vector.components().get(i)));
    }

    /** Returns the time derivative without the accelerations' share. */
    public Term rate(Term term) {
        return rate.apply(term);
    }

    public Vector3 rate(Vector3 vector) {
        return Vector3.of(i -> rate(vector.get(i)));
    }

    /** Returns the derivatives by the coordinates, the velocities or the inputs. */
    public List<Term> gradient(Term term, Role role) {
        return calculus.gradient(term, role, role == Role.INPUT ? u.size() : n);
    }

    public List<Term> zeros() {
        return Collections.nCopies(n, algebra.zero());
    }

    /** Returns the map that sets the variables of one role to zero. */
    public UnaryOperator<Term> atZero(Role role) {
        return calculus.substitution(EnumSet.of(role), symbol -> algebra.zero());
    }

    public int coordinate(String name) {
        return names(model.coordinates()).indexOf(name);
    }

    /** Returns the load whose power is the rate of a name such as {@code link.tip.x} or {@code link.yaw}. */
    public BodyLoad conjugateLoad(String name) {
        for (Point point : model.points()) {
            if (name.startsWith(point.body() + "." + point.name() + ".")) {
                return BodyLoad.force(
                        point.body(),
                        kinematics.locate(point),
                        Vector3.unit(algebra, name.charAt(name.length() - 1) - 'x'));
            }
        }
        String body = name.substring(0, name.indexOf('.'));
        return BodyLoad.torque(
                body, new BodyOrientation(this, body).conjugateTorque(name.substring(body.length() + 1)));
    }

    private Term lookUp(String name) {
        Term term = known.get(name);
        if (term == null) {
            int dot = name.indexOf('.');
            term = new BodyOrientation(this, name.substring(0, dot)).get(name.substring(dot + 1));
            known.put(name, term);
        }
        return term;
    }

    /** Takes in those whose names are all known. The bodies may need some, and others may need the bodies' points. */
    private void takeInLets() {
        for (Named let : model.lets()) {
            if (!known.containsKey(let.name()) && known.keySet().containsAll(Trees.names(let.value()))) {
                known.put(let.name(), term(let.value()));
            }
        }
    }

    private List<Term> declare(List<String> names, Role role) {
        List<Term> variables = algebra.variables(role, names.size());
        for (int i = 0; i < names.size(); i++) {
            known.putIfAbsent(names.get(i), variables.get(i));
        }
        return variables;
    }

    private void declare(Point point) {
        Vector3 location = kinematics.locate(point);
        for (int i = 0; i < 3; i++) {
            known.putIfAbsent(point.body() + "." + point.name() + "." + "xyz".charAt(i), location.get(i));
        }
    }
}
