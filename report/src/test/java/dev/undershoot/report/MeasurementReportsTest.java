package dev.undershoot.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.identification.Identification;
import dev.undershoot.runtime.identification.MotionLog;
import dev.undershoot.runtime.identification.ParameterFit;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.learning.Learning;
import dev.undershoot.runtime.learning.LearningResult;
import dev.undershoot.runtime.learning.LearningTrial;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Waypoint;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeasurementReportsTest {
    private static final String SPRING = """
            parameters: {k: 5}
            coordinates: [x]
            lagrangian: {kinetic: der(x)^2/2, potential: k*x^2/2}
            inputs: {push: x}
            outputs: {position: x}
            """;

    @TempDir
    Path folder;

    @Test
    void aLogThatStartsBeforeZeroIsShownWholeAndHasNoPreactuation() throws Exception {
        DerivedModel spring = spring();
        double[] times =
                IntStream.rangeClosed(-400, 400).mapToDouble(row -> row / 100.0).toArray();
        Random noise = new Random(1);
        double[] x = Arrays.stream(times)
                .map(t -> Math.cos(2 * t) + 1e-4 * noise.nextGaussian())
                .toArray();
        ParameterFit fit = new Identification(spring.mechanism(), List.of("k"))
                .log(new MotionLog("scope.csv", times, Map.of("x", x, "push", new double[times.length])))
                .run();
        BrowserVisit visit = BrowserVisit.of(IdentifyReport.html(fit, spring.model()), 500, folder);

        assertThat(visit.text())
                .contains(fit.headline(), fit.yaml(), "scope.csv")
                .doesNotContain("pre-actuation");
        assertThat(visit.number("figures", "Measured and simulated motion", 0, "simulated", "last"))
                .isCloseTo(Math.cos(8), within(1e-3));
        assertThat(visit.number("figures", "Residuals", 0, "shadedTime")).isCloseTo(8 / 4.0, within(0.1));
    }

    @Test
    void learningShowsItsFirstAndItsBestTrial() throws Exception {
        DerivedModel spring = spring();
        LearningResult result = new Learning(new Experiment(spring.mechanism(), 2)
                        .plant(spring.mechanism().with(Map.of("k", 6.0)))
                        .reference(Reference.waypoints(new Waypoint(0, 0), new Waypoint(1, 1)))
                        .feedback(new Feedback()
                                .law(ControlLaw.Kind.LQR)
                                .bandwidth(10)
                                .integral(false)
                                .period(0.01))
                        .prepare())
                .simulate(4);
        LearningTrial best = Collections.min(result.trials(), Comparator.comparingDouble(LearningTrial::share));
        BrowserVisit visit = BrowserVisit.of(LearnReport.html(result, spring.model()), 500, folder);

        assertThat(visit.text()).containsSubsequence(result.headline(), "trial 3", "the simulated plant only");
        for (LearningTrial trial : List.of(result.trials().get(0), best)) {
            assertThat(visit.number(
                            "figures", "Tracking errors", 0, trial.errors().name(), "low"))
                    .isCloseTo(
                            Arrays.stream(trial.errors().column("position"))
                                    .min()
                                    .orElseThrow(),
                            within(1e-7));
        }
    }

    private DerivedModel spring() throws Exception {
        return DerivedModel.derive(Files.writeString(folder.resolve("spring.model.yaml"), SPRING));
    }
}
