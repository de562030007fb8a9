package dev.undershoot.runtime.funnel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.fixtures.Designs;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.law.ControlDesign;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Signal;
import dev.undershoot.runtime.reference.Waypoint;
import dev.undershoot.runtime.robustness.Uncertainty;
import dev.undershoot.runtime.simulation.Run;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LawDesignerTest {
    private static final Inverse MOVE = Designs.move(new SlidingMass(), 0, 1, 4);

    @Test
    void theFunnelLawIsTheFirstChoice() {
        ControlDesign design = Designs.design(new Feedback(), MOVE);
        assertThat(design.law().kind()).isEqualTo(ControlLaw.Kind.FUNNEL);
        assertThat(design.automatic()).isTrue();
        assertThat(design.notices()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aConstantDisturbanceLeavesNoSteadyError(ControlLaw.Kind law) {
        Run run = moved(new Feedback().law(law))
                .disturbance(Map.of("force", Signal.constant(0.7)))
                .run()
                .run(Mode.COMBINED);
        assertThat(run.peakError().orElseThrow()).isGreaterThan(1e-5);
        assertThat(run.finalError().orElseThrow())
                .isLessThan(1e-3 * run.peakError().orElseThrow());
    }

    @Test
    void givenFunnelsGetNoIntegralsUnlessAsked() {
        Map<String, Signal> push = Map.of("force", Signal.constant(0.7));
        assertThat(moved(Designs.proportionalDerivative(10, 70))
                        .disturbance(push)
                        .run()
                        .run(Mode.COMBINED)
                        .finalError()
                        .orElseThrow())
                .isCloseTo(1e-3, within(1e-9));
        assertThat(moved(Designs.proportionalDerivative(10, 70).integral(true))
                        .disturbance(push)
                        .run()
                        .run(Mode.COMBINED)
                        .finalError()
                        .orElseThrow())
                .isLessThan(1e-6);
    }

    @ParameterizedTest
    @EnumSource
    void theDesignAimsForTheAccuracy(ControlLaw.Kind law) {
        Mechanism heavier = new SlidingMass(1.1, 0, 0);
        assertThat(moved(new Feedback().law(law))
                        .plant(heavier)
                        .run()
                        .run(Mode.COMBINED)
                        .peakError()
                        .orElseThrow())
                .isGreaterThan(3e-6);
        assertThat(moved(new Feedback().law(law))
                        .plant(heavier)
                        .accuracy(3e-6)
                        .run()
                        .ok())
                .isTrue();
    }

    @Test
    void anAccuracyOutOfReachIsSaid() {
        assertThat(moved(new Feedback().period(0.05))
                        .accuracy(1e-9)
                        .prepare()
                        .controlDesign()
                        .orElseThrow()
                        .notices())
                .anyMatch(notice -> notice.startsWith("No design was found that keeps x within 1e-9"));
    }

    @Test
    void theDesignSeesNeitherThePlantNorTheOrderOfTheRanges() {
        Experiment first = moved(new Feedback())
                .uncertainty(new Uncertainty().relative("m", 0.3).between("k", 0, 4));
        Experiment second = moved(new Feedback())
                .uncertainty(new Uncertainty().between("k", 0, 4).relative("m", 0.3))
                .plant(new SlidingMass(3, 9, 1));
        assertThat(first.prepare().law().orElseThrow().text())
                .isEqualTo(second.prepare().law().orElseThrow().text())
                .isNotEqualTo(
                        moved(new Feedback()).prepare().law().orElseThrow().text());
    }

    /** The pole falls by a factor of e¹³ between two readings. */
    @Test
    void aDesignThatFailsOnItsOwnModelIsNotHandedOut() {
        Inverse balancing = Designs.move(new PoleOnCart(), 0, 0.3, 30);
        assertThatThrownBy(() -> Designs.design(new Feedback().period(3), balancing))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContainingAll("No design was found that holds its own model", "shorten the period");
    }

    @Test
    void itSaysWhatTheGainsAssume() {
        assertThat(Designs.design(Designs.proportionalDerivative(10, 70).period(0.001), MOVE)
                        .assumption()
                        .orElseThrow())
                .contains("an encoder step of 1e-5 on x moves force by 0.007, and by 0.71 if der(x) is a difference");
        assertThat(Designs.design(
                                new Feedback().bandwidth(5).integral(false), Designs.move(new PoleOnCart(), 0, 0.3, 3))
                        .assumption()
                        .orElseThrow())
                .contains("one count of a 4,096-count encoder on theta moves force by");
    }

    @Test
    void settingsThatWouldHaveNoEffectAreRefused() {
        assertRefused(Designs.proportionalDerivative(1, 1).law(ControlLaw.Kind.LQR), "feedback.funnels");
        assertRefused(Designs.proportionalDerivative(1, 1).bandwidth(3), "feedback.bandwidth");
        assertRefused(new Feedback().integral(false).integralRate(1), "feedback.integral_rate");
        assertRefused(new Feedback().estimatorDoubt(1), "feedback.estimator_doubt");
        assertRefused(new Feedback().outputWeights(1, 2), "feedback.output_weights");
    }

    @Test
    void aDelayInTheWrongUnitIsRefusedAtOnce() {
        assertThatThrownBy(() -> Designs.design(new Feedback().period(0.001), MOVE, new Hardware().withDelay(2)))
                .hasMessageContaining("2 ms is 0.002");
    }

    private static Experiment moved(Feedback settings) {
        return new Experiment(new SlidingMass(), 6)
                .reference(Reference.waypoints(new Waypoint(0, 0), new Waypoint(2, 1)))
                .feedback(settings);
    }

    private static void assertRefused(Feedback settings, String key) {
        assertThatThrownBy(() -> Designs.design(settings, MOVE))
                .isInstanceOfSatisfying(
                        SetupException.class,
                        refusal -> assertThat(refusal.setting()).isEqualTo(key));
    }
}
