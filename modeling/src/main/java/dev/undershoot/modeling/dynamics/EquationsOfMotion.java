package dev.undershoot.modeling.dynamics;

import dev.undershoot.modeling.algebra.Scalar;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.constraints.ConstraintRow;
import dev.undershoot.modeling.constraints.ConstraintRows;
import dev.undershoot.modeling.constraints.ConstraintSelection;
import dev.undershoot.modeling.constraints.MassCheck;
import dev.undershoot.modeling.constraints.PoseProjection;
import dev.undershoot.modeling.constraints.SampledPoses;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.linear.ConstrainedSolver;
import dev.undershoot.modeling.linear.Ldl;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.sampling.FiniteCheck;
import dev.undershoot.modeling.sampling.SamplePoints;
import dev.undershoot.modeling.sampling.ZeroTest;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model's checked equations of motion, with the points at which its structure is decided. */
public final class EquationsOfMotion {
    public final ModelTerms scope;
    public final ZeroTest zeroTest;

    /** M and f as the model gives them. Where this M is singular, {@link #mass} and {@link #forces} are augmented. */
    public final List<List<Term>> plainMass;

    public final List<Term> plainForces;
    public final FreeDynamics motion;
    public final List<List<Term>> mass;
    /** The applied forces' share of f. */
    public final List<Term> applied;

    public final List<Term> forces;

    /** Empty without dry friction. */
    public final List<Term> frictionLevels;

    /** The columns of B. */
    public final List<List<Term>> inputs;

    public final List<Term> outputs;
    public final PoseProjection assembly;
    public final MassCheck massCheck;
    public final SampledPoses poses;
    public final ConstraintSelection constraints;
    /** C = [J; G]. */
    public final List<List<Term>> jacobian;
    /** (J v + j, G v). */
    public final List<Term> slips;
    /** (j, 0). */
    public final List<Term> offsets;

    public final List<Term> bias;

    private final FreeDynamics free;
    private final AppliedForces loads;
    private @Nullable UnaryOperator<List<Term>> inverseMass;
    private @Nullable ConstrainedSolver<Term> solver;

    public EquationsOfMotion(Model model) {
        scope = new ModelTerms(model);
        double[] guess = SamplePoints.values(scope.parameters.of(scope.terms(model.coordinates())));
        ZeroTest nearGuess = new ZeroTest(scope, guess);
        ConstraintRows rows = new ConstraintRows(scope, guess, nearGuess);
        assembly = new PoseProjection(scope, rows.positions(), nearGuess);
        double[] operating = assembly.assemble(guess);
        rows.requireWeldsAligned(SamplePoints.at(scope, operating));
        zeroTest = new ZeroTest(scope, operating);

        free = motionOf(scope, zeroTest);
        plainMass = free.mass().stream().map(zeroTest::cleaned).toList();
        loads = new AppliedForces(scope, zeroTest);
        loads.requireDirections(SamplePoints.at(scope, operating));
        applied = loads.forces();
        frictionLevels = loads.frictionLevels();
        plainForces = Term.zip(free.forces(), applied, Term::plus);
        inputs = loads.inputs();
        outputs = scope.terms(model.outputs());

        List<FiniteCheck> checked = checks(scope, rows, loads, plainMass, plainForces);
        List<ConstraintRow> allRows = Stream.concat(rows.positions().stream(), rows.velocities().stream())
                .toList();
        MassCheck plainCheck = new MassCheck(scope, plainMass, false);
        Valuation start = SamplePoints.at(scope, operating);
        massCheck = allRows.isEmpty() || (plainCheck.isRegularAt(start) && !hasMasslessLinkInALoop(allRows))
                ? plainCheck
                : new MassCheck(scope, new AugmentedDynamics(scope, free, allRows, zeroTest).mass(), true);
        // M stays as it is wherever augmenting would not help, as at a pose where two of a joint's axes line up.
        Optional<SampledPoses> regular = massCheck.constrained() && massCheck.isRegularAt(start)
                ? Optional.empty()
                : SampledPoses.near(scope, operating, assembly, checked, plainCheck);
        poses = regular.or(() -> SampledPoses.near(scope, operating, assembly, checked, massCheck))
                .orElseThrow(() -> massCheck.refusal(start));
        constraints = ConstraintSelection.select(scope, rows, poses, zeroTest);
        motion = regular.isPresent() ? free : new AugmentedDynamics(scope, free, constraints.binding(), zeroTest);
        mass = regular.isPresent() ? plainMass : motion.mass();
        forces = regular.isPresent() ? plainForces : Term.zip(motion.forces(), applied, Term::plus);
        jacobian = ConstraintRow.jacobian(constraints.binding());
        slips = Stream.concat(
                        ConstraintRow.values(constraints.velocities()).stream(),
                        ConstraintRow.values(constraints.positions()).stream().map(scope::rate))
                .toList();
        offsets =
                zeroTest.cleaned(slips.stream().map(scope.atZero(Role.VELOCITY)).toList());
        bias = slips.stream().map(scope::rate).toList();
    }

