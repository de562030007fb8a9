package dev.undershoot.runtime.stages;

import dev.undershoot.runtime.Mechanism;

/** The data of the stage that turns the state into the feedback's share of the input. */
public sealed interface FeedbackData permits FunnelData, LqrData {
    /** Returns a stage with its own scratch space, which takes the model as its own. */
    FeedbackStage newStage(Mechanism model);

    /** Returns how many leading entries of the path's (q, v) its stage never reads. */
    default int unreadStates(int coordinates) {
        return 0;
    }

    /** Returns the times at which the gains have a corner. */
    default double[] corners() {
        return new double[0];
    }
}
