package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Scalar;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Model;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model's checked equations of motion, with the points at which its structure is decided. */
final class Plant {
    final Scope scope;
    final Probes probes;
    final Motion motion;
    final List<List<Term>> mass;
    /** The applied forces' share of f. */
    final List<Term> applied;

    final List<Term> forces;

    /** Empty without dry friction. */
    final List<Term> frictionLevels;

    /** The columns of B. */
    final List<List<Term>> inputs;

    final List<Term> outputs;
    final Assembly assembly;
    final MassCheck massCheck;
    final Poses poses;
    final Constraints constraints;
    /** C = [J; G]. */
    final List<List<Term>> jacobian;
    /** (J v + j, G v). */
    final List<Term> slips;
    /** (j, 0). */
    final List<Term> offsets;

    final List<Term> bias;

    private @Nullable UnaryOperator<List<Term>> inverseMass;
    private @Nullable ConstrainedSolver<Term> solver;

    Plant(Model model) {
        scope = new Scope(model);
        double[] guess = Sampling.values(scope.parameters.of(scope.terms(model.coordinates())));
        Probes nearGuess = new Probes(scope, guess);
        ConstraintRows rows = new ConstraintRows(scope, guess, nearGuess);
        assembly = new Assembly(scope, rows.positions(), nearGuess);
        double[] operating = assembly.assemble(guess);
        rows.requireWeldsAligned(Sampling.at(scope, operating));
        probes = new Probes(scope, operating);

        motion = motionOf(scope, probes);
        mass = motion.mass().stream().map(probes::cleaned).toList();
        Loads loads = new Loads(scope, probes);
        loads.requireDirections(Sampling.at(scope, operating));
        applied = loads.forces();
        frictionLevels = loads.frictionLevels();
        forces = Term.zip(motion.forces(), applied, Term::plus);
        inputs = loads.inputs();
        outputs = scope.terms(model.outputs());

        List<Checked> checked = Checked.all(scope, rows, loads, mass, forces);
        massCheck = new MassCheck(scope, mass, rows.positions());
        poses = Poses.near(scope, operating, assembly, checked, massCheck);
        constraints = Constraints.select(scope, rows, poses, probes);
        jacobian = Row.jacobian(constraints.binding());
        slips = Stream.concat(
                        Row.values(constraints.velocities()).stream(),
                        Row.values(constraints.positions()).stream().map(scope::rate))
                .toList();
        offsets = probes.cleaned(slips.stream().map(scope.atZero(Role.VELOCITY)).toList());
        bias = slips.stream().map(scope::rate).toList();
    }

    UnaryOperator<List<Term>> inverseMass() {
        if (inverseMass == null) {
            inverseMass = motion.fastInverse().map(Supplier::get).orElseGet(() -> new Ldl<>(mass)::solve);
        }
        return inverseMass;
    }

    ConstrainedSolver<Term> solver() {
        if (solver == null) {
            solver = new ConstrainedSolver<>(scope.algebra.zero(), inverseMass(), jacobian);
        }
        return solver;
    }

    /** Returns B by rows. */
    List<List<Term>> inputRows() {
        return IntStream.range(0, scope.n)
                .mapToObj(i -> Scalar.column(inputs, i))
                .toList();
    }

    /** Returns the rows of [J; G; Bᵀ]: the directions of all forces that the equations leave open. */
    List<List<Term>> forceDirections() {
        return Stream.concat(jacobian.stream(), inputs.stream()).toList();
    }

    private static Motion motionOf(Scope scope, Probes probes) {
        Formulation dynamics = scope.model.dynamics();
        if (dynamics instanceof Formulation.Tree tree) {
            return new TreeMotion(scope, tree);
        }
        return dynamics instanceof Formulation.Lagrangian energies
                ? MatrixMotion.of(scope, energies, probes)
                : MatrixMotion.of(scope, (Formulation.Explicit) dynamics);
    }
}
