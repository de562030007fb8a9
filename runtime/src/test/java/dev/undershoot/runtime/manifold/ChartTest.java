package dev.undershoot.runtime.manifold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.fixtures.CartesianPendulum;
import dev.undershoot.runtime.fixtures.DraggedRod;
import org.junit.jupiter.api.Test;

class ChartTest {
    @Test
    void itFollowsAPendulumFartherThanNewtonsMethodReaches() {
        Chart chart = new Chart(new CartesianPendulum());
        double[] target = {0, 0, 2.5, 3};
        double[] x = {0, -1, 0, 0};

        assertThat(chart.solve(target, x)).isFalse();
        assertThat(x).containsExactly(0, -1, 0, 0);
        assertThat(chart.follow(target, x)).isTrue();

        double sin = Math.sin(2.5);
        double cos = Math.cos(2.5);
        assertThat(x).containsExactly(new double[] {sin, -cos, 3 * cos, 3 * sin}, within(1e-9));
    }

    @Test
    void aDraggedRodTurnsAlongTheTractrix() {
        Chart chart = new Chart(new DraggedRod());
        double[] x = new double[6];
        double[] slope = new double[1];

        assertThat(chart.follow(new double[] {0, 0, 2, 0, 0, 0.5}, x)).isTrue();
        chart.internalJacobian(slope);

        assertThat(chart.etaDot()[0]).isCloseTo(-2 * Math.sin(0.5), within(1e-9));
        assertThat(slope[0]).isCloseTo(-2 * Math.cos(0.5), within(1e-6));
        assertThat(chart.isPosition(0)).isTrue();
    }

    @Test
    void theOutputGainGivesAPendulumsTorqueAndTension() {
        OutputGain gain = new OutputGain(new Chart(new CartesianPendulum(2, 1, 10)));
        double[] torque = new double[1];
        double[] lambda = new double[1];

        assertThat(gain.evaluate(new double[] {0.6, -0.8, 2.4, 1.8})).isTrue();
        gain.solve(new double[] {5}, torque, lambda);

        assertThat(torque[0]).isCloseTo(2 * (5 + 10 * 0.6), within(1e-8));
        assertThat(lambda[0]).isCloseTo(-2 * (9 + 10 * 0.8), within(1e-8));
    }
}
