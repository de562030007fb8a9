package dev.undershoot.runtime.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholder_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathIllegalStateException;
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
    private static final int BALANCING_SWEEPS = 6;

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
        balance = balance(form);
        basis = SimpleMatrix.identity(size);
        if (size > 1) {
            reduce();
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

    /** Eigenvalues that the pattern of zeros isolates stay exact, where iterating would split a repeated one widely. */
    private void reduce() {
        double noise = 1e-13 * form.elementMaxAbs();
        form = form.elementOp((int row, int column, double entry) -> Math.abs(entry) > noise ? entry : 0);
        List<Integer> core = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        List<Integer> first = isolate(core, form.transpose());
        List<Integer> last = isolate(core, form);
        Collections.reverse(last);
        int[] order = Stream.of(first, core, last)
                .flatMap(List::stream)
                .mapToInt(Integer::intValue)
                .toArray();
        basis = Matrices.select(basis, Matrices.range(0, size), order);
        form = Matrices.select(form, order, order);
        if (core.size() > 1) {
            int at = first.size();
            SimpleMatrix rotation = SimpleMatrix.identity(size);
            SimpleMatrix triangle = triangulate(Matrices.block(form, at, core.size(), at, core.size()), rotation, at);
            rotate(rotation);
            form.insertIntoThis(at, at, triangle);
        }
    }

    /** Takes out, one by one, the indices whose rows are zero at all others that remain. */
    private static List<Integer> isolate(List<Integer> core, SimpleMatrix matrix) {
        List<Integer> isolated = new ArrayList<>();
        for (int k = 0; k < core.size(); k++) {
            int row = core.get(k);
            if (core.stream().allMatch(column -> column == row || matrix.get(row, column) == 0)) {
                isolated.add(core.remove(k));
                k = -1;
            }
        }
        return isolated;
    }

    /** Returns a block's Schur form, and puts its basis into a larger rotation. */
    private static SimpleMatrix triangulate(SimpleMatrix block, SimpleMatrix rotation, int at) {
        for (int attempt = 0; attempt < 4; attempt++) {
            // Hipparchus deflates relative to the diagonal, and so never on a cluster at zero. A shift moves that away.
            SimpleMatrix shift = SimpleMatrix.identity(block.getNumRows()).scale(2 * attempt * block.normF());
            double epsilon = Math.ulp(1.0) * Math.pow(30, Math.max(0, attempt - 1));
            try {
                SchurTransformer schur = new SchurTransformer(
                        MatrixUtils.createRealMatrix(block.plus(shift).toArray2()), epsilon);
                rotation.insertIntoThis(at, at, new SimpleMatrix(schur.getP().getData()));
                return deflated(new SimpleMatrix(schur.getT().getData()), epsilon)
                        .minus(shift);
            } catch (MathIllegalStateException noConvergence) {
                // The next attempt shifts further and asks for less.
            }
        }
        throw new IllegalStateException("The QR iteration does not converge on " + block);
    }

    /** Hipparchus leaves a deflated entry where it was, instead of zeroing it. */
    private static SimpleMatrix deflated(SimpleMatrix form, double epsilon) {
        for (int i = 1; i < form.getNumRows(); i++) {
            double diagonal = Math.abs(form.get(i - 1, i - 1)) + Math.abs(form.get(i, i));
            if (Math.abs(form.get(i, i - 1)) <= 4 * epsilon * (diagonal > 0 ? diagonal : form.elementMaxAbs())) {
                form.set(i, i - 1, 0);
            }
        }
        return form;
    }

    private void rotate(SimpleMatrix rotation) {
        form = rotation.transpose().mult(form).mult(rotation);
        basis = basis.mult(rotation);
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
        rotate(rotation);
    }

    private double discriminant(int i) {
        double half = (form.get(i, i) - form.get(i + 1, i + 1)) / 2;
        return half * half + form.get(i, i + 1) * form.get(i + 1, i);
    }

    private Complex eigenvalue(int i, int width) {
        return width == 1
                ? new Complex(form.get(i, i), 0)
                : new Complex((form.get(i, i) + form.get(i + 1, i + 1)) / 2, Math.sqrt(Math.max(0, -discriminant(i))));
    }

    /** Replaces A by D⁻¹A D with rows and columns of like size, since its states have unlike units. Returns D. */
    static double[] balance(SimpleMatrix a) {
        int n = a.getNumRows();
        double[] entries = a.getDDRM().data;
        double[] scales = new double[n];
        Arrays.fill(scales, 1);
        boolean changed = true;
        for (int sweep = 0; sweep < BALANCING_SWEEPS && changed; sweep++) {
            changed = false;
            // Without a floor, an entry that is only rounding noise would be balanced up to a real coupling.
            double floor = 1e-7 * Vectors.largest(entries, 0, n * n);
            for (int i = 0; i < n; i++) {
                double column = floor + length(entries, i, n, n);
                double row = floor + length(entries, i * n, 1, n);
                int shift = row > 0 ? (Math.getExponent(row) - Math.getExponent(column)) / 2 : 0;
                if (shift != 0) {
                    double factor = Math.scalb(1.0, shift);
                    for (int j = 0; j < n; j++) {
                        entries[j * n + i] *= factor;
                        entries[i * n + j] /= factor;
                    }
                    scales[i] *= factor;
                    changed = true;
                }
            }
        }
        return scales;
    }

    private static double length(double[] entries, int first, int stride, int count) {
        double sum = 0;
        for (int i = 0, at = first; i < count; i++, at += stride) {
            sum += entries[at] * entries[at];
        }
        return Math.sqrt(sum);
    }
}
