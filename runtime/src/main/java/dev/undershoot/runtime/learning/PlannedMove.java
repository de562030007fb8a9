package dev.undershoot.runtime.learning;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.hardware.SensorMap;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.linear.LocalModel;
import dev.undershoot.runtime.linear.TangentFrame;
import dev.undershoot.runtime.mechanics.State;
import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/** The motion that a law plans: its sizes, and the model linearised anywhere along it. For one thread. */
final class PlannedMove {
    private static final int SAMPLES = 1000;

    /** An output that moves less than this share of another is held to that share. */
    private static final double MINOR_MOVE = 0.1;

    final ControlLaw law;

    /** Without friction, whose smooth form is far stiffer at rest than any real one. */
    final Mechanism model;

    /** For each output, the size that its error is a share of. */
    final double[] moves;

    /** For each input, the range of its feedforward. */
    final double[] swings;

    /** In 1/s: how quickly the planned speeds change. */
    final double pace;

    PlannedMove(ControlLaw law) {
        this.law = law;
        model = law.model().withFrictionSpeed(Double.POSITIVE_INFINITY);
        double step = law.duration() / SAMPLES;
        double[][] y = new double[SAMPLES + 1][];
        double[][] u = new double[SAMPLES + 1][];
        Arrays.setAll(y, k -> law.plannedOutputs(k * step));
        Arrays.setAll(u, k -> inputs(k * step));
        double[] spans = spans(y);
        double largest = Vectors.largest(spans) > Math.ulp(1f) ? Vectors.largest(spans) : 1;
        moves = Arrays.stream(spans)
                .map(span -> Math.max(span, MINOR_MOVE * largest))
                .toArray();
        swings = spans(u);
        double speeds = 0;
        double accelerations = 0;
        for (int k = 1; k < SAMPLES; k++) {
            for (int i = 0; i < moves.length; i++) {
                speeds += Math.pow((y[k + 1][i] - y[k][i]) / moves[i], 2);
                accelerations += Math.pow((y[k + 1][i] - 2 * y[k][i] + y[k - 1][i]) / moves[i] / step, 2);
            }
        }
        double slowest = 2 * Math.PI / law.duration();
        pace = speeds > Math.ulp(1.0) ? Math.max(slowest, Math.sqrt(accelerations / speeds)) : slowest;
    }

    private State state(double t) {
        double[] x = new double[model.signature().states().size()];
        law.data().path().evaluate(t, 0, x);
        return State.of(x);
    }

    /** Linearises at a time, in the frame that is nearest to an earlier one. */
    LocalModel linearize(double t, @Nullable TangentFrame earlier) {
        State state = state(t);
        TangentFrame frame = earlier == null ? TangentFrame.at(model, state, pace) : earlier.movedTo(model, state);
        return LocalModel.at(model, state, inputs(t), frame);
    }

    /** Returns the outputs' derivative by z, each as a share of its move. */
    SimpleMatrix shares(LocalModel local) {
        return SimpleMatrix.diag(moves).invert().mult(local.c());
    }

    /** Returns the readings' derivative by z. */
    SimpleMatrix readings(List<String> names, LocalModel local) {
        SensorMap sensors = SensorMap.of(model.signature(), names);
        SimpleMatrix basis = local.frame().basis();
        SimpleMatrix rows = new SimpleMatrix(sensors.size(), basis.getNumCols());
        for (int i = 0; i < sensors.size(); i++) {
            int inState = sensors.stateIndex(i);
            rows.setRow(i, inState >= 0 ? basis.getRow(inState) : local.c().getRow(sensors.outputIndex(i)));
        }
        return rows;
    }

    /**
     * Returns how the outputs' shares answer to the inputs near a frequency: the real part, and below it the imaginary
     * one. It is taken off the imaginary axis, where no resonance or zero can distort it.
     */
    SimpleMatrix response(LocalModel local, double frequency) {
        int size = local.a().getNumRows();
        SimpleMatrix states = local.response(frequency / 2, frequency * Math.sqrt(0.75));
        SimpleMatrix shares = shares(local);
        return Matrices.stack(shares.mult(states.rows(0, size)), shares.mult(states.rows(size, 2 * size)));
    }

    private double[] inputs(double t) {
        double[] u = new double[model.signature().inputs().size()];
        law.data().path().evaluate(t, law.data().path().channels() - u.length, u);
        return u;
    }

    private static double[] spans(double[][] rows) {
        double[] spans = new double[rows[0].length];
        Arrays.setAll(spans, i -> {
            var range = Arrays.stream(rows).mapToDouble(row -> row[i]).summaryStatistics();
            return range.getMax() - range.getMin();
        });
        return spans;
    }
}
