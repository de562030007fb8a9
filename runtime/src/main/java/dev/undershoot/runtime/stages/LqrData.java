package dev.undershoot.runtime.stages;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Vectors;

/**
 * The gains of a linear law about the path.
 *
 * @param gains a row for each input, which acts on (q − q*, v − v*) and then on the surplus of each drive
 */
public record LqrData(GainTable gains) implements FeedbackData {
    @Override
    public double[] corners() {
        return gains.times();
    }

    @Override
    public FeedbackStage newStage(Mechanism model) {
        int n = model.signature().coordinates().size();
        GainReader reader = new GainReader(gains);
        double[] deviation = new double[2 * n + model.signature().inputs().size()];
        return (t, q, v, planned, surplus, steady, exact, feedback) -> {
            reader.moveTo(t);
            for (int i = 0; i < n; i++) {
                deviation[i] = planned[i] - q[i];
                deviation[n + i] = planned[n + i] - v[i];
            }
            for (int i = 0; i < surplus.length; i++) {
                deviation[2 * n + i] = -surplus[i];
            }
            reader.multiply(0, deviation, deviation.length, feedback);
            Vectors.addScaled(feedback, -1, steady, feedback);
            return true;
        };
    }
}
