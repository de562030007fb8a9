package dev.undershoot.samples.control;

import static dev.undershoot.samples.control.Moves.finished;
import static dev.undershoot.samples.control.Moves.largest;
import static dev.undershoot.samples.control.Moves.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import cases.Balancer;
import cases.Beam;
import cases.BicyclePath;
import cases.Circle;
import cases.Stage;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Outcome;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.scenario.Scenario;
import fields.DiskHead;
import fields.Lander;
import fields.Maglev;
import fields.Ship;
import fields.Slosh;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import models.CartPoleBench;
import models.ElasticArm;
import models.LoopArmBench;
import models.Pendubot;
import models.Trailer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Plants that are hard for feedback, each from its scenario file with nothing tuned by hand. */
class ControlCasesTest {
    private static final String SAMPLES = "src/main/models/";
    private static final String CASES = "src/test/models/cases/";

    @Test
    void anElasticArmNeedsLittleMoreThanItsFeedforward() {
        Run run = assertTracks(read(SAMPLES + "elastic-arm", new ElasticArm()), 5e-3, 1e-4);
        double[][] planned = run.trajectory().values(Quantity.FEEDFORWARD);
        for (int i = 0; i < planned.length; i++) {
            assertThat(run.peakInput()[i]).isLessThan(1.5 * largest(planned[i]));
        }
    }

    @Test
    void aFastStableZeroDoesNotCrippleTheFunnelLaw() {
        Outcome outcome = read(CASES + "stage", new Stage()).run();
        assertThat(outcome.rig().law().orElseThrow().kind()).isEqualTo(ControlLaw.Kind.FUNNEL);
        assertWithin(outcome.run(Mode.COMBINED), 1.5e-5, 1e-7);
    }

    @Test
    void aBicycleChangesLane() {
        assertTracks(read(CASES + "bicycle", new BicyclePath()), 0.02, 0.02);
    }

    @Test
    void aBalancingRobotGetsLqrAndIsToldWhy() {
        Outcome outcome = read(CASES + "balancer", new Balancer()).run();
        assertWithin(outcome.run(Mode.COMBINED), 5e-3, 5e-3);
        assertThat(outcome.notices())
                .anyMatch(notice -> notice.startsWith("The law is LQR, because the funnel design fails"));
        assertThat(outcome.rig().design()).isEmpty();
    }

    @Test
    void aBalancingRobotKeepsTurning() {
        assertTracks(read(CASES + "balancer-laps", new Balancer()), 5e-3, 5e-3);
    }

    @Test
    void aFoldingHitchIsNamed() {
        assertThat(read(SAMPLES + "trailer", new Trailer()).run().notices())
                .anyMatch(notice -> notice.contains("ht swings") && notice.contains("Track an output"));
    }

    @Test
    void aLinkWithSevenUnstableZerosGetsATrueReason() {
        Outcome outcome = read(CASES + "beam", new Beam()).run();
        assertWithin(outcome.run(Mode.COMBINED), 1e-4, 1e-4);
        assertThat(outcome.notices())
                .anyMatch(notice -> notice.contains("lie too far apart"))
                .noneMatch(notice -> notice.contains("do not reach"));
    }

    @Test
    void aToolJoinsItsCircle() {
        assertTracks(read(CASES + "circle", new Circle()), 0.01, 1e-6);
    }

    @Test
    void anUnknownPayloadLeavesNoSteadyError() {
        Path file = Path.of("../../shared/cases/control/ur5-payload.scenario.yaml");
        assumeTrue(Files.exists(file));
        assertTracks(Scenario.read(file).experiment(), 0.01, 1e-4);
    }

    /** Without the integrals, the 3 mm leave the shoulder about 0.03 rad off. */
    @ParameterizedTest
    @EnumSource
    void anotherBalanceLeavesNoSteadyError(ControlLaw.Kind law) {
        assertTracks(read(SAMPLES + "pendubot", new Pendubot()).feedback(new Feedback().law(law)), 0.1, 2e-4);
    }

    @Test
    void thePapersArmOnThreeEncoders() {
        Run run = assertTracks(read(SAMPLES + "loop-arm-bench", new LoopArmBench()), 0.01, 5e-4);
        assertThat(run.integralError().orElseThrow()).isLessThan(0.006);
        assertThat(ripple(run)).isLessThan(3);
        // The README: a tenth of the paper's peak error.
        assertThat(run.peakError().orElseThrow()).isLessThan(0.0973 / 10);
    }

    @Test
    void thePapersArmOnThreeEncodersUnderTheFunnelLaw() {
        Experiment funnel = read(SAMPLES + "loop-arm-bench", new LoopArmBench())
                .feedback(new Feedback().period(0.001).law(ControlLaw.Kind.FUNNEL));
        assertThat(ripple(assertTracks(funnel, 0.02, 0.02))).isLessThan(5);
    }

    @Test
    void aCartPoleOnTwoEncoders() {
        Run run = assertTracks(read(SAMPLES + "cart-pole-bench", new CartPoleBench()), 8e-3, 8e-3);
        assertThat(ripple(run)).isLessThan(0.3);
        assertThat(run.peakInput()[0]).isLessThan(3);
    }

    static Stream<Arguments> otherFields() {
        return Stream.of(
                arguments("maglev", new Maglev(), 0.006),
                arguments("slosh", new Slosh(), 0.3),
                arguments("ship", new Ship(), 65),
                arguments("rocket", new Lander(), Math.hypot(60, 100)),
                arguments("head", new DiskHead(), 5e-5));
    }

    /** Their times run from microseconds to minutes, and their inertias over sixteen decades. */
    @ParameterizedTest
    @MethodSource("otherFields")
    void plantsOfOtherFieldsTrackToAHundredthOfTheMove(String name, Mechanism model, double move) {
        assertTracks(read("src/test/models/fields/" + name, model), 0.01 * move, 0.002 * move);
    }

    private static Run assertTracks(Experiment experiment, double peak, double last) {
        return assertWithin(finished(experiment), peak, last);
    }

    private static Run assertWithin(Run run, double peak, double last) {
        assertThat(run.message()).isEmpty();
        assertThat(run.peakError().orElseThrow()).isLessThan(peak);
        assertThat(run.finalError().orElseThrow()).isLessThan(last);
        return run;
    }

    /** Returns the largest standard deviation of an input over the last eighth of the run. */
    private static double ripple(Run run) {
        double largest = 0;
        for (double[] u : run.trajectory().values(Quantity.INPUT)) {
            double[] tail = Arrays.copyOfRange(u, u.length * 7 / 8, u.length);
            double mean = Arrays.stream(tail).average().orElseThrow();
            largest = Math.max(
                    largest,
                    Math.sqrt(Arrays.stream(tail)
                            .map(value -> Math.pow(value - mean, 2))
                            .average()
                            .orElseThrow()));
        }
        return largest;
    }
}
