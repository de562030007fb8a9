package dev.undershoot.runtime.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.fixtures.LinearGains;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.hardware.Actuator;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Signal;
import dev.undershoot.runtime.reference.Waypoint;
import dev.undershoot.runtime.simulation.Run.Status;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The error of a unit mass under {@link LinearGains} obeys ë + kd ė + kp e = 0, so each loop's fate is known. */
class TrackingJudgeTest {
    private static final Reference MOVE = Reference.waypoints(new Waypoint(0, 0), new Waypoint(1, 0.5));
    private static final Reference HOLD = Reference.expressions(Map.of("x", Signal.constant(0)));

    @Test
    void errorsAreGivenInUnitsAndAsAShareOfTheMove() {
        // e = 0.2 t e^(−2t) peaks at t = 0.5.
        Run run = run(mass(MOVE, 5).initial(Map.of(), Map.of("x", 0.2)), 4, 4);
        OutputError error = run.tracking().get(0);
        assertThat(run.status()).isEqualTo(Status.OK);
        assertThat(run.notices()).isEmpty();
        assertThat(error.peak()).isCloseTo(0.1 / Math.E, within(1e-7));
        assertThat(error.share().orElseThrow()).isCloseTo(0.2 / Math.E, within(1e-6));
        assertThat(run.headline())
                .isEqualTo("x is off by up to 0.0368 (7.4 % of the move), at t = 0.5 s, and ends 4.5e-5 off");
    }

    @Test
    void theAccuracyIsChecked() {
        Experiment pushed = mass(MOVE, 5).initial(Map.of(), Map.of("x", 0.2));
        assertThat(run(pushed.accuracy(0.037), 4, 4).status()).isEqualTo(Status.OK);
        Run missed = run(pushed.accuracy(Map.of("x", 0.2 * 0.25 * Math.exp(-0.5))), 4, 4);
        assertThat(missed.status()).isEqualTo(Status.MISSED_ACCURACY);
        assertThat(missed.failedAt()).isCloseTo(0.25, within(0.0011));
        assertThat(missed.integralError()).isPresent();
        assertThat(run(offset(MOVE, 5, 0.1).accuracy(0.01), 4, 4).message()).contains("It starts 0.1 off");
    }

    @Test
    void aFastRunawayIsGivenUp() {
        Run run = run(offset(MOVE, 50, 1e-3), -100, 0);
        assertThat(run.status()).isEqualTo(Status.LOST_TRACK);
        assertThat(run.failedAt()).isCloseTo(Math.log(500) / 10, within(0.002));
        assertThat(run.endTime()).isLessThan(2);
    }

    @Test
    void aSlowDivergenceIsLostThoughItIsStillSmall() {
        Run creeping = run(offset(MOVE, 4, 1e-4), -0.25, 0);
        assertThat(creeping.peakError().orElseThrow()).isLessThan(4e-4);
        assertThat(creeping.status()).isEqualTo(Status.LOST_TRACK);
        assertThat(creeping.message()).contains("running on", "keeps growing");
        assertThat(creeping.trajectory().times()).endsWith(4);
        assertThat(run(offset(MOVE, 4, 1e-4), 100, -0.6).status()).isEqualTo(Status.LOST_TRACK);
    }

    @Test
    void aSlowTransientIsNot() {
        // The error rises for the whole run, towards 0.02 with a time constant of 3 s.
        Run run = run(mass(MOVE, 3).disturbance(Map.of("force", Signal.constant(0.2))), 10, 30);
        assertThat(run.status()).isEqualTo(Status.OK);
    }

    @Test
    void aDivergenceIsSeenWhileTheReferenceStillMoves() {
        Reference wave =
                Reference.expressions(Map.of("x", Signal.of(t -> t.multiply(3).cos())));
        assertThat(run(offset(wave, 12, 1e-5), -0.25, 0).status()).isEqualTo(Status.LOST_TRACK);
        assertThat(run(mass(wave, 12).plant(new SlidingMass(1.8, 0, 0)), 25, 10).status())
                .isEqualTo(Status.OK);
    }

