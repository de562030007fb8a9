package dev.undershoot.runtime.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.hardware.Actuator;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.mechanics.State;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampledControlTest {
    private static final double PERIOD = 0.01;

    /** A step of 5 at t = 0.2 is clipped to 2, and moves a unit mass by 2 (s²/2 − τ s + τ² (1 − e^(−s/τ))). */
    @ParameterizedTest
    @CsvSource({"0, 0", "0.03, 0", "0.0137, 0", "0.004, 0.05", "0.25, 0.001", "0.02, 1e-9"})
    void aCommandIsClippedDelayedAndLagged(double delay, double lag) {
        Hardware hardware = new Hardware().withDelay(delay).withActuator("force", new Actuator(2, lag));
        Run run = run(hardware, (t, readings, u) -> {
            u[0] = t < 0.195 ? 0 : 5;
            return true;
        });
        double s = 0.8 - delay;
        double[] x = run.trajectory().column("x");
        assertThat(x[x.length - 1])
                .isCloseTo(2 * (s * s / 2 - lag * s - lag * lag * Math.expm1(-s / lag)), within(1e-7));
        assertThat(run.trajectory().column("force")[200]).isEqualTo(2);
        assertThat(run.peakInput()).containsExactly(2);
        assertThat(run.saturated()[0]).isCloseTo(0.8, within(1e-9));
    }

    @Test
    void theFirstCommandActsFromTheStart() {
        Hardware slow = new Hardware().withDelay(3).withActuator("force", new Actuator(100, 0.1));
        Run run = new Simulation(1)
                .period(PERIOD)
                .hardware(slow)
                .run(new SlidingMass(1, 4, 0), State.atRest(0.5), (t, readings, u) -> {
                    u[0] = 2;
                    return true;
                });
        assertThat(run.trajectory().column("x")).containsOnly(0.5);
    }

    @Test
    void readingsAreRoundedAndRecorded() throws IOException {
        Run run = run(new Hardware().withSensor(new Sensor("x", 0.125, 0)), (t, readings, u) -> {
            readings[0] = 7;
            u[0] = 2;
            return true;
        });
        double[] measured = run.trajectory().column("x_measured");
        for (int row = 0; row < measured.length; row++) {
            double t = row / 10 * PERIOD;
            assertThat(measured[row] % 0.125).isZero();
            assertThat(measured[row]).isCloseTo(t * t, within(0.0625 + 1e-9));
        }
        StringWriter csv = new StringWriter();
        run.trajectory().writeCsv(csv);
        assertThat(csv.toString()).startsWith("t,x,der(x),force,x_measured\n");
    }

    @Test
    void noiseHasItsDeviationAndDependsOnTheSeedAlone() {
        Hardware noisy = new Hardware().withSensor(new Sensor("der(x)", 0, 0.3));
        List<double[]> runs =
                IntStream.range(0, 4).parallel().mapToObj(i -> noise(noisy)).toList();
        assertThat(runs).allSatisfy(run -> assertThat(run).isEqualTo(runs.get(0)));
        assertThat(noise(noisy.withSeed(2))).isNotEqualTo(runs.get(0));
        double variance = Arrays.stream(runs.get(0)).map(x -> x * x).average().orElseThrow();
        // Three standard errors of a deviation from 1,001 readings.
        assertThat(Math.sqrt(variance)).isCloseTo(0.3, within(3 * 0.3 / Math.sqrt(2002)));
    }

    @Test
    void hardwareNeedsAPeriodAndAStateControllerNeedsTheState() {
        Controller idle = (t, q, v, u) -> true;
        Simulation simulation = new Simulation(1).hardware(new Hardware().withSensor(Sensor.exact("x")));
        assertThatThrownBy(() -> simulation.run(new SlidingMass(), State.atRest(0), (t, readings, u) -> true))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("feedback.period");
        assertThatThrownBy(() -> simulation.period(PERIOD).run(new SlidingMass(), State.atRest(0), idle))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("no sensor reads der(x)");
    }

    private static double[] noise(Hardware hardware) {
        return new Simulation(1)
                .period(0.001)
                .hardware(hardware)
                .run(new SlidingMass(), State.atRest(0), (t, readings, u) -> true)
                .trajectory()
                .column("der(x)_measured");
    }

    private static Run run(Hardware hardware, SensorController controller) {
        return new Simulation(1).period(PERIOD).hardware(hardware).run(new SlidingMass(), State.atRest(0), controller);
    }
}
