package dev.undershoot.runtime.design;

import dev.undershoot.runtime.linalg.CentralDifferences;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.stages.FeedbackData;
import dev.undershoot.runtime.stages.FeedbackStage;
import dev.undershoot.runtime.stages.FunnelData;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/** The gains that a feedback stage has for small errors, found by differences on the stage itself. For one thread. */
final class SmallErrorGains {
    private final FeedbackStage stage;
    private final int m;

    SmallErrorGains(DesignProblem problem, FeedbackData feedback) {
        FeedbackData linear = feedback instanceof FunnelData funnel ? funnel.withoutBounds() : feedback;
        stage = linear.newStage(problem.inverse.model());
        m = problem.inputCount;
    }

    /** Returns K in u = −K z. */
    SimpleMatrix onState(Station station) {
        return along(station, station.local().frame().basis());
    }

    /** Returns K in u = −K z, where the state changes by directions·z. */
    SimpleMatrix along(Station station, SimpleMatrix directions) {
        return CentralDifferences.jacobian(
                change -> {
                    double[] x = station.state().x();
                    Vectors.addScaled(x, 1, Matrices.times(directions, change), x);
                    return pull(station, State.of(x), new double[m], new double[m]);
                },
                new double[directions.getNumCols()]);
    }

    /** Returns the gain on the surplus force in each drive. Every law is linear in it. */
    SimpleMatrix onDrives(Station station) {
        return CentralDifferences.ofAffine(change -> pull(station, station.state(), change, new double[m]), m);
    }

    /** Returns the gain on the weighed integrals, likewise. */
    SimpleMatrix onSteady(Station station) {
        return CentralDifferences.ofAffine(change -> pull(station, station.state(), new double[m], change), m);
    }

    /** Returns the negative of the feedback. */
    private double[] pull(Station station, State state, double[] surplus, double[] steady) {
        double[] feedback = new double[m];
        stage.apply(station.t(), state.q(), state.v(), station.planned(), surplus, steady, false, feedback);
        Arrays.setAll(feedback, i -> -feedback[i]);
        return feedback;
    }
}
