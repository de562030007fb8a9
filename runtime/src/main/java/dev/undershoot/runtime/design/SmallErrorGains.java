package dev.undershoot.runtime.design;

import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.stages.FeedbackData;
import dev.undershoot.runtime.stages.FeedbackStage;
import dev.undershoot.runtime.stages.FunnelData;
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
        SimpleMatrix gain = new SimpleMatrix(m, directions.getNumCols());
        for (int column = 0; column < directions.getNumCols(); column++) {
            double[] direction = Matrices.flat(directions.getColumn(column));
            double[] below = feedback(station, direction, -STEP, new double[m]);
            gain.setColumn(column, 0, Vectors.difference(below, feedback(station, direction, STEP, new double[m])));
        }
        return gain.divide(2 * STEP);
    }

    /** Returns the gain on the surplus force in each drive, in which every law is linear. */
    SimpleMatrix onDrives(Station station) {
        double[] none = new double[station.state().x().length];
        double[] plain = feedback(station, none, 0, new double[m]);
        SimpleMatrix gain = new SimpleMatrix(m, m);
        for (int input = 0; input < m; input++) {
            double[] surplus = new double[m];
            surplus[input] = 1;
            gain.setColumn(input, 0, Vectors.difference(plain, feedback(station, none, 0, surplus)));
        }
        return gain;
    }

    private double[] feedback(Station station, double[] direction, double step, double[] surplus) {
        double[] x = station.state().x();
        Vectors.addScaled(x, step, direction, x);
        State moved = State.of(x);
        double[] feedback = new double[m];
        stage.apply(station.t(), moved.q(), moved.v(), station.planned(), surplus, false, feedback);
        return feedback;
    }
}
