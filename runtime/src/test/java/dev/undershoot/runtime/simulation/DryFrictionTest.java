package dev.undershoot.runtime.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.fixtures.CartesianPendulum;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import dev.undershoot.runtime.fixtures.RubbingMechanism;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.reference.Signal;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DryFrictionTest {
    /** Half a period is 1 s, and 2 Fc/k is 0.2. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBlockOnASpringLosesTheSameInEachSwingAndThenStaysPut(boolean sampled) {
        double k = Math.PI * Math.PI;
        Simulation simulation = new Simulation(15).sample(0.01);
        if (sampled) {
            simulation.period(0.007);
        }
        double[] x = run(simulation, new RubbingMechanism(new SlidingMass(1, k, 0), 0.1 * k), State.atRest(1.05))
                .column("x");
        for (int swing = 0; swing <= 5; swing++) {
            assertThat(x[100 * swing]).isCloseTo(Math.pow(-1, swing) * (1.05 - 0.2 * swing), within(1e-6));
        }
        assertThat(Arrays.copyOfRange(x, 501, x.length)).containsOnly(x[501]);
    }

    @Test
    void aRisingForceBreaksTheBlockAwayAtItsLevel() {
        double[] x = new Simulation(2)
                .run(new RubbingMechanism(new SlidingMass(), 1.5), State.atRest(0), Map.of("force", Signal.of(t -> t)))
                .trajectory()
                .column("x");
        assertThat(Arrays.copyOf(x, 1500)).containsOnly(new double[] {0}, within(1e-12));
        assertThat(x[2000]).isCloseTo(Math.pow(0.5, 3) / 6, within(1e-8));
    }

    /** With both joints held the pole needs mp g l sin θ = 0.29; a cart that is held sees a plain pendulum. */
    @Test
    void oneJointSticksWhileAnotherSlides() {
        State start = State.atRest(0, 0.3);
        Trajectory held = run(new Simulation(2), new RubbingMechanism(new PoleOnCart(), 0.01, 0.3), start);
        assertThat(held.column("theta")).containsOnly(0.3);
        assertThat(held.column("x")).containsOnly(0);

        Trajectory falling = run(new Simulation(0.5), new RubbingMechanism(new PoleOnCart(), 50, 0.1), start);
        double theta = falling.column("theta")[500];
        double speed = falling.column("der(theta)")[500];
        assertThat(falling.column("x")).containsOnly(0);
        assertThat(0.025 * speed * speed)
                .isCloseTo(0.981 * (Math.cos(0.3) - Math.cos(theta)) - 0.1 * (theta - 0.3), within(1e-7));
    }

    /**
     * One motion rubs on two coordinates, and z passes a dead point in each swing. The friction's work is its levels
     * times the distances, and the pendulum stays where m g sin θ ≤ Fx cos θ + Fz sin θ.
     */
    @Test
    void jointsThatAConstraintTiesShareTheLoad() {
        Mechanism pendulum = new RubbingMechanism(new CartesianPendulum(), 0.4, 0.7);
        Trajectory rows = run(new Simulation(20), pendulum, State.atRest(0.8, -0.6));
        double[] x = rows.column("x");
        double[] z = rows.column("z");
        double work = 0;
        for (int k = 1; k < x.length; k++) {
            work += 0.4 * Math.abs(x[k] - x[k - 1]) + 0.7 * Math.abs(z[k] - z[k - 1]);
        }
        assertThat(work).isCloseTo(9.81 * (-0.6 - z[20000]), within(2e-5));
        assertThat(x[20000]).isCloseTo(x[12000], within(1e-12));
        assertThat(Math.abs(x[20000] / z[20000])).isLessThan(0.4 / (9.81 - 0.7));

        // On the way down both forces are at their levels, and the rod takes their part along it.
        double squaredSpeed = Math.pow(rows.column("der(x)")[200], 2) + Math.pow(rows.column("der(z)")[200], 2);
        assertThat(rows.column("lambda_1")[200])
                .isCloseTo(-squaredSpeed - 0.4 * x[200] + (9.81 - 0.7) * z[200], within(1e-6));
    }

    @Test
    void aLinkageBreaksAwayOnlyAboveTheSumOfItsJoints() {
        // At (0.8, −0.6) the weight's torque is 7.848, and the friction's is 0.6 Fx + 0.8 Fz.
        State start = State.atRest(0.8, -0.6);
        Simulation simulation = new Simulation(1);
        assertThat(run(simulation, new RubbingMechanism(new CartesianPendulum(), 1.09, 9), start)
                        .column("x")[1000])
                .isCloseTo(0.8, within(1e-12));
        assertThat(run(simulation, new RubbingMechanism(new CartesianPendulum(), 1.07, 9), start)
                        .column("x")[1000])
                .isLessThan(0.799);
    }

    @Test
    void aStiffPlantSticksToo() {
        // The damper makes it creep, as x − 0.1 = 0.9 e^(−t), to where the spring no longer beats the friction.
        Mechanism creeping = new RubbingMechanism(new SlidingMass(1e-7, 1, 1), 0.1);
        double[] x =
                run(new Simulation(40).sample(0.1), creeping, State.atRest(1)).column("x");
        assertThat(x[20]).isCloseTo(0.1 + 0.9 * Math.exp(-2), within(1e-6));
        assertThat(x[400]).isCloseTo(0.1, within(1e-6));
    }

    private static Trajectory run(Simulation simulation, Mechanism plant, State start) {
        Run run = simulation.run(plant, start, Map.of());
        assertThat(run.message()).isEmpty();
        return run.trajectory();
    }
}
