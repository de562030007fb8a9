package dev.undershoot.runtime.learning;

import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.linear.LocalModel;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/** Chooses the frequency above which nothing is learnt. */
final class Cutoff {
    /** In paces of the move. Friction's steps need about this many; beyond, a model is rarely right. */
    private static final double PACES = 25;

    /** In radians at the cutoff: the phase of the hold, the delay and the lag, or between two rows of the log. */
    private static final double MOST_PHASE = 0.5;

    /** The noise that is learnt may move an input by this share of its swing. */
    private static final double MOST_RIPPLE = 0.01;

    /** Keeps the table small enough for a controller's memory. */
    private static final int MOST_NODES = 8000;

    private static final double FINER = 0.8;

    private Cutoff() {}

    /** Returns it in rad/s. */
    static double of(PlannedMove plan, MeasuredTrial trial) {
        double late = Math.max(trial.spacing(), Vectors.largest(plan.law.data().advances()));
        double span = plan.law.duration() - plan.law.start();
        double cutoff = Math.min(
                Math.min(PACES * plan.pace, MOST_PHASE / late), MOST_NODES / CorrectionStep.NODES_PER_RADIAN / span);
        LocalModel local = plan.linearize(plan.law.duration() / 3, null);
        while (cutoff > 2 * plan.pace && ripple(plan, local, trial, cutoff) > MOST_RIPPLE) {
            cutoff *= FINER;
        }
        return cutoff;
    }

    private static double ripple(PlannedMove plan, LocalModel local, MeasuredTrial trial, double cutoff) {
        double largest = Vectors.largest(plan.swings);
        if (largest == 0) {
            return 0;
        }
        // An input that the move hardly needs is not held to its own small swing.
        double[] swings = Arrays.stream(plan.swings)
                .map(swing -> Math.max(swing, largest / 10))
                .toArray();
        SimpleMatrix response = plan.response(local, cutoff).mult(SimpleMatrix.diag(swings));
        double belowCutoff = trial.noise * Math.sqrt(cutoff * trial.spacing() / Math.PI / plan.moves.length);
        return belowCutoff * Matrices.pseudoInverse(response, 1e-2, 0).elementMaxAbs();
    }
}
