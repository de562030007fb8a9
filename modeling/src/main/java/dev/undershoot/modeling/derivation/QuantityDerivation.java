package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.DefinitionExport;
import dev.undershoot.modeling.algebra.Scalar;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.constraints.ConstraintRow;
import dev.undershoot.modeling.constraints.ConstraintSelection;
import dev.undershoot.modeling.dynamics.EquationsOfMotion;
import dev.undershoot.modeling.dynamics.JointLimits;
import dev.undershoot.modeling.equations.DerivedQuantity;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.modeling.equations.Structure;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.kinematics.Link;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.kinematics.Transform;
import dev.undershoot.modeling.linear.ConstrainedSolver;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Input;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.normalform.OutputChains;
import dev.undershoot.modeling.normalform.SymbolicNormalForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Forms each {@link DerivedQuantity} and writes out the definitions that they need. */
final class QuantityDerivation {
    /** Beyond these sizes, a numerical solve is smaller and no slower than an unrolled one. */
    private static final int MOST_FACTORISED = 30;

    private static final int MOST_CONSTRAINT_ENTRIES = 500;

    /** A larger tree's Jacobians are never unrolled, but come from the runtime's recursions. */
    private static final int LARGEST_DIFFERENTIATED_TREE = 30;

    /** A rotation and an origin. */
    private static final int POSE_LENGTH = 12;

    private static final Expr INFINITY = new Expr.Power(Expr.ZERO, Expr.MINUS_ONE);

    private final EquationsOfMotion system;
    private final ModelTerms scope;
    private final UnaryOperator<Term> tangent;
    private final Structure structure;
    private final DefinitionExport listing = new DefinitionExport();
    private final Map<DerivedQuantity, Matrix> quantities = new EnumMap<>(DerivedQuantity.class);

    QuantityDerivation(
            EquationsOfMotion system, OutputChains chains, SymbolicNormalForm form, UnaryOperator<Term> tangent) {
        this.system = system;
        this.scope = system.scope;
        this.tangent = tangent;
        addParameters();
        addLimits();
        addMotion();
        addGeometry();
        addTaskSpace(chains.degrees().stream().max(Integer::compare).orElse(0));
        addDynamics();
        add(DerivedQuantity.NORMAL_FORM, form.phi());
        add(DerivedQuantity.INTERNAL_DYNAMICS, form.rates());
        add(
                DerivedQuantity.NORMAL_FORM_TANGENT,
                Stream.concat(form.phi().stream(), form.rates().stream())
                        .map(tangent)
                        .toList());
        Map<String, Term> reactions = system.reactions();
        add(DerivedQuantity.REACTIONS, List.copyOf(reactions.values()));
        structure = structure(chains, form, List.copyOf(reactions.keySet()));
    }

    /** Returns what has been formed so far. */
    Equations equations() {
        return new Equations(
                scope.model.name(),
                structure,
                listing.definitions(),
                Collections.unmodifiableMap(new EnumMap<>(quantities)));
    }

    /** Forms the tangent that a large tree is left without. */
    void addDynamicsTangent() {
        add(DerivedQuantity.DYNAMICS_TANGENT, tangentOf(inverseDynamics()));
    }

    private Structure structure(OutputChains chains, SymbolicNormalForm form, List<String> reactions) {
        Model model = scope.model;
        List<Link> links = Objects.requireNonNull(quantities.get(DerivedQuantity.LINK_FRAMES))
                                .rows()
                        > 0
                ? scope.kinematics.links()
                : List.of();
        return new Structure(
                ModelTerms.names(model.parameters()),
                ModelTerms.names(model.coordinates()),
                model.inputs().stream().map(Input::name).toList(),
                ModelTerms.names(model.outputs()),
                ModelTerms.names(model.taskSpace()),
                scope.bodies().stream().map(Body::name).toList(),
                reactions,
                ConstraintRow.labels(system.constraints.velocities()),
                ConstraintRow.labels(system.constraints.positions()),
                ConstraintRow.labels(system.constraints.redundant()),
                chains.degrees(),
                form.internal().stream().map(SymbolicNormalForm.Internal::label).toList(),
                chains.obstacle(),
                chains.omitsFriction(),
                links.stream().map(Link::parent).toList(),
                links.stream().map(Link::coordinate).toList(),
                Arrays.stream(system.poses.operating).boxed().toList());
    }

