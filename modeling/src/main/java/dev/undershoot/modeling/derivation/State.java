package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Noisy;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.source.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * A point (q, v) on the constraints.
 *
 * @param responses for each input, the acceleration that one unit of it adds
 */
record State(Valuation at, List<List<Noisy>> responses) {
    /** Returns seeded moving states. Refuses velocity constraints that contradict each other. */
    static List<State> generic(Plant plant) {
        Random random = new Random(3);
        List<State> states = new ArrayList<>();
        for (Valuation pose : plant.poses.atGeneric()) {
            of(plant, pose, Sampling.scatter(random, plant.scope.n)).ifPresent(states::add);
        }
        for (Row row : plant.constraints.redundant()) {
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
    static Optional<State> operating(Plant plant) {
        Valuation pose = plant.poses.atOperating();
        return plant.massCheck.at(pose).isPresent() ? Optional.empty() : of(plant, pose, new double[plant.scope.n]);
    }

    private static Optional<State> of(Plant plant, Valuation pose, double[] wish) {
        List<List<Noisy>> jacobian = pose.ofRows(plant.jacobian);
        if (!RowSpace.hasFullRank(jacobian)) {
            return Optional.empty();
        }
        var solver = new ConstrainedSolver<>(Noisy.ZERO, new Ldl<>(pose.ofRows(plant.mass))::solve, jacobian);
        List<Noisy> v = solver.correct(
                        Arrays.stream(wish).mapToObj(Noisy::exact).toList(), pose.of(plant.offsets))
                .accelerations();
        return Optional.of(new State(
                pose.with(Role.VELOCITY, v::get),
                pose.ofRows(plant.inputs).stream().map(solver::respond).toList()));
    }

    /** Returns this state with dry friction, smoothed so widely that its slope shows at any seeded velocity. */
    State withFriction() {
        return new State(at.with(Role.SHARPNESS, i -> Noisy.exact(1)), responses);
    }

    /** Returns how much each input adds to the time derivative of a function with the given gradient by v. */
    List<Noisy> gains(List<Term> byVelocity) {
        List<Noisy> gradient = at.of(byVelocity);
        return responses.stream()
                .map(response -> Noisy.ZERO.plusDot(gradient, response))
                .toList();
    }
}
