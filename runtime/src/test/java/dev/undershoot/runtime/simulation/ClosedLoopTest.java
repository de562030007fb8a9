package dev.undershoot.runtime.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.fixtures.CartesianPendulum;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.mechanics.State;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ClosedLoopTest {
    /** With all three poles at −1, x = (1 + t − t²) e^(−t). */
    @Test
    void aControllersStateIsIntegratedWithThePlant() {
        Controller pid = new Controller() {
            private final double[] integral = new double[1];
            private double error;

            @Override
            public boolean step(double t, double[] q, double[] v, double[] u) {
                error = q[0];
                u[0] = -integral[0] - 3 * q[0] - 3 * v[0];
                return true;
            }

            @Override
            public double[] state() {
                return integral;
            }

            @Override
            public void stateRate(double[] rate) {
                rate[0] = error;
            }
        };
        Trajectory rows = new Simulation(4)
                .sample(0.5)
                .run(new SlidingMass(), State.atRest(1), pid)
                .trajectory();
        for (int row = 0; row <= 8; row++) {
            double t = row * 0.5;
            assertThat(rows.column("x")[row]).isCloseTo((1 + t - t * t) * Math.exp(-t), within(1e-7));
            assertThat(rows.column("force")[row]).isCloseTo((-3 + 5 * t - t * t) * Math.exp(-t), within(1e-6));
        }
    }

    /** From the horizontal, a swing takes 4 K(1/√2) √(l/g), and the rod pulls with 3 m g cos θ. */
    @Test
    void aConstrainedPendulumKeepsItsPeriodAndItsRod() {
        double period = 4 * 1.8540746773013719 / Math.sqrt(9.81);
        Run run = new Simulation(period).run(new CartesianPendulum(), State.atRest(1, 0), Map.of());
        double[] z = run.trajectory().column("z");
        assertThat(run.trajectory().column("der(z)")[z.length - 1]).isCloseTo(0, within(1e-5));
        assertThat(run.trajectory().column("lambda_1")[500]).isCloseTo(3 * 9.81 * z[500], within(1e-5));
        assertThat(run.constraintDrift()).isLessThan(1e-12);
    }

    @Test
    void aFallingPoleLeavesTheCentreOfMassWhereItWas() {
        Trajectory rows = new Simulation(2)
                .run(new PoleOnCart(), State.atRest(0, 0.1), Map.of())
                .trajectory();
        double theta = rows.column("theta")[2000];
        assertThat(1.2 * rows.column("x")[2000] + 0.1 * Math.sin(theta)).isCloseTo(0.1 * Math.sin(0.1), within(1e-7));
    }
}
