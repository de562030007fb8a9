package dev.undershoot.runtime.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholder_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SchurTransformer;

/**
 * A real Schur form with chosen eigenvalues last, by the block swaps of Bai and Demmel on the balanced matrix.
 *
 * <pre>
 * T A T⁻¹ = [ A₁  *  ]      W = the last rows of T,   W A = A₂ W
 *           [ 0   A₂ ]
 * </pre>
 */
public final class OrderedSchur {
    private final int size;
    private final double[] balance;
    private final List<Integer> blockSizes = new ArrayList<>();
    private SimpleMatrix form;
    private SimpleMatrix basis;

    /** The rows W that see the chosen modes, and the matrix A₂ by which those modes move. */
    public record Split(SimpleMatrix rows, SimpleMatrix dynamics) {
        public int count() {
            return rows.getNumRows();
        }
    }

    private OrderedSchur(SimpleMatrix matrix) {
        size = matrix.getNumRows();
        form = matrix.copy();
        basis = SimpleMatrix.identity(size);
        balance = balance(form);
        if (size > 1 && form.elementMaxAbs() > 0) {
            SchurTransformer schur = new SchurTransformer(MatrixUtils.createRealMatrix(form.toArray2()), Math.ulp(1.0));
            form = new SimpleMatrix(schur.getT().getData());
            basis = new SimpleMatrix(schur.getP().getData());
        }
        for (int i = 0; i < size; i += blockSizes.get(blockSizes.size() - 1)) {
            blockSizes.add(i + 1 < size && discriminant(i) < 0 ? 2 : 1);
        }
    }

    /** Returns the eigenvalues by rising real part. */
    public static List<Complex> eigenvalues(SimpleMatrix matrix) {
        OrderedSchur schur = new OrderedSchur(matrix);
        List<Complex> values = new ArrayList<>();
        for (int width : schur.blockSizes) {
            Complex value = schur.eigenvalue(values.size(), width);
            values.addAll(width == 1 ? List.of(value) : List.of(value.conjugate(), value));
        }
        values.sort(Comparator.comparingDouble(Complex::getReal).thenComparingDouble(Complex::getImaginary));
        return values;
    }

    /** Splits off the modes whose eigenvalues pass a test, which must treat conjugates alike. */
    public static Split split(SimpleMatrix matrix, Predicate<Complex> chosen) {
        return new OrderedSchur(matrix).moveLast(chosen);
    }

    private Split moveLast(Predicate<Complex> chosen) {
        int count = 0;
        int placed = 0;
        int start = size;
        for (int block = blockSizes.size() - 1; block >= 0; block--) {
            int width = blockSizes.get(block);
            start -= width;
            if (chosen.test(eigenvalue(start, width))) {
                int at = start;
                for (int next = block + 1; next < blockSizes.size() - placed; next++) {
                    swap(at, width, blockSizes.get(next));
                    at += blockSizes.get(next);
                    blockSizes.set(next - 1, blockSizes.set(next, width));
                }
                placed++;
                count += width;
            }
        }
        SimpleMatrix rows = Matrices.block(basis.transpose(), size - count, count, 0, size);
        return new Split(
                Matrices.times(
                        rows,
                        SimpleMatrix.diag(Arrays.stream(balance).map(d -> 1 / d).toArray())),
                Matrices.block(form, size - count, count, size - count, count));
    }

    private void swap(int at, int upper, int lower) {
        SimpleMatrix coupling = Sylvester.solve(
                        Matrices.block(form, at, upper, at, upper),
                        Matrices.block(form, at + upper, lower, at + upper, lower),
                        Matrices.block(form, at, upper, at + upper, lower))
                .orElseThrow(() -> new IllegalArgumentException("The test separates equal eigenvalues"));
        QRDecompositionHouseholder_DDRM qr = new QRDecompositionHouseholder_DDRM();
        qr.decompose(Matrices.stack(coupling.negative(), SimpleMatrix.identity(lower))
                .getDDRM());
        SimpleMatrix rotation = SimpleMatrix.identity(size);
        rotation.insertIntoThis(at, at, SimpleMatrix.wrap(qr.getQ((DMatrixRMaj) null, false)));
        form = rotation.transpose().mult(form).mult(rotation);
        basis = basis.mult(rotation);
    }

    private double discriminant(int i) {
        double below = form.get(i + 1, i);
        double diagonal = Math.abs(form.get(i, i)) + Math.abs(form.get(i + 1, i + 1));
        // Hipparchus leaves a deflated entry where it was, instead of zeroing it.
        if (Math.abs(below) <= 4 * Math.ulp(1.0) * (diagonal > 0 ? diagonal : form.elementMaxAbs())) {
            return 0;
        }
        double half = (form.get(i, i) - form.get(i + 1, i + 1)) / 2;
        return half * half + form.get(i, i + 1) * below;
    }

    private Complex eigenvalue(int i, int width) {
        return width == 1
                ? new Complex(form.get(i, i), 0)
                : new Complex((form.get(i, i) + form.get(i + 1, i + 1)) / 2, Math.sqrt(Math.max(0, -discriminant(i))));
    }

    /** Replaces A by D⁻¹A D with rows and columns of like size, since its states have unlike units. Returns D. */
    private static double[] balance(SimpleMatrix a) {
        int n = a.getNumRows();
        double[] scales = new double[n];
        Arrays.fill(scales, 1);
        for (int sweep = 0; sweep < 6; sweep++) {
            // Without a floor, an entry that is only rounding noise would be balanced up to a real coupling.
            double floor = n == 0 ? 0 : 1e-7 * a.elementMaxAbs();
            for (int i = 0; i < n; i++) {
                double column = floor + a.getColumn(i).normF();
                double row = floor + a.getRow(i).normF();
                double factor = row > 0 ? Math.scalb(1.0, (Math.getExponent(row) - Math.getExponent(column)) / 2) : 1;
                a.setColumn(i, a.getColumn(i).scale(factor));
                a.setRow(i, a.getRow(i).divide(factor));
                scales[i] *= factor;
            }
        }
        return scales;
    }
}