    @Test
    void aHoldingTaskIsJudgedWithoutAMove() {
        assertThat(run(offset(HOLD, 8, 3), 4, 4).status()).isEqualTo(Status.OK);
        assertThat(run(offset(HOLD, 8, 3), 4, 4).tracking().get(0).share()).isEmpty();
        assertThat(run(offset(HOLD, 8, 1e-3), 25, 0).message()).contains("keeps oscillating", "does not even hold");
        assertThat(run(offset(HOLD, 8, 1e-5), 25, -0.5).status()).isEqualTo(Status.LOST_TRACK);
        Signal wind = Signal.of(t -> t.multiply(5).sin());
        assertThat(run(mass(HOLD, 8).disturbance(Map.of("force", wind)), 4, 4).status())
                .isEqualTo(Status.OK);
    }

    @Test
    void aPoleThatFallsWhileItsCartTracksIsLost() {
        Experiment experiment =
                new Experiment(new PoleOnCart(), 3).reference(MOVE).plant(new PoleOnCart(1, 0.2, 0.55, 9.81));
        Run run = run(experiment, 1e4, 0, 200, 0);
        assertThat(run.peakError().orElseThrow()).isLessThan(0.005);
        assertThat(run.status()).isEqualTo(Status.LOST_TRACK);
        assertThat(run.message()).contains("internal motion", "theta");
    }

    @Test
    void aFallBeforeTheMoveIsNotBlamedOnItsSpeed() {
        Reference late = Reference.waypoints(new Waypoint(0, 0), new Waypoint(2, 0), new Waypoint(3, 0.5));
        assertThat(run(offset(late, 4, 1e-3), -100, 0).message())
                .contains("before the move starts")
                .doesNotContain("slow");
    }

    @Test
    void aLoopThatOnlyItsLimitsBoundIsLost() {
        // A gain of 400/s on the speed stands a delay of π/800 s.
        Hardware late = new Hardware().withDelay(0.006).withActuator("force", new Actuator(20, 0));
        Run run = run(offset(MOVE, 3, 1e-4).hardware(late).feedback(new Feedback().period(0.001)), 4000, 400);
        assertThat(run.peakError().orElseThrow()).isLessThan(0.025);
        assertThat(run.status()).isEqualTo(Status.LOST_TRACK);
        assertThat(run.message()).contains("from one limit to the other", "gains are too high");
    }

    @Test
    void aLimitBelowTheFeedforwardIsNamed() {
        Hardware weak = new Hardware().withActuator("force", new Actuator(0.05, 0));
        Run run = run(mass(MOVE, 1.5).hardware(weak).feedback(new Feedback().period(0.001)), 100, 20);
        assertThat(run.status()).isEqualTo(Status.LOST_TRACK);
        assertThat(run.message()).contains("force is clipped at 0.05", "the move itself needs 4.69");
    }

    @Test
    void chatterIsNamedThoughTheRunTracks() {
        Hardware noisy = new Hardware().withSensor(Sensor.exact("x")).withSensor(new Sensor("der(x)", 0, 0.1));
        Run run = run(mass(MOVE, 3).hardware(noisy).feedback(new Feedback().period(0.001)), 1e4, 200);
        assertThat(run.status()).isEqualTo(Status.OK);
        assertThat(run.notices()).singleElement().asString().contains("dwarfs the feedforward", "4.69");
    }

    @Test
    void feedforwardAloneIsOnlyToldThatItStrays() {
        Run run = new Experiment(new SlidingMass(1, -9, 0), 3)
                .reference(MOVE)
                .plant(new SlidingMass(1.2, -9, 0))
                .runs(Mode.FEEDFORWARD)
                .run()
                .run(Mode.FEEDFORWARD);
        assertThat(run.status()).isEqualTo(Status.OK);
        assertThat(run.notices()).singleElement().asString().startsWith("Without feedback, x is off");
    }

    private static Experiment mass(Reference reference, double duration) {
        return new Experiment(new SlidingMass(), duration).reference(reference);
    }

    private static Experiment offset(Reference reference, double duration, double offset) {
        Mechanism model = new SlidingMass();
        double start = reference.on(model, duration).outputs(0)[0];
        return mass(reference, duration).initial(Map.of("x", start + offset), Map.of());
    }

    private static Run run(Experiment experiment, double... gains) {
        Rig rig = experiment.runs(Mode.FEEDFORWARD).prepare();
        return rig.run(new LinearGains(rig.inverse().orElseThrow(), gains), rig.plant());
    }
}
