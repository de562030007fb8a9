package dev.undershoot.runtime.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.fixtures.CartesianPendulum;
import dev.undershoot.runtime.fixtures.Designs;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import dev.undershoot.runtime.fixtures.RubbingMechanism;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.law.LawController;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.reference.Signal;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Trajectory;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EstimatorTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.0007, 0.002, 0.0113})
    void itBridgesAnyDelay(double delay) {
        Hardware machine =
                new Hardware().withDelay(delay).withSensor(Sensor.exact("x")).withSensor(Sensor.exact("theta"));
        Mechanism model = new PoleOnCart();
        Trajectory run = run(model, Designs.move(model, 0, 0.3, 3), machine);
        // At 0.5 m/s, an estimate that was a tenth of a period late would be off by 1e-4.
        assertThat(largestGap(run, 0)).isLessThan(1e-6);
        assertThat(largestGap(run, 3)).isLessThan(1e-4);
    }

    @Test
    void oneEncoderOnALoopGivesTheWholeStateOnItsConstraint() {
        Mechanism model = new CartesianPendulum();
        Trajectory run = run(
                model,
                Designs.move(model, 0, 2.5, 4),
                new Hardware().withDelay(0.003).withSensor(Sensor.exact("angle")));
        double[][] estimate = run.values(Quantity.ESTIMATE);
        for (int row = 0; row < estimate[0].length; row++) {
            assertThat(Math.hypot(estimate[0][row], estimate[1][row])).isCloseTo(1, within(1e-7));
        }
        assertThat(largestGap(run, 1)).isLessThan(1e-5);
    }

    @Test
    void thePredictionLeavesOutOnlyFrictionWhoseLevelIsZero() {
        assertThat(smoothingSpeed(0)).isInfinite();
        assertThat(smoothingSpeed(0.01)).isEqualTo(Mechanism.DEFAULT_FRICTION_SPEED);
    }

    @Test
    void anUnknownForceInTheDriveIsCancelledWithoutIntegrals() {
        Mechanism model = new SlidingMass();
        Feedback settings = new Feedback()
                .period(Designs.PERIOD)
                .bandwidth(12)
                .integral(false)
                .estimatorBandwidth(50)
                .estimatorDoubt(1);
        ControlLaw law = Designs.design(
                        settings, Designs.move(model, 0, 0, 3), new Hardware().withSensor(Sensor.exact("x")))
                .law();
        Trajectory run = law.simulation()
                .disturbance(Map.of("force", Signal.constant(2)))
                .run(model, law.startingState(), law.controller())
                .trajectory();
        int last = run.times().length - 1;
        assertThat(run.column("force")[last]).isCloseTo(-2, within(1e-6));
        assertThat(run.column("x")[last]).isCloseTo(0, within(1e-8));
    }

    @Test
    void itStartsFromTheFirstReadings() {
        Mechanism model = new CartesianPendulum();
        LawController controller = Designs.design(
                        Designs.lqrOnHardware(),
                        Designs.move(model, 0, 1, 4),
                        new Hardware().withSensor(Sensor.exact("angle")))
                .law()
                .controller();
        controller.step(new double[] {0.4}, new double[1]);
        assertThat(controller.signals().get(Quantity.ESTIMATE))
                .containsExactly(new double[] {Math.sin(0.4), -Math.cos(0.4), 0, 0}, within(1e-6));
    }

    private static Trajectory run(Mechanism model, Inverse move, Hardware machine) {
        ControlLaw law = Designs.design(Designs.lqrOnHardware(), move, machine).law();
        Run run = law.simulation().sample(Designs.PERIOD).run(model, law.startingState(), law.controller());
        assertThat(run.message()).isEmpty();
        return run.trajectory();
    }

    private static double largestGap(Trajectory run, int state) {
        double[][] truth = run.values(state < 2 ? Quantity.Q : Quantity.V);
        double[] gaps = Vectors.difference(run.values(Quantity.ESTIMATE)[state], truth[state % 2]);
        return Vectors.largest(gaps);
    }

    private static double smoothingSpeed(double level) {
        Inverse inverse = Designs.move(new RubbingMechanism(new SlidingMass(), level), 0, 0.3, 3);
        Hardware machine = new Hardware().withSensor(Sensor.exact("x"));
        ControlLaw law =
                Designs.design(Designs.lqrOnHardware(), inverse, machine).law();
        return law.data().estimator().orElseThrow().frictionSpeed();
    }
}
