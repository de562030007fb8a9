package dev.undershoot.samples.control;

import static dev.undershoot.samples.control.Moves.at;
import static dev.undershoot.samples.control.Moves.cartPole;
import static dev.undershoot.samples.control.Moves.finished;
import static dev.undershoot.samples.control.Moves.heavyArm;
import static dev.undershoot.samples.control.Moves.largest;
import static dev.undershoot.samples.control.Moves.mismatched;
import static dev.undershoot.samples.control.Moves.peakError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import control.Acrobot;
import control.ElasticSliderCrank;
import control.FlatCar;
import control.MixedDegrees;
import control.SpeedCartPole;
import control.SteeredCar;
import control.TowedTrailer;
import control.TwoLinkArm;
import control.UndampedFlatCar;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Outcome;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.simulation.Run;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import models.CartPole;
import models.DoublePendulumCart;
import models.FlexibleArm;
import models.LoopArm;
import models.MassOnCar;
import models.SpatialArm;
import models.Vtol;
import models.WheeledRobot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutomaticDesignTest {
    static Stream<Arguments> moves() {
        return Stream.of(
                arguments(new CartPole(), "mp", at(0), 2, at(0.5)),
                arguments(new CartPole(), "mc", at(0), 2, at(0.5)),
                arguments(new MassOnCar(), "m1", at(0), 4, at(1)),
                arguments(new FlatCar(), "m2", at(0), 4, at(1)),
                arguments(new UndampedFlatCar(), "m2", at(0), 4, at(1)),
                arguments(new WheeledRobot(), "m", at(0.3, 0), 3, at(1, 1)),
                arguments(new DoublePendulumCart(), "m2", at(0), 3, at(0.5)),
                arguments(new FlexibleArm(), "payload", at(0), 1, at(Math.PI / 3)),
                arguments(new SpatialArm(), "m3", at(0.95, 0, 0.3), 1.5, at(0.5, 0.7, 0.65)),
                arguments(new Vtol(), "m", at(0, 0), 3, at(2, 1)),
                arguments(new SpeedCartPole(), "mp", at(0), 2, at(0.5)),
                arguments(new MixedDegrees(), "mp", at(0, 0), 2, at(0.5, 3)),
                arguments(new TwoLinkArm(), "m", at(0.8, 0), 2, at(-0.3, 0.6)),
                arguments(new ElasticSliderCrank(), "ms", at(0.34), 1, at(0.25)),
                arguments(new TowedTrailer(), "mt", at(0.3, 0), 4, at(2, 1.5)));
    }

    @ParameterizedTest
    @MethodSource("moves")
    void tracksToAHundredthOfTheMoveWithAMassOff(
            Mechanism model, String mass, double[] from, double time, double[] to) {
        double size = Math.sqrt(IntStream.range(0, to.length)
                .mapToDouble(i -> Math.pow(to[i] - from[i], 2))
                .sum());
        assertThat(peakError(mismatched(model, mass, from, time, to))).isLessThan(0.01 * size);
        assertThat(peakError(mismatched(model, mass, from, time, to).plant(model)))
                .isLessThan(1e-6 * size);
    }

    @Test
    void beatsThePaperOnItsOwnMove() {
        assertThat(peakError(heavyArm().plant(new LoopArm()))).isLessThan(1e-5);
        Run run = finished(Moves.read("src/main/models/loop-arm", new LoopArm()));
        // The README: a twelfth of the paper's 0.0535, at its peak force of 75 N.
        assertThat(run.integralError().orElseThrow()).isLessThan(0.053543 / 12);
        assertThat(run.peakError().orElseThrow()).isLessThan(0.01);
        assertThat(largest(run.peakInput())).isLessThan(76.5);
        assertThat(run.peakFunnelRatio().orElseThrow()).isBetween(0.1, 0.5);
    }

    @Test
    void staysInItsFunnelAtOneKilohertz() {
        Run run = finished(heavyArm().feedback(new Feedback().period(0.001)).sample(0.00025));
        assertThat(run.peakFunnelRatio().orElseThrow()).isLessThan(1);
        double[] u = run.trajectory().column("u1");
        int moving = u.length / 2 / 4 * 4;
        assertThat(u[moving + 3]).isEqualTo(u[moving]).isNotEqualTo(u[moving + 4]);
    }

    /** Lengths a hundred times smaller and times ten times shorter give a similar motion under the same gravity. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e5})
    void scalesWithThePlant(double mass) {
        Mechanism scaled = new CartPole().with(Map.of("mc", mass, "mp", 0.2 * mass, "l", 0.004, "Ip", 1e-6 * mass));
        assertThat(100 * peakError(mismatched(scaled, "mp", at(0), 0.2, at(0.005))))
                .isCloseTo(peakError(cartPole()), withinPercentage(1));
    }

    /** One design for the mean of this move's two ends is unstable at its end. */
    @Test
    void followsTheLinearisationThroughALargeMove() {
        Outcome outcome = mismatched(new Acrobot(), "m", at(0), 4, at(1.5))
                .plant(new Acrobot().with(Map.of("m", 1.05)))
                .run();
        assertThat(outcome.run(Mode.COMBINED).message()).isEmpty();
        assertThat(outcome.run(Mode.COMBINED).peakError().orElseThrow()).isLessThan(0.15);
    }

    @Test
    void aVehicleAtSpeedNeedsNoUnusualGains() {
        Outcome outcome = new Experiment(new SteeredCar(), 10)
                .initial(Map.of(), Map.of("x", 10.0))
                .reference(Moves.move(at(0), 2, at(0.3)))
                .run();
        assertThat(outcome.notices()).isEmpty();
        assertThat(outcome.run(Mode.COMBINED).peakError().orElseThrow()).isLessThan(1e-6);
    }

    @Test
    void aPlantMayLackTheModelsRelativeDegree() {
        Mechanism model = new FlatCar().with(Map.of("d", 0.3));
        assertThat(peakError(mismatched(model, "m1", at(0), 4, at(1)).plant(model.with(Map.of("d", 0.0)))))
                .isLessThan(0.1);
    }

    @Test
    void leavesRoomForAnInitialError() {
        Run run = finished(cartPole().initial(Map.of("theta", 0.1), Map.of("x", -0.2)));
        assertThat(run.trajectory().column("theta")[0]).isEqualTo(0.1);
        assertThat(run.finalError().orElseThrow()).isLessThan(1e-4);
    }

    @Test
    void feedbackAloneHoldsAnArmAgainstGravity() {
        Run run = finished(mismatched(new SpatialArm(), "m3", at(0.95, 0, 0.3), 1.5, at(0.5, 0.7, 0.65))
                .runs(Mode.FEEDBACK));
        assertThat(run.peakError().orElseThrow()).isLessThan(0.01);
        assertThat(run.trajectory().column("tau_elbow_ff")).containsOnly(0);
    }
}
