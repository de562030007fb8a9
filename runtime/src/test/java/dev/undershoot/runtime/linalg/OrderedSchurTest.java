package dev.undershoot.runtime.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.complex.Complex;

class OrderedSchurTest {
    @Property(tries = 200, seed = "1")
    void splitsOffExactlyTheChosenModes(@ForAll @IntRange(min = 1, max = 9) int size, @ForAll long seed) {
        SimpleMatrix a = RandomMatrices.of(size, size, new Random(seed));
        OrderedSchur.Split split = OrderedSchur.split(a, value -> value.getReal() > 0);
        assertThat(split.count())
                .isEqualTo(a.eig().getEigenvalues().stream()
                        .filter(value -> value.real > 0)
                        .count());
        assertThat(Matrices.times(split.rows(), a)
                        .minus(Matrices.times(split.dynamics(), split.rows()))
                        .normF())
                .isLessThan(1e-10);
        assertThat(OrderedSchur.eigenvalues(split.dynamics())).allMatch(value -> value.getReal() > 0);
        assertThat(Matrices.independentRows(split.rows(), size, 1e-3)).hasSize(split.count());
    }

    /** Three free masses and an oscillator in turned coordinates, on which a plain QR iteration can stall. */
    @Property(tries = 300, seed = "2")
    void convergesOnAClusterAtZero(@ForAll long seed) {
        SimpleMatrix a = new SimpleMatrix(8, 8);
        for (int i = 0; i < 8; i += 2) {
            a.set(i, i + 1, 1);
        }
        a.set(7, 6, -4);
        SimpleMatrix turn = RandomMatrices.of(8, 8, new Random(seed)).svd().getU();
        assertThat(OrderedSchur.eigenvalues(turn.mult(a).mult(turn.transpose())).stream()
                        .mapToDouble(Complex::norm)
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {0, 0, 0, 0, 0, 0, 2, 2}, within(1e-6));
    }

    @Example
    void copesWithUnlikeUnitsAndADoubleZero() {
        SimpleMatrix a = new SimpleMatrix(new double[][] {{0, 1e-6, 0, 0}, {4e6, 0, 0, 0}, {1, 0, 0, 1}, {0, 0, 0, 0}});
        List<Complex> values = OrderedSchur.eigenvalues(a);
        assertThat(values.stream().mapToDouble(Complex::getReal).toArray())
                .containsExactly(new double[] {-2, 0, 0, 2}, within(1e-9));
        assertThat(OrderedSchur.split(a, value -> value.getReal() < 1).count()).isEqualTo(3);
    }
}