    public UnaryOperator<List<Term>> inverseMass() {
        if (inverseMass == null) {
            inverseMass = motion.fastInverse().map(Supplier::get).orElseGet(() -> new Ldl<>(mass)::solve);
        }
        return inverseMass;
    }

    public ConstrainedSolver<Term> solver() {
        if (solver == null) {
            solver = new ConstrainedSolver<>(scope.algebra.zero(), inverseMass(), jacobian);
        }
        return solver;
    }

    /** Returns the forces in the joints, loops and contacts by name, in q, v, a, the multipliers and u. */
    public Map<String, Term> reactions() {
        return free instanceof TreeDynamics tree
                ? Reactions.of(scope, tree, loads.onBodies(), constraints.binding())
                : Map.of();
    }

    /** Returns what recursions over the tree need, or nothing if M and f are not just those of a tree. */
    public List<Term> linkFrames() {
        return motion instanceof TreeDynamics tree ? tree.linkFrames() : List.of();
    }

    /** Returns B by rows. */
    public List<List<Term>> inputRows() {
        return IntStream.range(0, scope.n)
                .mapToObj(i -> Scalar.column(inputs, i))
                .toList();
    }

    /** Returns the rows of [J; G; Bᵀ]: the directions of all forces that the equations leave open. */
    public List<List<Term>> forceDirections() {
        return Stream.concat(jacobian.stream(), inputs.stream()).toList();
    }

    /** Such a link makes M singular where it lines up with its neighbour, as a crank does twice in a turn. */
    private boolean hasMasslessLinkInALoop(List<ConstraintRow> rows) {
        return free instanceof TreeDynamics tree
                && tree.masslessHinges()
                        .anyMatch(coordinate -> rows.stream()
                                .anyMatch(row -> row.label().startsWith("loops")
                                        && !row.jacobian().get(coordinate).isZero()));
    }

    private static FreeDynamics motionOf(ModelTerms scope, ZeroTest zeroTest) {
        Formulation dynamics = scope.model.dynamics();
        if (dynamics instanceof Formulation.Tree tree) {
            return new TreeDynamics(scope, tree);
        }
        return dynamics instanceof Formulation.Lagrangian energies
                ? MatrixDynamics.of(scope, energies, zeroTest)
                : MatrixDynamics.of(scope, (Formulation.Explicit) dynamics);
    }

    /** Returns all that the equations hold, the most specific first. */
    private static List<FiniteCheck> checks(
            ModelTerms scope, ConstraintRows rows, AppliedForces loads, List<List<Term>> mass, List<Term> forces) {
        Model model = scope.model;
        List<FiniteCheck> all = new ArrayList<>(loads.checked());
        rows.positions().forEach(row -> all.add(row.checked()));
        rows.velocities().forEach(row -> all.add(row.checked()));
        for (Named output : model.outputs()) {
            Term value = scope.term(output.value());
            all.add(new FiniteCheck("the output " + Wording.quote(output.name()), output.position(), List.of(value)));
        }
        Position ofMass = model.position();
        Position ofForces = model.position();
        if (model.dynamics() instanceof Formulation.Explicit equations) {
            ofMass = equations.position();
            ofForces = equations.position();
        } else if (model.dynamics() instanceof Formulation.Lagrangian energies) {
            ofMass = energies.kinetic().position();
            ofForces = ofMass;
            all.add(slope(scope, "potential energy", energies.potential(), Role.COORDINATE));
            all.add(slope(scope, "dissipation", energies.dissipation(), Role.VELOCITY));
        }
        for (int i = 0; i < scope.n; i++) {
            String name = Wording.quote(model.coordinates().get(i).name());
            all.add(new FiniteCheck("the mass matrix's row for " + name, ofMass, mass.get(i)));
            all.add(new FiniteCheck("the force on " + name, ofForces, List.of(forces.get(i))));
        }
        return all;
    }

    private static FiniteCheck slope(ModelTerms scope, String subject, Named function, Role role) {
        List<Term> gradient = scope.gradient(scope.term(function.value()), role);
        return new FiniteCheck("the force from the " + subject, function.position(), gradient);
    }
}
