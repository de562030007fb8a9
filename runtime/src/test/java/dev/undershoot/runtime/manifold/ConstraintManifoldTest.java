package dev.undershoot.runtime.manifold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.fixtures.CartesianPendulum;
import dev.undershoot.runtime.fixtures.DraggedRod;
import org.junit.jupiter.api.Test;

class ConstraintManifoldTest {
    @Test
    void aPointFallsRadiallyOntoItsCircleAndKeepsItsTangentialSpeed() {
        double[] q = {0.66, -0.88};
        double[] v = {1, 0};
        ConstraintManifold circle = new ConstraintManifold(new CartesianPendulum(), q);
        assertThat(circle.drift(q, v)).isCloseTo(0.66, within(1e-12));

        assertThat(circle.project(q, v)).isTrue();

        assertThat(q).containsExactly(new double[] {0.6, -0.8}, within(1e-12));
        assertThat(v).containsExactly(new double[] {0.64, 0.48}, within(1e-7));
    }

    @Test
    void aMotionThatIsFollowedRoundItsCircleStaysOnIt() {
        ConstraintManifold circle = new ConstraintManifold(new CartesianPendulum(), new double[] {0, -1});
        for (int step = 0; step < 700; step++) {
            double sin = Math.sin(0.01 * step);
            double cos = Math.cos(0.01 * step);
            // Off the circle by 1e-8, and leaving it at that speed.
            double[] q = {(1 + 1e-8) * sin, -(1 + 1e-8) * cos};
            double[] v = {cos + 1e-8 * sin, sin - 1e-8 * cos};
            assertThat(circle.follow(q, v)).isTrue();
            assertThat(Math.hypot(q[0], q[1])).isCloseTo(1, within(1e-14));
            assertThat(q[0] * v[0] + q[1] * v[1]).isCloseTo(0, within(1e-12));
            // An old correction may point 0.08 rad aside, which moves the state along the circle.
            assertThat(q).containsExactly(new double[] {sin, -cos}, within(2e-9));
            assertThat(v).containsExactly(new double[] {cos, sin}, within(2e-9));
        }
    }

    @Test
    void aPendulumAcceleratesAsItsAngleSays() {
        // With m = 2 and l = 1, at sin θ = 0.6 and θ̇ = 3, under a torque of 4. The tangent is (0.8, 0.6).
        double[] q = {0.6, -0.8};
        double along = 4 / 2.0 - 10 * 0.6;
        double[] a = new double[2];
        double[] lambda = new double[1];
        ConstraintManifold circle = new ConstraintManifold(new CartesianPendulum(2, 1, 10), q);

        assertThat(circle.accelerate(q, new double[] {2.4, 1.8}, new double[] {4}, a, lambda))
                .isTrue();

        assertThat(a).containsExactly(new double[] {0.8 * along - 9 * 0.6, 0.6 * along + 9 * 0.8}, within(1e-12));
        assertThat(lambda[0]).as("the rod's pull").isCloseTo(-2 * (9 + 10 * 0.8), within(1e-12));
        circle.mobility(0, a);
        assertThat(a).containsExactly(new double[] {0.8 * 0.8 / 2, 0.8 * 0.6 / 2}, within(1e-12));
    }

    @Test
    void aKnifeEdgeStopsSlippingAsInAPlasticImpact() {
        double[] q = {0, 0, 0};
        double[] v = {2, 1.1, 0};

        assertThat(new ConstraintManifold(new DraggedRod(), q).project(q, v)).isTrue();

        // The edge asks for ẏ = the rod's rate, and its impulse keeps ẏ + 0.1 times that rate.
        assertThat(v).containsExactly(new double[] {2, 1, 1}, within(1e-12));
        assertThat(q).containsOnly(0);
    }

    @Test
    void regularityFallsWithTheSquareOfTheDistanceToASingularPose() {
        ConstraintManifold circle = new ConstraintManifold(new CartesianPendulum(), new double[] {0, -1});

        circle.factorAt(new double[] {0, -0.1});

        assertThat(circle.regularity()).isCloseTo(0.01, within(1e-4));
    }
}
