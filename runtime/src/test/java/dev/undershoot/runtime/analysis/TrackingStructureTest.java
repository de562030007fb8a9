package dev.undershoot.runtime.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.fixtures.LinearMechanism;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class TrackingStructureTest {
    @Test
    void eachSpringInAChainAddsTwoDerivatives() {
        for (double stiffness : new double[] {0.01, 1e7}) {
            for (int masses = 1; masses <= 5; masses++) {
                assertThat(of(LinearMechanism.chain(masses, stiffness, masses - 1))
                                .orders())
                        .containsExactly(2 * masses);
            }
        }
    }

    @Test
    void outputsThatOneInputReachesFirstNeedMoreDerivatives() {
        // y1 = q1 and y2 = q1 + q2 both follow u1 at once; u2 reaches q2 only through a spring.
        TrackingStructure structure = of(new LinearMechanism(
                new double[][] {{0, 0, 0}, {0, 1, -1}, {0, -1, 1}},
                new double[][] {{1, 0}, {0, 0}, {0, 1}},
                new double[][] {{1, 0, 0}, {1, 1, 0}}));
        assertThat(structure.orders()).containsExactly(4, 4);
        assertThat(structure.unreached()).isEmpty();
        assertThat(String.join(" ", structure.explanation())).contains("y1 up to order 4", "can still track");
    }

    @Test
    void anOutputTooManyIsNamed() {
        assertThat(of(LinearMechanism.chain(2, 1, 0, 1)).unreached()).containsExactly("y2");
    }

    @Test
    void thePolesUnstableZeroIsFound() {
        assertThat(of(new PoleOnCart()).unstableZeros().stream()
                        .mapToDouble(Complex::getReal)
                        .toArray())
                .containsExactly(new double[] {Math.sqrt(9.81 / 0.5)}, within(1e-6));
    }

    @Test
    void unstableMotionIsAZeroOnlyIfNoSpareInputSteersIt() {
        double[][] k = {{0, 0}, {1, -9}};
        double[][] c = {{1, 0}};
        assertThat(of(new LinearMechanism(k, new double[][] {{1, 0}, {0, 1}}, c))
                        .unstableZeros())
                .isEmpty();
        assertThat(of(new LinearMechanism(k, new double[][] {{1, 2}, {0, 0}}, c))
                        .unstableZeros())
                .singleElement()
                .satisfies(zero -> assertThat(zero.getReal()).isCloseTo(3, within(1e-6)));
    }

    private static TrackingStructure of(Mechanism model) {
        return TrackingStructure.of(model).orElseThrow();
    }
}
