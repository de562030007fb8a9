package dev.undershoot.samples.control;

import static dev.undershoot.samples.control.Moves.assertZeros;
import static dev.undershoot.samples.control.Moves.at;
import static dev.undershoot.samples.control.Moves.finished;
import static dev.undershoot.samples.control.Moves.heavyArm;
import static dev.undershoot.samples.control.Moves.largest;
import static dev.undershoot.samples.control.Moves.peakError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Outcome;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.funnel.Funnel;
import dev.undershoot.runtime.funnel.FunnelDesign;
import dev.undershoot.runtime.inversion.Feedforward;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Trajectory;
import dev.undershoot.samples.PaperExperiment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import models.LoopArm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are the paper's, or come from an independent implementation in SymPy and SciPy. */
class PaperExperimentTest {
    private static final Outcome OUTCOME = PaperExperiment.create().run();

    @ParameterizedTest
    @CsvSource({
        "COMBINED,    0.053543, 0.037059, 0.097284, 0.002384, 36.299365, 75.440682, 0.680954",
        "FEEDBACK,    0.089119, 0.076135, 0.120997, 0.015063, 29.095688, 90.720852, 0.923414",
        "FEEDFORWARD, 0.152059, 0.186241, 0.120025, 0.120025, 31.054284, 67.432997, -1"
    })
    void runsMatchTheIndependentOnes(
            Mode mode, double integral, double task, double peak, double last, double u1, double u2, double ratio) {
        Run run = OUTCOME.run(mode);
        double[] expected = {integral, task, peak, last, u1, u2, ratio};
        double[] actual = {
            run.integralError().orElseThrow(),
            run.integralTaskError().orElseThrow(),
            run.peakError().orElseThrow(),
            run.finalError().orElseThrow(),
            run.peakInput()[0],
            run.peakInput()[1],
            run.peakFunnelRatio().orElse(-1)
        };
        for (int i = 0; i < expected.length; i++) {
            assertThat(actual[i]).isCloseTo(expected[i], withinPercentage(0.5));
        }
        assertThat(run.constraintDrift()).isLessThan(1e-9);
        assertThat(run.status()).isEqualTo(Run.Status.OK);
    }

    @Test
    void feedforwardCutsTheErrorsAsThePaperSays() {
        Run combined = OUTCOME.run(Mode.COMBINED);
        Run alone = OUTCOME.run(Mode.FEEDBACK);
        assertThat(1
                        - combined.integralError().orElseThrow()
                                / alone.integralError().orElseThrow())
                .isCloseTo(0.40, within(0.005));
        assertThat(1
                        - combined.integralTaskError().orElseThrow()
                                / alone.integralTaskError().orElseThrow())
                .isCloseTo(0.51, within(0.005));
    }

