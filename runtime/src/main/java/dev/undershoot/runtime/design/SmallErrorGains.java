package dev.undershoot.runtime.design;

import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.stages.FeedbackData;
import dev.undershoot.runtime.stages.FeedbackStage;
import dev.undershoot.runtime.stages.FunnelData;
import java.util.function.UnaryOperator;
import org.ejml.simple.SimpleMatrix;

/** The gains that a feedback stage has for small errors, found by differences on the stage itself. For one thread. */
final class SmallErrorGains {
    /** The cube root of the rounding error, which is the best step for central differences. */
    private static final double STEP = 6e-6;

    private final FeedbackStage stage;
    private final int m;

    SmallErrorGains(DesignProblem problem, FeedbackData feedback) {
        FeedbackData linear = feedback instanceof FunnelData funnel ? funnel.withoutBounds() : feedback;
        stage = linear.newStage(problem.inverse.model());
        m = problem.lags.length;
    }

    /** Returns K in u = −K z. */
    SimpleMatrix onState(Station station) {
        return along(station, station.local().frame().basis());
    }

    /** Returns K in u = −K z, where the state changes by directions·z. */
    SimpleMatrix along(Station station, SimpleMatrix directions) {
        return differenced(directions.getNumCols(), STEP, change -> {
            double[] x = station.state().x();
            Vectors.addScaled(x, 1, Matrices.times(directions, change), x);
            return feedback(station, State.of(x), new double[m], new double[m]);
        });
    }

    /** Returns the gain on the surplus force in each drive. Every law is linear in it, so any step will do. */
    SimpleMatrix onDrives(Station station) {
        return differenced(m, 1, change -> feedback(station, station.state(), change, new double[m]));
    }

    /** Returns the gain on the weighed integrals, likewise. */
    SimpleMatrix onSteady(Station station) {
        return differenced(m, 1, change -> feedback(station, station.state(), new double[m], change));
    }

    private SimpleMatrix differenced(int count, double step, UnaryOperator<double[]> feedback) {
        SimpleMatrix gain = new SimpleMatrix(m, count);
        for (int column = 0; column < count; column++) {
            double[] change = new double[count];
            change[column] = -step;
            double[] below = feedback.apply(change);
            change[column] = step;
            gain.setColumn(column, 0, Vectors.difference(below, feedback.apply(change)));
        }
        return gain.divide(2 * step);
    }

    private double[] feedback(Station station, State state, double[] surplus, double[] steady) {
        double[] feedback = new double[m];
        stage.apply(station.t(), state.q(), state.v(), station.planned(), surplus, steady, false, feedback);
        return feedback;
    }
}
