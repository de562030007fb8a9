package dev.undershoot.runtime.stages;

import dev.undershoot.runtime.simulation.Quantity;
import java.util.Map;
import java.util.Optional;

/** Turns the state into the feedback's share of the input, without allocating. For one thread. */
public interface FeedbackStage {
    /**
     * Computes the feedback.
     *
     * @param planned the path's q, v, y and u at that time
     * @param surplus by how much the force in each drive exceeds the planned one, as far as it is known
     * @param steady the integrals times their gains, with an entry for each input or new output
     * @param exact whether the gains may rise without bound, as only a continuous simulation can bear
     * @return whether the state is in the region that the law is made for
     */
    boolean apply(
            double t,
            double[] q,
            double[] v,
            double[] planned,
            double[] surplus,
            double[] steady,
            boolean exact,
            double[] feedback);

    /** Returns the arrays in which each call leaves its working. */
    default Map<Quantity, double[]> signals() {
        return Map.of();
    }

    /** Says which bound the last call's state had reached, if any. */
    default Optional<String> breach() {
        return Optional.empty();
    }
}
