package dev.undershoot.runtime.design;

import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.OrderedSchur;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.complex.Complex;

/** The extreme eigenvalues of a matrix. A design asks thousands of times, so no Schur vectors are formed. */
final class Spectrum {
    private Spectrum() {}

    /** Returns the largest magnitude. */
    static double radius(SimpleMatrix matrix) {
        // Near 1, where the slow modes of a sampled loop crowd, the shift keeps their digits.
        return eigenvalues(matrix.minus(SimpleMatrix.identity(matrix.getNumRows())))
                .mapToDouble(value -> value.add(1).norm())
                .max()
                .orElse(0);
    }

    /** Returns the largest real part. */
    static double abscissa(SimpleMatrix matrix) {
        return eigenvalues(matrix).mapToDouble(Complex::getReal).max().orElse(0);
    }

    private static Stream<Complex> eigenvalues(SimpleMatrix matrix) {
        SimpleMatrix balanced = Matrices.balanced(matrix);
        EigenDecomposition_F64<DMatrixRMaj> decomposition =
                DecompositionFactory_DDRM.eig(matrix.getNumRows(), false, false);
        return decomposition.decompose(balanced.getDDRM())
                ? IntStream.range(0, matrix.getNumRows())
                        .mapToObj(decomposition::getEigenvalue)
                        .map(value -> new Complex(value.real, value.imaginary))
                : OrderedSchur.eigenvalues(matrix).stream();
    }
}
