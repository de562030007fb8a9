package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.Mechanism;

/** A model with values for its parameters, and the time by which the inputs act later than logged. */
record Candidate(Mechanism model, double delay) {
    RowPredictor predictor(Recordings data, double[] x) {
        return new RowPredictor(model, delay, data, x);
    }
}
