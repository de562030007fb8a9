package dev.undershoot.runtime.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class CentralDifferencesTest {
    @Test
    void anAngleKeepsItsSlopeWhereItJumpsByATurn() {
        assertThat(Matrices.flat(CentralDifferences.jacobian(
                        x -> new double[] {Math.atan2(x[1], x[0])}, new double[] {-2, 0})))
                .containsExactly(new double[] {0, -0.5}, within(1e-9));
    }

    @Test
    void aSteepSlopeIsNoJump() {
        assertThat(CentralDifferences.jacobian(x -> new double[] {1e6 * Math.sin(x[0])}, new double[] {0.3})
                        .get(0))
                .isCloseTo(1e6 * Math.cos(0.3), within(1e-4));
    }
}
