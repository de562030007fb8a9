package dev.undershoot.runtime.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;

class LinearSolversTest {
    @Property(tries = 100, seed = "1")
    void luKnowsTheSignOfTheDeterminant(@ForAll @IntRange(min = 1, max = 8) int size, @ForAll long seed) {
        SimpleMatrix a = RandomMatrices.of(size, size, new Random(seed));
        Lu lu = new Lu(size);
        assertThat(lu.factor(Matrices.flat(a))).isTrue();
        assertThat(lu.orientation()).isEqualTo((int) Math.signum(a.determinant()));
    }

    @Example
    void luRefusesASingularMatrixButNotABadlyScaledOne() {
        Lu lu = new Lu(2);
        assertThat(lu.factor(new double[] {0.1, 0.3, 0.2, 0.6})).isFalse();
        assertThat(lu.factor(new double[] {1, Double.NaN, 0, 1})).isFalse();
        assertThat(lu.factor(new double[] {1e-20, 0, 1, 1e20})).isTrue();
    }

    @Property(tries = 100, seed = "2")
    void aBandWithAZeroDiagonalIsSolved(
            @ForAll @IntRange(min = 1, max = 4) int below,
            @ForAll @IntRange(min = 1, max = 4) int above,
            @ForAll long seed) {
        int size = 20;
        SimpleMatrix a = RandomMatrices.of(size, size, new Random(seed));
        BandSystem band = new BandSystem(size, below, above);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                if (j < i - below || j > i + above || (i == 0 && j == 0)) {
                    a.set(i, j, 0);
                } else {
                    band.set(i, j, a.get(i, j));
                }
            }
        }
        double[] right = new Random(seed).doubles(size).toArray();
        double[] x = right.clone();
        assertThat(band.factor()).isTrue();
        band.solve(x);
        assertThat(Matrices.times(a, x)).containsExactly(right, within(1e-13 * (1 + Vectors.largest(x))));
    }

    @Property(tries = 50, seed = "3")
    void sylvestersEquationIsMet(@ForAll long seed) {
        Random random = new Random(seed);
        SimpleMatrix a =
                RandomMatrices.of(3, 3, random).plus(SimpleMatrix.identity(3).scale(6));
        SimpleMatrix b = RandomMatrices.of(2, 2, random);
        SimpleMatrix c = RandomMatrices.of(3, 2, random);
        SimpleMatrix x = Sylvester.solve(a, b, c).orElseThrow();
        assertThat(a.mult(x).minus(x.mult(b)).minus(c).normF()).isLessThan(1e-13);
        assertThat(Sylvester.solve(SimpleMatrix.diag(1, 2), SimpleMatrix.diag(2), new SimpleMatrix(2, 1)))
                .isEmpty();
    }

    @Example
    void aRepeatedConstraintGetsNoMultiplier() {
        // Masses of 1 and 3, tied together twice over, and a force of 8 on the first.
        SaddlePoint system = new SaddlePoint(2, 2);
        assertThat(system.factor(new double[] {1, 0, 0, 3}, new double[] {1, -1, 2, -2}))
                .isTrue();
        double[] force = {8, 0};
        double[] multipliers = {0, 0};
        system.solve(force, multipliers);
        assertThat(force).containsExactly(new double[] {2, 2}, within(1e-14));
        assertThat(multipliers).containsExactly(new double[] {-6, 0}, within(1e-14));
    }
}
