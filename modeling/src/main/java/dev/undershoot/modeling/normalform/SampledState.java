package dev.undershoot.modeling.normalform;

import dev.undershoot.modeling.algebra.PerturbedNumber;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.constraints.ConstraintRow;
import dev.undershoot.modeling.dynamics.EquationsOfMotion;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.linear.ConstrainedSolver;
import dev.undershoot.modeling.linear.Ldl;
import dev.undershoot.modeling.linear.RowSpace;
import dev.undershoot.modeling.sampling.SamplePoints;
import dev.undershoot.modeling.source.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** A point (q, v) on the constraints. */
public final class SampledState {
    private final Valuation at;
    private final ConstrainedSolver<PerturbedNumber> solver;
    private final List<List<Term>> inputs;

    /** For each input, the acceleration that one unit of it adds. Most states are never asked. */
    private @Nullable List<List<PerturbedNumber>> responses;

    private SampledState(Valuation at, ConstrainedSolver<PerturbedNumber> solver, List<List<Term>> inputs) {
        this.at = at;
        this.solver = solver;
        this.inputs = inputs;
    }

    /** Returns seeded moving states. Refuses velocity constraints that contradict each other. */
    public static List<SampledState> generic(EquationsOfMotion system) {
        Random random = new Random(3);
        List<SampledState> states = new ArrayList<>();
        for (Valuation pose : system.poses.atGeneric()) {
            of(system, pose, SamplePoints.scatter(random, system.scope.n)).ifPresent(states::add);
        }
        for (ConstraintRow row : system.constraints.redundant()) {
            if (!states.isEmpty()
                    && states.stream()
                            .noneMatch(state -> state.at.of(row.value()).isNegligible())) {
                throw new InputException(
                        row.position(),
                        row.subject() + " cannot hold: no velocity meets both " + row.label()
                                + " and the constraints before it",
                        "Remove it, or list it under 'constraints' if it has no velocity in it");
            }
        }
        return states;
    }

    /** Returns the slowest state at the operating point, unless that pose is singular. */
    static Optional<SampledState> operating(EquationsOfMotion system) {
        Valuation pose = system.poses.atOperating();
        return !system.massCheck.isRegularAt(pose) ? Optional.empty() : of(system, pose, new double[system.scope.n]);
    }

    private static Optional<SampledState> of(EquationsOfMotion system, Valuation pose, double[] wish) {
        List<List<PerturbedNumber>> jacobian = pose.ofRows(system.jacobian);
        if (!RowSpace.hasFullRank(jacobian)) {
            return Optional.empty();
        }
        var solver =
                new ConstrainedSolver<>(PerturbedNumber.ZERO, new Ldl<>(pose.ofRows(system.mass))::solve, jacobian);
        List<PerturbedNumber> v = solver.correct(
                        Arrays.stream(wish).mapToObj(PerturbedNumber::exact).toList(), pose.of(system.offsets))
                .accelerations();
        return Optional.of(new SampledState(pose.with(Role.VELOCITY, v::get), solver, system.inputs));
    }

    Valuation at() {
        return at;
    }

    /** Returns this state with dry friction, smoothed so widely that its slope shows at any seeded velocity. */
    public Valuation withFriction() {
        return at.with(Role.SHARPNESS, i -> PerturbedNumber.exact(1));
    }

    /** Returns how much each input adds to the time derivative of a function with the given gradient by v. */
    List<PerturbedNumber> gains(List<PerturbedNumber> gradient) {
        if (gradient.stream().allMatch(PerturbedNumber::isZero)) {
            return Collections.nCopies(inputs.size(), PerturbedNumber.ZERO);
        }
        if (responses == null) {
            responses = at.ofRows(inputs).stream().map(solver::respond).toList();
        }
        return responses.stream()
                .map(response -> PerturbedNumber.ZERO.plusDot(gradient, response))
                .toList();
    }
}
