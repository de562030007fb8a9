package dev.undershoot.runtime.linalg;

/** A banded linear system, solved by elimination with row pivoting in time and memory linear in its size. */
public final class BandSystem {
    private final int size;
    private final int below;
    private final int above;
    private final int width;
    private final double[] entries;
    private final int[] pivotRows;

    /** Starts a zero matrix with the given numbers of diagonals below and above the main one. */
    public BandSystem(int size, int below, int above) {
        this.size = size;
        this.below = below;
        // Row swaps widen the upper band by the lower one.
        this.above = above + below;
        width = this.above + below + 1;
        entries = new double[Math.multiplyExact(size, width)];
        pivotRows = new int[size];
    }

    public void set(int row, int column, double value) {
        entries[offset(row) + column] = value;
    }

    public void add(int row, int column, double value) {
        entries[offset(row) + column] += value;
    }

    /** Factors the matrix in place. Returns false if it is singular. */
    public boolean factor() {
        for (int k = 0; k < size; k++) {
            int lastRow = Math.min(size - 1, k + below);
            int lastColumn = Math.min(size - 1, k + above);
            int best = k;
            for (int i = k + 1; i <= lastRow; i++) {
                if (Math.abs(entries[offset(i) + k]) > Math.abs(entries[offset(best) + k])) {
                    best = i;
                }
            }
            pivotRows[k] = best;
            for (int j = k; j <= lastColumn && best != k; j++) {
                swap(entries, offset(k) + j, offset(best) + j);
            }
            double pivot = entries[offset(k) + k];
            if (!(Math.abs(pivot) > 0)) {
                return false;
            }
            for (int i = k + 1; i <= lastRow; i++) {
                double factor = entries[offset(i) + k] / pivot;
                entries[offset(i) + k] = factor;
                for (int j = k + 1; j <= lastColumn && factor != 0; j++) {
                    entries[offset(i) + j] -= factor * entries[offset(k) + j];
                }
            }
        }
        return true;
    }

    /** Overwrites the right side with the solution. */
    public void solve(double[] x) {
        for (int k = 0; k < size; k++) {
            swap(x, k, pivotRows[k]);
            for (int i = k + 1; i <= Math.min(size - 1, k + below); i++) {
                x[i] -= entries[offset(i) + k] * x[k];
            }
        }
        for (int k = size - 1; k >= 0; k--) {
            int count = Math.min(size - 1 - k, above);
            x[k] = (x[k] - Vectors.dot(entries, offset(k) + k + 1, x, k + 1, count)) / entries[offset(k) + k];
        }
    }

    private int offset(int row) {
        return row * width + below - row;
    }

    private static void swap(double[] x, int i, int j) {
        double kept = x[i];
        x[i] = x[j];
        x[j] = kept;
    }
}