    @Test
    void inverseMatchesTheIndependentOne() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("src/test/resources/loop-arm-inverse.csv"));
        String[] names = lines.get(0).split(",");
        Trajectory inverse = OUTCOME.inverseTrajectory().orElseThrow();
        double[] times = inverse.times();
        for (int column = 1; column < names.length; column++) {
            double[] values = inverse.column(names[column]);
            for (String line : lines.subList(1, lines.size())) {
                String[] fields = line.split(",");
                assertThat(values[Arrays.binarySearch(times, Double.parseDouble(fields[0]))])
                        .as("%s at %s", names[column], fields[0])
                        .isCloseTo(Double.parseDouble(fields[column]), within(column <= 5 ? 1e-6 : 1e-4));
            }
        }
    }

    @Test
    void designHasThePrintedZerosAndMatrices() {
        LoopArm uniform = new LoopArm(LoopArm.Parameters.DEFAULT.withI3(3.4 * 0.25 / 12));
        FunnelDesign design = new Experiment(uniform, 2)
                .reference(Moves.move(at(1.6, -0.6), 1, at(0.9, -0.9)).inTaskSpace())
                .feedback(paperFunnels(1))
                .prepare()
                .design()
                .orElseThrow();
        assertZeros(design.internalDynamics().zeros(), 5e-5, -24.8623, 0, 28.3917, 0);
        assertThat(design.internalDynamics().p(2)[0]).containsExactly(at(-9, 10), within(1e-9));
        assertThat(design.internalDynamics().p(2)[1]).containsExactly(at(2.25, -2.5), within(1e-9));
        assertThat(OUTCOME.rig().design().orElseThrow().leadingRows()[0])
                .containsExactly(at(30.640, -34.052), within(1e-3));
    }

    @Test
    void theSecondNewOutputIsTheGivenMixOfTheErrors() {
        Trajectory run = OUTCOME.run(Mode.COMBINED).trajectory();
        double mix = run.column("y1")[500]
                - run.column("y1_ref")[500]
                + 0.01 * (run.column("y2")[500] - run.column("y2_ref")[500]);
        assertThat(OUTCOME.rig().design().orElseThrow().degrees()).containsExactly(3, 2);
        assertThat(run.values(Quantity.NEW_OUTPUT_ERROR)[2][500]).isCloseTo(mix, within(1e-8));
    }

    @Test
    void saysThatThePapersRowsSatisfyA1OnlyOnPartOfThePath() {
        assertThat(OUTCOME.notices()).singleElement().asString().contains("(A1)", "t = 0.");
    }

    @Test
    void preactuatedFeedforwardTracksOnTheNominalPlant() {
        Run run = finished(heavyArm().plant(new LoopArm()).runs(Mode.FEEDFORWARD));
        assertThat(run.trajectory().times()[0]).isLessThan(-0.5);
        assertThat(run.peakError().orElseThrow()).isLessThan(1e-6);
        assertThat(run.constraintDrift()).isLessThan(1e-9);
    }

    @Test
    void inverseAsTargetGivesTheIndependentPeaks() {
        Experiment experiment =
                heavyArm().feedforward(new Feedforward().preactuation(false)).feedback(paperFunnels(1));
        assertThat(peakError(experiment)).isCloseTo(0.0456, within(5e-5));
        assertThat(peakError(experiment.plant(new LoopArm()))).isCloseTo(0.0021, within(5e-5));
        Run tight = finished(heavyArm().feedback(paperFunnels(0.3)));
        assertThat(tight.peakError().orElseThrow()).isCloseTo(0.026, within(5e-4));
        assertThat(tight.integralError().orElseThrow()).isCloseTo(0.017, within(5e-4));
        assertThat(largest(tight.peakInput())).isCloseTo(153, within(0.5));
    }

    @Test
    void aStartOutsideTheFunnelIsNamed() {
        Run run = PaperExperiment.create()
                .initial(Map.of("gamma", 0.4), Map.of())
                .run()
                .run(Mode.COMBINED);
        assertThat(run.status()).isEqualTo(Run.Status.STARTED_OUTSIDE_FUNNEL);
        assertThat(run.message()).contains("t = 0", "level 2");
    }

    @Test
    void aRunThatLeavesItsFunnelKeepsItsTrajectory() {
        Outcome outcome = heavyArm().feedback(paperFunnels(1).period(0.05)).run();
        Run run = outcome.run(Mode.COMBINED);
        double[] times = run.trajectory().times();
        assertThat(run.status()).isEqualTo(Run.Status.LEFT_FUNNEL);
        assertThat(run.message()).contains("level", "t = ");
        assertThat(times[times.length - 1])
                .isCloseTo(run.endTime(), within(0.001))
                .isLessThan(2);
        assertThat(run.integralError()).isEmpty();
        assertThat(outcome.summaryJson())
                .contains("\"status\": \"left_funnel\"")
                .doesNotContain("NaN");
    }

    private static Feedback paperFunnels(double scale) {
        return new Feedback()
                .unstableScale(45.808)
                .outputMix(at(1, 0.01))
                .funnels(
                        Funnel.exponential(0.5 * scale + 0.001, 0.001, 2, 1),
                        Funnel.exponential(scale + 0.001, 0.001, 2, 1),
                        Funnel.exponential(scale + 0.001, 0.001, 2, 50));
    }
}
