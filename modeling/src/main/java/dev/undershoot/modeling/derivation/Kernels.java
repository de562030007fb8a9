package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Listing;
import dev.undershoot.modeling.algebra.Scalar;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.modeling.equations.Quantity;
import dev.undershoot.modeling.equations.Structure;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Input;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Forms each {@link Quantity} and writes out the definitions that they need. */
final class Kernels {
    /** Beyond these sizes, a numerical solve is smaller and no slower than an unrolled one. */
    private static final int MOST_FACTORISED = 30;

    private static final int MOST_CONSTRAINT_ENTRIES = 500;

    private static final Expr INFINITY = new Expr.Power(Expr.ZERO, Expr.Rational.of(-1));

    private final Plant plant;
    private final Scope scope;
    private final Listing listing = new Listing();
    private final Map<Quantity, Matrix> quantities = new EnumMap<>(Quantity.class);

    private Kernels(Plant plant) {
        this.plant = plant;
        this.scope = plant.scope;
    }

    static Equations of(Plant plant, OutputChains chains, NormalForm form, UnaryOperator<Term> tangent) {
        Kernels kernels = new Kernels(plant);
        kernels.addParameters();
        kernels.addLimits();
        kernels.addMotion();
        kernels.addGeometry();
        kernels.addTaskSpace(chains.degrees().stream().max(Integer::compare).orElse(0));
        kernels.addDynamics(tangent);
        kernels.add(Quantity.NORMAL_FORM, form.phi());
        kernels.add(Quantity.INTERNAL_DYNAMICS, form.rates());
        kernels.add(
                Quantity.NORMAL_FORM_TANGENT,
                Stream.concat(form.phi().stream(), form.rates().stream())
                        .map(tangent)
                        .toList());
        return new Equations(
                plant.scope.model.name(),
                kernels.structure(chains, form),
                kernels.listing.definitions(),
                Collections.unmodifiableMap(kernels.quantities));
    }

    private Structure structure(OutputChains chains, NormalForm form) {
        Model model = scope.model;
        return new Structure(
                Scope.names(model.parameters()),
                Scope.names(model.coordinates()),
                model.inputs().stream().map(Input::name).toList(),
                Scope.names(model.outputs()),
                Scope.names(model.taskSpace()),
                scope.bodies().stream().map(Body::name).toList(),
                Row.labels(plant.constraints.velocities()),
                Row.labels(plant.constraints.positions()),
                Row.labels(plant.constraints.redundant()),
                chains.degrees(),
                form.internal().stream().map(NormalForm.Internal::label).toList(),
                chains.obstacle(),
                chains.omitsFriction(),
                Arrays.stream(plant.poses.operating).boxed().toList());
    }

    private void addParameters() {
        List<String> names = Scope.names(scope.model.parameters());
        quantities.put(
                Quantity.PARAMETERS,
                Matrix.column(scope.model.parameters().stream()
                        .map(parameter -> withSymbols(parameter.value(), names))
                        .toList()));
        add(Quantity.STARTING_GUESS, scope.terms(scope.model.coordinates()));
    }

    private static Expr withSymbols(Expr expr, List<String> parameters) {
        return expr instanceof Expr.Name name
                ? Role.PARAMETER.at(parameters.indexOf(name.name())).name()
                : Trees.mapOperands(expr, operand -> withSymbols(operand, parameters));
    }

    private void addLimits() {
        Expr below = new Expr.Product(List.of(Expr.Rational.of(-1), INFINITY));
        addLimits(Quantity.LOWER_BOUNDS, JointLimits.ofCoordinates(scope, Joint.Property.LOWER_BOUND), below);
        addLimits(Quantity.UPPER_BOUNDS, JointLimits.ofCoordinates(scope, Joint.Property.UPPER_BOUND), INFINITY);
        addLimits(Quantity.SPEED_LIMITS, JointLimits.ofCoordinates(scope, Joint.Property.MAX_SPEED), INFINITY);
        addLimits(Quantity.EFFORT_LIMITS, JointLimits.ofInputs(scope, plant.inputs), INFINITY);
    }

    private void addLimits(Quantity quantity, List<Optional<Term>> limits, Expr none) {
        List<Expr> entries = limits.stream()
                .map(limit -> limit.map(listing::add).orElse(none))
                .toList();
        quantities.put(quantity, Matrix.column(limits.stream().anyMatch(Optional::isPresent) ? entries : List.of()));
    }

