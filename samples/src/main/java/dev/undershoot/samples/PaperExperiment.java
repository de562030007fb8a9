package dev.undershoot.samples;

import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Outcome;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.funnel.Funnel;
import dev.undershoot.runtime.inversion.Feedforward;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Waypoint;
import java.io.IOException;
import java.nio.file.Path;
import models.LoopArm;

/** The experiment of Berger et al. (2021), Section 6. */
public final class PaperExperiment {
    private PaperExperiment() {}

    /** Returns the paper's move, heavier plant, funnels and three runs. */
    public static Experiment create() {
        return new Experiment(new LoopArm(), 2)
                .plant(new LoopArm(LoopArm.Parameters.DEFAULT.withM3(4.1).withI3(0.085)))
                .reference(Reference.waypoints(new Waypoint(0, 1.6, -0.6), new Waypoint(1, 0.9, -0.9))
                        .inTaskSpace())
                .feedforward(new Feedforward().preactuation(false))
                .feedback(new Feedback()
                        .target(Feedback.Target.LINEARIZED)
                        .unstableScale(45.808)
                        .outputMix(new double[] {1, 0.01})
                        .funnels(
                                Funnel.exponential(0.501, 0.001, 2, 1),
                                Funnel.exponential(1.001, 0.001, 2, 1),
                                Funnel.exponential(1.001, 0.001, 2, 50)))
                .runs(Mode.COMBINED, Mode.FEEDBACK, Mode.FEEDFORWARD);
    }

    /** Prints the summary, and writes the combined run to the file that the first argument names. */
    public static void main(String[] args) throws IOException {
        Outcome outcome = create().run();
        outcome.run(Mode.COMBINED).trajectory().writeCsv(Path.of(args.length > 0 ? args[0] : "combined.csv"));
        System.out.print(outcome.summaryJson());
    }
}
