package dev.undershoot.benchmarks.control;

import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.funnel.Funnel;
import dev.undershoot.runtime.inversion.Feedforward;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Waypoint;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;

/** What is timed, after Berger, Drücker, Lanza, Reis and Seifried (2021), Section 6. */
final class Experiments {
    private final Mechanism arm;

    Experiments(String cache, String modelFile) {
        arm = ModelLoader.withCache(Path.of(cache)).load(Path.of(modelFile)).mechanism();
    }

    /** The paper's experiment, as in loop-arm-paper.scenario.yaml. */
    Experiment paper() {
        return moves(1, 2)
                .feedforward(new Feedforward().preactuation(false))
                .feedback(papersFeedback(0.001).target(Feedback.Target.LINEARIZED))
                .runs(Mode.COMBINED, Mode.FEEDBACK, Mode.FEEDFORWARD);
    }

    /** The paper's move, to and fro, once a second. The funnels stay wide, so that every second is the same work. */
    Experiment toAndFro(int seconds) {
        return moves(seconds, seconds).feedback(papersFeedback(0.5));
    }

    /** The paper's move with the design left open, and both forces limited. */
    Experiment limited() {
        return moves(1, 2).limits(Map.of("u1", 100.0, "u2", 100.0));
    }

    private Experiment moves(int count, double duration) {
        Waypoint[] waypoints = IntStream.rangeClosed(0, count)
                .mapToObj(t -> t % 2 == 0 ? new Waypoint(t, 1.6, -0.6) : new Waypoint(t, 0.9, -0.9))
                .toArray(Waypoint[]::new);
        return new Experiment(arm, duration)
                .plant(arm.with(Map.of("m3", 4.1, "I3", 0.085)))
                .reference(Reference.waypoints(waypoints).inTaskSpace());
    }

    private static Feedback papersFeedback(double end) {
        return new Feedback()
                .unstableScale(45.808)
                .outputMix(new double[] {1, 0.01})
                .funnels(
                        Funnel.exponential(0.501, end, 2, 1),
                        Funnel.exponential(1.001, end, 2, 1),
                        Funnel.exponential(1.001, end, 2, 50));
    }
}
