package dev.undershoot.runtime.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/** What design calculations need beyond {@link SimpleMatrix}. A matrix here may have no rows or no columns. */
public final class Matrices {
    private Matrices() {}

    /** Copies a matrix given by rows. */
    public static SimpleMatrix of(int rows, int columns, double[] data) {
        SimpleMatrix matrix = new SimpleMatrix(rows, columns);
        System.arraycopy(data, 0, matrix.getDDRM().data, 0, rows * columns);
        return matrix;
    }

    public static SimpleMatrix of(double[][] rows, int columns) {
        return of(
                rows.length,
                columns,
                Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
    }

    public static SimpleMatrix column(double[] entries) {
        return of(entries.length, 1, entries);
    }

    /** Returns the entries by rows. */
    public static double[] flat(SimpleMatrix matrix) {
        return Arrays.copyOf(matrix.getDDRM().data, matrix.getNumElements());
    }

    public static SimpleMatrix select(SimpleMatrix matrix, int[] rows, int[] columns) {
        SimpleMatrix part = new SimpleMatrix(rows.length, columns.length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                part.set(i, j, matrix.get(rows[i], columns[j]));
            }
        }
        return part;
    }

    public static SimpleMatrix block(SimpleMatrix matrix, int row, int rows, int column, int columns) {
        return rows == 0 || columns == 0
                ? new SimpleMatrix(rows, columns)
                : matrix.extractMatrix(row, row + rows, column, column + columns);
    }

    public static int[] range(int from, int count) {
        return IntStream.range(from, from + count).toArray();
    }

    public static SimpleMatrix stack(SimpleMatrix upper, SimpleMatrix lower) {
        return of(
                upper.getNumRows() + lower.getNumRows(), upper.getNumCols(), Vectors.concat(flat(upper), flat(lower)));
    }

    /** Copies a part into a matrix, with its first entry at the given place. */
    public static void insert(SimpleMatrix matrix, int row, int column, SimpleMatrix part) {
        if (part.getNumElements() > 0) {
            matrix.insertIntoThis(row, column, part);
        }
    }

    /** Returns a similar matrix whose rows and columns are of like size, so that its eigenvalues keep their digits. */
    public static SimpleMatrix balanced(SimpleMatrix matrix) {
        SimpleMatrix balanced = matrix.copy();
        OrderedSchur.balance(balanced);
        return balanced;
    }

    /** Returns A B, also where a size is zero. */
    public static SimpleMatrix times(SimpleMatrix a, SimpleMatrix b) {
        return a.getNumElements() == 0 || b.getNumElements() == 0
                ? new SimpleMatrix(a.getNumRows(), b.getNumCols())
                : a.mult(b);
    }

    public static double[] times(SimpleMatrix a, double[] x) {
        double[] product = new double[a.getNumRows()];
        Vectors.multiply(a.getDDRM().data, x, product);
        return product;
    }

    /** Returns the pseudo-inverse. Singular values below {@code relative}·σ₁ or {@code absolute} count as zero. */
    public static SimpleMatrix pseudoInverse(SimpleMatrix matrix, double relative, double absolute) {
        if (matrix.getNumElements() == 0 || matrix.elementMaxAbs() == 0) {
            return new SimpleMatrix(matrix.getNumCols(), matrix.getNumRows());
        }
        SimpleSVD<SimpleMatrix> svd = matrix.svd(true);
        double[] values = svd.getSingularValues();
        double floor = Math.max(absolute, relative * values[0]);
        double[] inverted = Arrays.stream(values, 0, svd.getW().getNumRows())
                .map(value -> value > floor ? 1 / value : 0)
                .toArray();
        return svd.getV().mult(SimpleMatrix.diag(inverted)).mult(svd.getU().transpose());
    }

    /** Scales each row that is not zero to unit length. */
    public static SimpleMatrix unitRows(SimpleMatrix matrix) {
        SimpleMatrix scaled = matrix.copy();
        for (int i = 0; i < matrix.getNumRows(); i++) {
            double length = matrix.getRow(i).normF();
            if (length > 0) {
                scaled.setRow(i, matrix.getRow(i).divide(length));
            }
        }
        return scaled;
    }

    /** Picks up to {@code count} rows, each the farthest from those before it and farther than {@code floor}. */
    public static int[] independentRows(SimpleMatrix matrix, int count, double floor) {
        double[][] rest = matrix.toArray2();
        List<Integer> picked = new ArrayList<>();
        while (picked.size() < Math.min(count, rest.length)) {
            double[] lengths = Arrays.stream(rest).mapToDouble(Vectors::norm).toArray();
            int best = Vectors.indexOfLargest(lengths);
            if (!(lengths[best] > floor)) {
                break;
            }
            picked.add(best);
            double[] direction = rest[best].clone();
            for (double[] row : rest) {
                double share = Vectors.dot(row, direction) / (lengths[best] * lengths[best]);
                Vectors.addScaled(row, -share, direction, row);
            }
        }
        return picked.stream().mapToInt(Integer::intValue).toArray();
    }
}
