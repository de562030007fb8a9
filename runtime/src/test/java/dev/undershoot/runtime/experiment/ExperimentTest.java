package dev.undershoot.runtime.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.fixtures.CartesianPendulum;
import dev.undershoot.runtime.fixtures.ElasticDrive;
import dev.undershoot.runtime.fixtures.LinearGains;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.hardware.Actuator;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.inversion.Feedforward;
import dev.undershoot.runtime.inversion.InversionMethod;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Signal;
import dev.undershoot.runtime.reference.Waypoint;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Run;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ExperimentTest {
    private static final Reference MOVE = Reference.waypoints(new Waypoint(0, 1), new Waypoint(1, 1.5));

    /** A slide that ends at 0.5, and allows a speed of 1.6 and a force of 3. */
    private static final class ShortSlide extends SlidingMass {
        @Override
        public Mechanism copy() {
            return new ShortSlide();
        }

        @Override
        public double[] upperBounds() {
            return new double[] {0.5};
        }

        @Override
        public double[] speedLimits() {
            return new double[] {1.6};
        }

        @Override
        public double[] effortLimits() {
            return new double[] {3};
        }
    }

    @Test
    void aPlantOfAnotherStructureIsMatchedByNameAndStartsAtItsOwnRest() {
        Run run = onElasticDrive(1e4, 20);
        assertThat(run.status()).isEqualTo(Run.Status.OK);
        assertThat(run.trajectory().names(Quantity.Q)).containsExactly("motor", "x");
        assertThat(run.trajectory().names(Quantity.INPUT)).containsExactly("force");
        assertThat(run.trajectory().column("motor")[0]).isCloseTo(1 + 2 / 1e4, within(1e-10));
        assertThat(run.peakError().orElseThrow()).isLessThan(1e-3);
    }

    /** Feeding the load's speed back to the motor makes the spring's mode unstable, unless its damper is stronger. */
    @Test
    void aFlexibleDriveThatTheLoopExcitesIsLost() {
        assertThat(onElasticDrive(1e4, 0.5).status()).isEqualTo(Run.Status.LOST_TRACK);
    }

    @Test
    void settingsThatDoNotFitAreRefusedWithTheirPlace() {
        assertThat(place(() -> move().hardware(new Hardware()).prepare())).isEqualTo("hardware");
        assertThat(place(() -> move().plantModel(new CartesianPendulum()))).isEqualTo("plant_model");
        assertThat(place(() -> move().accuracy(Map.of("y", 1.0)))).isEqualTo("accuracy.y");
        assertThat(place(() -> move().accuracy(0))).isEqualTo("accuracy");
        assertThat(place(() -> new Experiment(new SlidingMass(), 1).accuracy(1).run()))
                .isEqualTo("accuracy");
        assertThat(place(() -> move().reactions(true).run())).isEqualTo("reactions");
        assertThat(place(() -> new Experiment(new PoleOnCart(), 1)
                        .plantModel(new SlidingMass())
                        .reference(Reference.expressions(Map.of("x", Signal.constant(0))))
                        .prepare()))
                .isEqualTo("plant_model");
    }

    @Test
    void aJointsLimitsCountAndAreNamedWithTimeAndAmount() {
        Experiment pushed = new Experiment(new ShortSlide(), 0.5).inputs(Map.of("force", Signal.constant(6.4)));
        Outcome outcome = pushed.run();
        assertThat(outcome.rig().limitsPassed(outcome.run(Mode.OPEN))).containsExactly("force");
        assertThat(outcome.notices())
                .containsExactly(
                        "x passes the upper end of its range, 0.5, at t = 0.3955 s, and is 0.3 beyond it at t = 0.5 s",
                        "x passes its speed limit, 1.6, at t = 0.2505 s, and is 1.6 beyond it at t = 0.5 s");
        assertThat(pushed.limits(Map.of("force", 7.0)).prepare().limits()).containsEntry("force", 7.0);
        pushed.hardware(new Hardware().withActuator("force", new Actuator(5, 0)))
                .feedback(new Feedback().period(0.01));
        assertThat(pushed.prepare().limits()).containsEntry("force", 5.0);
    }

    @Test
    void theOpenRunGoesThroughTheHardware() {
        Run run = new Experiment(new SlidingMass(), 1)
                .inputs(Map.of("force", (t, out) -> out[0] = t < 0.095 ? 0 : 3))
                .hardware(new Hardware().withDelay(0.025).withActuator("force", new Actuator(2, 0)))
                .feedback(new Feedback().period(0.01))
                .run()
                .run(Mode.OPEN);
        assertThat(run.trajectory().column("x_measured")[1000]).isCloseTo(0.875 * 0.875, within(1e-12));
    }

    @Test
    void theCauseOfAFailureIsFoundByTakingItAway() {
        Experiment alone = move().runs(Mode.FEEDFORWARD).accuracy(1e-3);
        assertThat(alone.run().ok()).isTrue();
        alone.plant(new SlidingMass(1.2, 2, 0)).disturbance(Map.of("force", Signal.constant(1e-6)));
        assertThat(alone.run().run(Mode.FEEDFORWARD).message()).contains("ok on the model itself");
        alone.disturbance(Map.of("force", Signal.constant(1)));
        assertThat(alone.run().run(Mode.FEEDFORWARD).message()).contains("No single cause");
        Outcome disturbed = alone.plant(new SlidingMass(1, 2, 0)).run();
        assertThat(disturbed.run(Mode.FEEDFORWARD).message()).contains("ok without the disturbance");
        assertThat(disturbed.summaryJson()).contains("\"status\": \"missed_accuracy\"", "\"share_of_move\"");
    }

    @Test
    void aFailedInversionStillHasAnOutcome() {
        // Beyond ±π the pendulum's output has no pose.
        Outcome outcome = new Experiment(new CartesianPendulum(), 2)
                .reference(Reference.waypoints(new Waypoint(0, 0), new Waypoint(1, 4)))
                .runs(Mode.COMBINED, Mode.OPEN)
                .attempt();
        assertThat(outcome.ok()).isFalse();
        assertThat(outcome.failure().orElseThrow().stage()).isEqualTo(Failure.Stage.INVERSION);
        assertThat(outcome.runs()).containsOnlyKeys(Mode.OPEN);
        assertThat(outcome.summaryJson()).contains("\"stage\": \"inversion\"", "\"relative_degree\": [2]");
    }

    /** The polynomial of order 9 accelerates by at most 9.372 times its distance over its time squared. */
    @Test
    void theFastestTimingSetsTheDuration() {
        Outcome outcome = new Experiment(new SlidingMass(), 3)
                .reference(MOVE.fastest())
                .limits(Map.of("force", 20.0))
                .runs(Mode.FEEDFORWARD)
                .run();
        double scale = Math.sqrt(9.372 * 0.5 / (MOVE.fastest().share() * 20));
        assertThat(outcome.run(Mode.FEEDFORWARD).endTime()).isCloseTo(3 * scale, within(1e-3));
        assertThat(outcome.run(Mode.FEEDFORWARD).peakError().orElseThrow()).isLessThan(1e-6);
        assertThat(outcome.summaryJson()).contains("\"time_scale\": 0.", "\"method\": \"exact\"");
    }

    @Test
    void aRunThatKeepsToAPlanThatGivesWayIsNotLost() {
        Experiment weak = new Experiment(new SlidingMass(), 8)
                .reference(MOVE)
                .limits(Map.of("force", 0.05))
                .feedforward(new Feedforward().method(InversionMethod.OPTIMAL).preactuation(false))
                .runs(Mode.FEEDFORWARD);
        Run run = underGains(weak.prepare());
        assertThat(run.peakError().orElseThrow()).isGreaterThan(0.4);
        assertThat(run.status()).isEqualTo(Run.Status.OK);
        assertThat(underGains(weak.accuracy(0.01).prepare()).message()).contains("the plan gives way");
    }

    private static Run underGains(Rig rig) {
        return rig.run(new LinearGains(rig.inverse().orElseThrow(), 25, 10), rig.plant());
    }

    private static Run onElasticDrive(double stiffness, double damping) {
        Rig rig = move().plantModel(new ElasticDrive(stiffness, damping, 2))
                .runs(Mode.FEEDFORWARD)
                .prepare();
        return underGains(rig);
    }

    private static Experiment move() {
        return new Experiment(new SlidingMass(1, 2, 0), 3).reference(MOVE);
    }

    private static String place(ThrowingCallable call) {
        return catchThrowableOfType(SetupException.class, call).setting();
    }
}
