package dev.undershoot.runtime.mechanics;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.GaussNewton;
import dev.undershoot.runtime.linalg.GaussNewton.Linearized;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.StackedConstraints;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds states that satisfy the constraints. Each method moves its guess as little as it can. */
public final class Assembly {
    /** Values typed to a few digits cannot meet a constraint exactly, so they may yield by this share. */
    private static final double YIELD = 1e-4;

    /** In radians or metres: how far from a failed guess the second one lies. */
    private static final double BESIDE = 0.05;

    /** The largest gap of a constraint that is still redundant, at low speed. */
    private static final double REDUNDANT = 1e-7;

    private final Mechanism model;
    private final Signature signature;
    private final int n;

    /** Prepares to assemble a copy of the model. */
    public Assembly(Mechanism model) {
        this.model = model.copy();
        signature = model.signature();
        n = signature.coordinates().size();
    }

    /** Returns the model's starting guess, assembled and as nearly at rest as its constraints allow. */
    public State operatingPoint() {
        return assemble(State.atRest(model.startingGuess()), Map.of(), Map.of());
    }

    /**
     * Returns the consistent state next to a guess that has the given positions and velocities.
     *
     * @param q positions to hold, by coordinate
     * @param v velocities to hold, by coordinate
     * @throws NoSolutionException if a constraint cannot be met; the message names it and its gap
     */
    public State assemble(State guess, Map<String, Double> q, Map<String, Double> v) {
        guess.requireFits(signature);
        double[] positions = guess.q();
        double[] velocities = guess.v();
        close(this::positionConstraints, positions, hold(q, positions, "initial.q"), signature.constraints(), q);
        List<String> rows = Stream.concat(signature.velocityConstraints().stream(), signature.constraints().stream())
                .toList();
        close(x -> velocityConstraints(positions, x), velocities, hold(v, velocities, "initial.v"), rows, v);
        requireStillRedundant(positions, velocities);
        return new State(positions, velocities);
    }

    /**
     * Returns the state of rest next to a guess under a constant input. It need not be stable.
     *
     * @throws NoSolutionException if there is none nearby
     */
    public State equilibrium(State guess, double... input) {
        double[] u = guess.input(signature, input);
        double[] q = assemble(State.atRest(guess.q()), Map.of(), Map.of()).q();
        if (!GaussNewton.solve(x -> imbalance(x, u), q, Matrices.range(0, n))) {
            double[] acceleration = Dynamics.at(model, State.atRest(q), u).acceleration();
            int worst = Vectors.indexOfLargest(acceleration);
            throw new NoSolutionException(
                    "There is no equilibrium near the guess: "
                            + signature.coordinates().get(worst) + " still accelerates at "
                            + Text.brief(acceleration[worst]),
                    "Give a closer guess, or an input that holds the mechanism");
        }
        return State.atRest(q);
    }

    private Linearized imbalance(double[] q, double[] u) {
        double[] acceleration = new double[n];
        double[] byQ = new double[n * n];
        model.forwardDynamics(q, new double[n], u, acceleration, new double[signature.multiplierCount()]);
        model.forwardDynamicsJacobians(q, new double[n], u, byQ, new double[n * n], new double[n * u.length]);
        Linearized gaps = positionConstraints(q);
        return new Linearized(Vectors.concat(gaps.residuals(), acceleration), Vectors.concat(gaps.jacobian(), byQ));
    }

    private Linearized positionConstraints(double[] q) {
        StackedConstraints constraints = constraintsAt(q);
        return new Linearized(constraints.gaps(), constraints.positionRows());
    }

    private Linearized velocityConstraints(double[] q, double[] v) {
        StackedConstraints constraints = constraintsAt(q);
        double[] gaps = new double[signature.multiplierCount()];
        constraints.velocityGaps(v, gaps);
        return new Linearized(gaps, constraints.rows());
    }

    private StackedConstraints constraintsAt(double[] q) {
        StackedConstraints constraints = new StackedConstraints(model);
        constraints.evaluate(q);
        return constraints;
    }

    /** Writes the given values into x and returns the other indices. */
    private int[] hold(Map<String, Double> given, double[] x, String setting) {
        List<String> names = signature.coordinates();
        given.forEach((name, value) -> {
            if (!names.contains(name) || !Double.isFinite(value)) {
                throw new SetupException(
                        setting, "Cannot set " + name + " to " + value + ". Give finite values for some of " + names);
            }
            x[names.indexOf(name)] = value;
        });
        return IntStream.range(0, n)
                .filter(i -> !given.containsKey(names.get(i)))
                .toArray();
    }

    private void close(
            Function<double[], Linearized> equations,
            double[] x,
            int[] free,
            List<String> labels,
            Map<String, Double> held) {
        if (GaussNewton.solve(equations, x, free) || closeFromBeside(equations, x, free)) {
            return;
        }
        double[] gaps = equations.apply(x).residuals();
        double[] yielded = x.clone();
        if (GaussNewton.solve(equations, yielded, Matrices.range(0, n))
                && Vectors.largest(Vectors.difference(yielded, x)) <= YIELD * Vectors.largest(x)) {
            System.arraycopy(yielded, 0, x, 0, n);
            return;
        }
        int worst = Vectors.indexOfLargest(gaps);
        throw new NoSolutionException(
                "The constraint " + labels.get(worst) + " cannot be met: a gap of " + Text.brief(Math.abs(gaps[worst]))
                        + " remains",
                held.isEmpty()
                        ? "Check the dimensions and the starting guess"
                        : "Change the initial values of " + String.join(", ", held.keySet()) + ", or give fewer");
    }

    /** A guess at a singular pose, such as a stretched linkage, offers no direction of descent. */
    private static boolean closeFromBeside(Function<double[], Linearized> equations, double[] x, int[] free) {
        double[] beside = x.clone();
        double[] moved = Vectors.beside(x, BESIDE);
        Arrays.stream(free).forEach(i -> beside[i] = moved[i]);
        boolean closed = GaussNewton.solve(equations, beside, free);
        if (closed) {
            System.arraycopy(beside, 0, x, 0, x.length);
        }
        return closed;
    }

    private void requireStillRedundant(double[] q, double[] v) {
        double[] gaps = new double[signature.redundantConstraints().size()];
        model.redundantConstraints(q, v, gaps);
        if (Vectors.largest(gaps) > REDUNDANT * (1 + Vectors.largest(v))) {
            int worst = Vectors.indexOfLargest(gaps);
            throw new NoSolutionException(
                    "The constraint " + signature.redundantConstraints().get(worst)
                            + " was redundant when the model was derived, but is now open by "
                            + Text.brief(Math.abs(gaps[worst])),
                    "Derive the model with these parameter values");
        }
    }
}