    private void addMotion() {
        Constraints constraints = plant.constraints;
        add(Quantity.MASS, plant.mass, scope.n);
        add(Quantity.FORCES, plant.forces);
        add(Quantity.FRICTION_LEVELS, plant.frictionLevels);
        add(Quantity.INPUT_MATRIX, plant.inputRows(), plant.inputs.size());
        add(Quantity.CONSTRAINTS, Row.values(constraints.positions()));
        add(Quantity.CONSTRAINT_JACOBIAN, Row.jacobian(constraints.positions()), scope.n);
        add(Quantity.VELOCITY_JACOBIAN, Row.jacobian(constraints.velocities()), scope.n);
        add(
                Quantity.VELOCITY_OFFSET,
                plant.offsets.subList(0, constraints.velocities().size()));
        add(Quantity.CONSTRAINT_BIAS, plant.bias);
        add(Quantity.REDUNDANT_CONSTRAINTS, Row.values(constraints.redundant()));
        add(Quantity.OUTPUTS, plant.outputs);
    }

    private void addGeometry() {
        List<List<Term>> poses = new ArrayList<>();
        for (Body body : scope.bodies()) {
            Frame pose = scope.linkage.pose(body.name());
            poses.add(Stream.concat(pose.rotation().rows().stream(), Stream.of(pose.origin()))
                    .flatMap(row -> row.list().stream())
                    .toList());
        }
        add(Quantity.BODY_POSES, poses, 12);
    }

    private void addTaskSpace(int highestDegree) {
        int m = plant.outputs.size();
        Map<String, Term> outputs = new HashMap<>();
        for (int i = 0; i < m; i++) {
            outputs.put(scope.model.outputs().get(i).name(), scope.algebra.variable(Role.OUTPUT.at(i)));
        }
        List<Term> level = scope.model.taskSpace().stream()
                .map(entry -> scope.term(entry.value(), outputs))
                .toList();
        add(Quantity.TASK, level);
        add(
                Quantity.TASK_JACOBIAN,
                level.stream()
                        .map(r -> scope.calculus.gradient(r, Role.OUTPUT, m))
                        .toList(),
                m);
        UnaryOperator<Term> rate = scope.calculus.along(
                EnumSet.of(Role.OUTPUT), symbol -> scope.algebra.variable(Role.OUTPUT.at(symbol.index() + m)));
        List<Term> derivatives = new ArrayList<>(level);
        for (int order = 0; order < highestDegree; order++) {
            level = level.stream().map(rate).toList();
            derivatives.addAll(level);
        }
        add(Quantity.TASK_DERIVATIVES, derivatives);
    }

    private void addDynamics(UnaryOperator<Term> tangent) {
        List<Term> a = scope.algebra.variables(Role.ACCELERATION, scope.n);
        List<Term> inverse = Term.zip(plant.motion.inverseDynamics(a), plant.applied, Term::minus);
        add(Quantity.INVERSE_DYNAMICS, inverse);

        List<Term> open = new ArrayList<>(scope.algebra.variables(Role.MULTIPLIER, plant.jacobian.size()));
        open.addAll(scope.u);
        List<Term> residuals = new ArrayList<>();
        for (int i = 0; i < scope.n; i++) {
            residuals.add(inverse.get(i).minusDot(Scalar.column(plant.forceDirections(), i), open));
        }
        for (int i = 0; i < plant.jacobian.size(); i++) {
            residuals.add(plant.bias.get(i).plusDot(plant.jacobian.get(i), a));
        }
        residuals.addAll(plant.slips);
        add(Quantity.DYNAMICS_TANGENT, residuals.stream().map(tangent).toList());
        add(Quantity.FORWARD_DYNAMICS, forwardDynamics());
    }

    private List<Term> forwardDynamics() {
        if (plant.jacobian.size() * scope.n > MOST_CONSTRAINT_ENTRIES
                || (scope.n > MOST_FACTORISED && plant.motion.fastInverse().isEmpty())) {
            return List.of();
        }
        List<List<Term>> rows = plant.inputRows();
        List<Term> forces = IntStream.range(0, scope.n)
                .mapToObj(i -> plant.forces.get(i).plusDot(rows.get(i), scope.u))
                .toList();
        ConstrainedSolver.Solution<Term> solution = plant.solver().solve(forces, plant.bias);
        return Stream.concat(solution.accelerations().stream(), solution.multipliers().stream())
                .toList();
    }

    private void add(Quantity quantity, List<Term> column) {
        add(quantity, column.stream().map(List::of).toList(), 1);
    }

    private void add(Quantity quantity, List<List<Term>> rows, int columns) {
        List<Expr> entries =
                rows.stream().flatMap(List::stream).map(listing::add).toList();
        quantities.put(quantity, new Matrix(rows.size(), columns, entries));
    }
}
