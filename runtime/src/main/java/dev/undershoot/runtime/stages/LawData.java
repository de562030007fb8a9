package dev.undershoot.runtime.stages;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.bvp.PanelTable;
import java.util.Optional;

/**
 * All that a control law knows. Nothing in it changes once it is made, and nothing is designed from it.
 *
 * @param model never evaluated itself; each controller takes a copy
 * @param start the time of the first step
 * @param duration the time at which the planned run ends
 * @param period the time between steps, or 0 for continuous control
 * @param path the planned q, v, y and u over time
 * @param advances for each input, how far ahead its feedforward is read, to make up for hold, delay and lag
 * @param limits the magnitude at which each input is clipped, or infinity
 * @param correction a learnt change of the motion over time: what it adds to each reading, and then to each command.
 *     The other stages see the readings and the commands without it, and so do not work against it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record LawData(
        Mechanism model,
        double start,
        double duration,
        double period,
        PanelTable path,
        double[] advances,
        double[] limits,
        FeedbackData feedback,
        IntegralData integral,
        Optional<EstimatorData> estimator,
        Optional<PanelTable> correction) {
    /** Makes a law without a correction. */
    public LawData(
            Mechanism model,
            double start,
            double duration,
            double period,
            PanelTable path,
            double[] advances,
            double[] limits,
            FeedbackData feedback,
            IntegralData integral,
            Optional<EstimatorData> estimator) {
        this(model, start, duration, period, path, advances, limits, feedback, integral, estimator, Optional.empty());
    }

    /** Returns the same law with another correction. */
    public LawData corrected(Optional<PanelTable> other) {
        return new LawData(
                model, start, duration, period, path, advances, limits, feedback, integral, estimator, other);
    }

    /** Returns the time by which the state that the feedback acts on is ahead of the readings. */
    public double delay() {
        return estimator.isPresent() ? estimator.get().delay() : 0;
    }
}
