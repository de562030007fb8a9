package dev.undershoot.runtime.mechanics;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.linalg.GaussNewton;
import dev.undershoot.runtime.linalg.GaussNewton.Linearized;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import org.ejml.simple.SimpleMatrix;

/**
 * A state of rest with the least constant input that holds it. It need not be stable, and it needs no outputs.
 * Immutable.
 */
public final class Trim {
    /** An acceleration this much smaller than that without inputs is rounding. */
    private static final double BALANCED = 1e-9;

    /** An input direction this much weaker than the strongest does nothing. */
    private static final double IDLE = 1e-10;

    private final State state;
    private final double[] input;
    private final double[] acceleration;
    private final boolean balanced;
    private final Linearized imbalance;

    /** Finds the input that best holds a pose, and what acceleration then remains. */
    private Trim(Mechanism model, double[] q) {
        int n = q.length;
        int m = model.signature().inputs().size();
        int l = model.signature().constraints().size();
        state = State.atRest(q);
        double[] free = new double[n];
        double[] byQ = new double[n * n];
        double[] byU = new double[n * m];
        model.forwardDynamics(
                q, state.v(), new double[m], free, new double[model.signature().multiplierCount()]);
        model.forwardDynamicsJacobians(q, state.v(), new double[m], byQ, new double[n * n], byU);
        SimpleMatrix reach = Matrices.of(n, m, byU);
        SimpleMatrix undo =
                m > 0 && Vectors.finite(byU) ? Matrices.pseudoInverse(reach, IDLE, 0) : new SimpleMatrix(m, n);
        input = Vectors.difference(new double[m], Matrices.times(undo, free));
        SimpleMatrix unreached = SimpleMatrix.identity(n).minus(Matrices.times(reach, undo));
        acceleration = Matrices.times(unreached, free);

        double[] gaps = new double[l];
        double[] gapsByQ = new double[l * n];
        model.constraints(q, gaps, gapsByQ);
        model.forwardDynamicsJacobians(q, state.v(), input, byQ, new double[n * n], byU);
        imbalance = new Linearized(
                Vectors.concat(gaps, acceleration),
                Vectors.concat(gapsByQ, Matrices.flat(unreached.mult(Matrices.of(n, n, byQ)))));
        balanced = Vectors.finite(imbalance.residuals())
                && Vectors.largest(imbalance.residuals()) <= BALANCED * (1 + Vectors.largest(free));
    }

    /**
     * Returns the one nearest to the model's operating point.
     *
     * @throws NoSolutionException if there is none nearby
     */
    public static Trim near(Mechanism model) {
        Mechanism own = model.copy();
        State operating = new Assembly(own).operatingPoint();
        if (Vectors.largest(operating.v()) > 0) {
            throw new NoSolutionException("A velocity constraint keeps the mechanism moving, so it cannot rest");
        }
        double[] q = operating.q();
        if (!new Trim(own, q).balanced) {
            GaussNewton.solve(x -> new Trim(own, x).imbalance, q, Matrices.range(0, q.length));
        }
        Trim trim = new Trim(own, q);
        if (!trim.balanced) {
            int worst = Vectors.indexOfLargest(trim.acceleration);
            String remains = Vectors.finite(trim.acceleration)
                    ? own.signature().coordinates().get(worst) + " still accelerates at "
                            + Text.brief(trim.acceleration[worst])
                    : "the equations are singular there";
            throw new NoSolutionException("No constant input holds the mechanism near its operating point: " + remains);
        }
        return trim;
    }

    /** Returns the state, whose velocities are zero. */
    public State state() {
        return state;
    }

    /** Returns the input. */
    public double[] input() {
        return input.clone();
    }
}