    private void addParameters() {
        List<String> names = ModelTerms.names(scope.model.parameters());
        quantities.put(
                DerivedQuantity.PARAMETERS,
                Matrix.column(scope.model.parameters().stream()
                        .map(parameter -> withSymbols(parameter.value(), names))
                        .toList()));
        add(DerivedQuantity.STARTING_GUESS, scope.terms(scope.model.coordinates()));
    }

    private static Expr withSymbols(Expr expr, List<String> parameters) {
        return expr instanceof Expr.Name name
                ? Role.PARAMETER.at(parameters.indexOf(name.name())).name()
                : Trees.mapOperands(expr, operand -> withSymbols(operand, parameters));
    }

    private void addLimits() {
        Expr below = new Expr.Product(List.of(Expr.MINUS_ONE, INFINITY));
        addLimits(DerivedQuantity.LOWER_BOUNDS, JointLimits.ofCoordinates(scope, Joint.Property.LOWER_BOUND), below);
        addLimits(DerivedQuantity.UPPER_BOUNDS, JointLimits.ofCoordinates(scope, Joint.Property.UPPER_BOUND), INFINITY);
        addLimits(DerivedQuantity.SPEED_LIMITS, JointLimits.ofCoordinates(scope, Joint.Property.MAX_SPEED), INFINITY);
        addLimits(DerivedQuantity.EFFORT_LIMITS, JointLimits.ofInputs(scope, system.inputs), INFINITY);
    }

    private void addLimits(DerivedQuantity quantity, List<Optional<Term>> limits, Expr none) {
        List<Expr> entries = limits.stream()
                .map(limit -> limit.map(listing::add).orElse(none))
                .toList();
        quantities.put(quantity, Matrix.column(limits.stream().anyMatch(Optional::isPresent) ? entries : List.of()));
    }

    private void addMotion() {
        ConstraintSelection constraints = system.constraints;
        add(DerivedQuantity.MASS, system.mass, scope.n);
        add(DerivedQuantity.FORCES, system.forces);
        add(DerivedQuantity.FRICTION_LEVELS, system.frictionLevels);
        add(DerivedQuantity.INPUT_MATRIX, system.inputRows(), system.inputs.size());
        add(DerivedQuantity.CONSTRAINTS, ConstraintRow.values(constraints.positions()));
        add(DerivedQuantity.CONSTRAINT_JACOBIAN, ConstraintRow.jacobian(constraints.positions()), scope.n);
        add(DerivedQuantity.VELOCITY_JACOBIAN, ConstraintRow.jacobian(constraints.velocities()), scope.n);
        add(
                DerivedQuantity.VELOCITY_OFFSET,
                system.offsets.subList(0, constraints.velocities().size()));
        add(DerivedQuantity.CONSTRAINT_BIAS, system.bias);
        add(DerivedQuantity.REDUNDANT_CONSTRAINTS, ConstraintRow.values(constraints.redundant()));
        add(DerivedQuantity.OUTPUTS, system.outputs);
    }

    private void addGeometry() {
        List<List<Term>> poses = new ArrayList<>();
        for (Body body : scope.bodies()) {
            Transform pose = scope.kinematics.pose(body.name());
            poses.add(Stream.concat(pose.rotation().rows().stream(), Stream.of(pose.origin()))
                    .flatMap(row -> row.list().stream())
                    .toList());
        }
        add(DerivedQuantity.BODY_POSES, poses, POSE_LENGTH);
    }

