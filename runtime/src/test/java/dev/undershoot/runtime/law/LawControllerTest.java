package dev.undershoot.runtime.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.fixtures.Designs;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.hardware.Actuator;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.SensorController;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LawControllerTest {
    private static final ControlLaw LAW = Designs.design(
                    Designs.lqrOnHardware(), Designs.move(new PoleOnCart(), 0, 0.3, 3), Designs.RIG)
            .law();
    private final LawController controller = LAW.controller();
    private final double[] u = new double[1];

    @Test
    void itsStateIsAllThatItRemembers() {
        for (int i = 0; i < 20; i++) {
            controller.step(new double[] {1e-5 * i, 1e-4}, u);
        }
        LawController resumed = LAW.controller();
        System.arraycopy(controller.state(), 0, resumed.state(), 0, controller.state().length);
        double[] other = new double[1];
        for (int i = 0; i < 5; i++) {
            controller.step(new double[] {2e-4, 0}, u);
            resumed.step(new double[] {2e-4, 0}, other);
            assertThat(other).isEqualTo(u);
        }
    }

    @Test
    void readingsThatAreNotFiniteAreSkippedAndReported() {
        int[] steps = {0};
        SensorController flaky = (t, readings, command) -> {
            boolean lost = steps[0]++ % 10 == 0;
            double[] given = {
                readings[0], lost ? (steps[0] % 20 == 1 ? Double.NaN : Double.POSITIVE_INFINITY) : readings[1]
            };
            assertThat(controller.step(t, given, command)).isEqualTo(!lost);
            assertThat(controller.skipped(1)).isEqualTo(lost);
            assertThat(controller.skipped(0)).isFalse();
            return true;
        };
        Run run = LAW.simulation().run(new PoleOnCart(1.1, 0.2, 0.5, 9.81), LAW.startingState(), flaky);
        double[] x = run.trajectory().column("x");
        assertThat(x[x.length - 1]).isCloseTo(0.3, within(1e-3));
    }

    @Test
    void anAbsurdReadingLeavesTheInputFiniteAndWithinItsLimit() {
        for (double reading : new double[] {0, 1e300, 0, -1e308, 1e5, 0}) {
            controller.step(new double[] {reading, reading}, u);
            assertThat(u[0]).isBetween(-20.0, 20.0);
        }
    }

    /** An integral that went on for the seconds at the limit would carry the mass metres past its goal. */
    @Test
    void integralsDoNotWindUpWhileAnInputIsClipped() {
        Mechanism mass = new SlidingMass(1, 0, 2);
        Hardware weak = new Hardware().withSensor(Sensor.exact("x")).withActuator("force", new Actuator(1, 0));
        ControlLaw law = Designs.design(Designs.lqrOnHardware(), Designs.move(mass, 0, 0, 8), weak)
                .law();
        Run run = law.simulation().run(mass, State.atRest(-2), law.controller());
        double[] x = run.trajectory().column("x");
        assertThat(run.saturated()[0]).isGreaterThan(0.4);
        assertThat(Arrays.stream(x).max().orElseThrow()).isLessThan(0.1);
        assertThat(x[x.length - 1]).isCloseTo(0, within(1e-4));
    }

    @Test
    void wrongArraysAreRefused() {
        assertThatThrownBy(() -> controller.step(new double[4], u)).hasMessageContaining("takes 2 readings");
        assertThatThrownBy(() -> controller.step(0, new double[2], new double[2], u))
                .hasMessageContaining("reads sensors");
    }
}
