package dev.undershoot.runtime.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.fixtures.CartesianPendulum;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class HardwareTest {
    private final Mechanism pendulum = new CartesianPendulum();
    private final Hardware ideal = new Hardware();

    @Test
    void aWrongValueIsRefusedWithItsPlace() {
        assertThat(place(() -> ideal.withDelay(-0.001))).isEqualTo("hardware.delay");
        assertThat(place(() -> new Sensor("x", -1, 0))).isEqualTo("hardware.sensors.x.resolution");
        assertThat(place(() -> new Sensor("x", 0, Double.NaN))).isEqualTo("hardware.sensors.x.noise");
        assertThat(place(() -> ideal.withActuator("u", new Actuator(0, 0)))).isEqualTo("hardware.actuators.u.limit");
        assertThat(place(() -> ideal.withActuator("u", new Actuator(1, -1)))).isEqualTo("hardware.actuators.u.lag");
        assertThat(place(() -> ideal.withSensor(Sensor.exact("y")).requireFits(pendulum.signature())))
                .isEqualTo("hardware.sensors.y");
        assertThat(place(() -> ideal.withActuator("u", Actuator.IDEAL).requireFits(pendulum.signature())))
                .isEqualTo("hardware.actuators.u");
    }

    @Test
    void sensorsReadCoordinatesVelocitiesAndOutputs() {
        double[] readings = new double[3];
        SensorMap.of(pendulum.signature(), List.of("angle", "der(z)", "x"))
                .read(pendulum, new double[] {1, 0}, new double[] {0, -3}, readings);
        assertThat(readings).containsExactly(Math.PI / 2, -3, 1);
        assertThat(new Sensor("x", 0.6, 0.1).variance()).isCloseTo(0.04, within(1e-15));
    }

    private static String place(ThrowingCallable call) {
        return catchThrowableOfType(SetupException.class, call).setting();
    }
}