    private void addTaskSpace(int highestDegree) {
        int m = system.outputs.size();
        Map<String, Term> outputs = new HashMap<>();
        for (int i = 0; i < m; i++) {
            outputs.put(scope.model.outputs().get(i).name(), scope.algebra.variable(Role.OUTPUT.at(i)));
        }
        List<Term> level = scope.model.taskSpace().stream()
                .map(entry -> scope.term(entry.value(), outputs))
                .toList();
        add(DerivedQuantity.TASK, level);
        add(
                DerivedQuantity.TASK_JACOBIAN,
                level.stream()
                        .map(r -> scope.calculus.gradient(r, Role.OUTPUT, m))
                        .toList(),
                m);
        UnaryOperator<Term> rate = scope.calculus.forwardMode(
                EnumSet.of(Role.OUTPUT), symbol -> scope.algebra.variable(Role.OUTPUT.at(symbol.index() + m)));
        List<Term> derivatives = new ArrayList<>(level);
        for (int order = 0; order < highestDegree; order++) {
            level = level.stream().map(rate).toList();
            derivatives.addAll(level);
        }
        add(DerivedQuantity.TASK_DERIVATIVES, derivatives);
    }

    private void addDynamics() {
        List<Term> inverse = inverseDynamics();
        add(DerivedQuantity.INVERSE_DYNAMICS, inverse);
        List<Term> frames = system.linkFrames();
        add(
                DerivedQuantity.LINK_FRAMES,
                frames.isEmpty()
                        ? frames
                        : Stream.concat(frames.stream(), system.applied.stream())
                                .toList());
        boolean largeTree = !frames.isEmpty() && scope.n > LARGEST_DIFFERENTIATED_TREE;
        add(DerivedQuantity.DYNAMICS_TANGENT, largeTree ? List.of() : tangentOf(inverse));
        add(
                DerivedQuantity.APPLIED_TANGENT,
                frames.isEmpty()
                        ? List.of()
                        : tangentOf(system.applied.stream().map(Term::negate).toList()));
        add(DerivedQuantity.FORWARD_DYNAMICS, forwardDynamics());
        add(DerivedQuantity.OUTPUT_TANGENT, system.outputs.stream().map(tangent).toList());
    }

    private List<Term> inverseDynamics() {
        List<Term> a = scope.algebra.variables(Role.ACCELERATION, scope.n);
        return Term.zip(system.motion.inverseDynamics(a), system.applied, Term::minus);
    }

    /** Returns the derivative of (force − Cᵀν − B u, C a + c, J v + j, G v). */
    private List<Term> tangentOf(List<Term> force) {
        List<Term> a = scope.algebra.variables(Role.ACCELERATION, scope.n);
        List<Term> open = new ArrayList<>(scope.algebra.variables(Role.MULTIPLIER, system.jacobian.size()));
        open.addAll(scope.u);
        List<List<Term>> directions = system.forceDirections();
        List<Term> residuals = new ArrayList<>();
        for (int i = 0; i < scope.n; i++) {
            residuals.add(force.get(i).minusDot(Scalar.column(directions, i), open));
        }
        for (int i = 0; i < system.jacobian.size(); i++) {
            residuals.add(system.bias.get(i).plusDot(system.jacobian.get(i), a));
        }
        residuals.addAll(system.slips);
        return residuals.stream().map(tangent).toList();
    }

    private List<Term> forwardDynamics() {
        if (system.jacobian.size() * scope.n > MOST_CONSTRAINT_ENTRIES
                || (scope.n > MOST_FACTORISED && system.motion.fastInverse().isEmpty())) {
            return List.of();
        }
        List<List<Term>> rows = system.inputRows();
        List<Term> forces = IntStream.range(0, scope.n)
                .mapToObj(i -> system.forces.get(i).plusDot(rows.get(i), scope.u))
                .toList();
        ConstrainedSolver.Solution<Term> solution = system.solver().solve(forces, system.bias);
        return Stream.concat(solution.accelerations().stream(), solution.multipliers().stream())
                .toList();
    }

    private void add(DerivedQuantity quantity, List<Term> column) {
        add(quantity, column.stream().map(List::of).toList(), 1);
    }

    private void add(DerivedQuantity quantity, List<List<Term>> rows, int columns) {
        List<Expr> entries =
                rows.stream().flatMap(List::stream).map(listing::add).toList();
        quantities.put(quantity, new Matrix(rows.size(), columns, entries));
    }
}
