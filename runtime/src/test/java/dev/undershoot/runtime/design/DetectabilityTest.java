package dev.undershoot.runtime.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.fixtures.Designs;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.law.ControlDesign;
import org.junit.jupiter.api.Test;

class DetectabilityTest {
    @Test
    void aCartThatNoSensorSeesIsNamed() {
        assertRefused(new PoleOnCart(), "theta", "x drifts away", "Add a sensor on x");
    }

    /** A pole of next to no mass does not move its cart. */
    @Test
    void aFallThatNoSensorSeesIsNamedWithItsTimeConstant() {
        assertRefused(
                new PoleOnCart(1, 1e-10, 0.981, 9.81),
                "x",
                "theta falls away with a time constant of 0.3162 s",
                "Add a sensor on theta");
    }

    @Test
    void aPoleShowsInItsCart() {
        assertThat(designWith(new PoleOnCart(), "x").law().sensors()).containsExactly("x");
    }

    private static void assertRefused(Mechanism model, String sensor, String... words) {
        assertThatThrownBy(() -> designWith(model, sensor))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll(words);
    }

    private static ControlDesign designWith(Mechanism model, String sensor) {
        return Designs.design(
                Designs.lqrOnHardware(),
                Designs.move(model, 0, 0.1, 4),
                new Hardware().withSensor(Sensor.exact(sensor)));
    }
}
