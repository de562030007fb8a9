package dev.undershoot.runtime.simulation;

/**
 * Minimises ½ xᵀA x + bᵀx over |xᵢ| ≤ boundᵢ for a positive definite A, by the primal active-set method (Nocedal and
 * Wright, section 16.5). It runs at every evaluation of a plant with friction, so unlike a library's it allocates
 * nothing. The caller fills the leading part of the three arrays.
 */
final class BoxedQuadratic {
    /** The method ends after a few changes for each variable. Only rounding could make it cycle. */
    private static final int MOST_CHANGES = 10;

    final double[][] matrix;
    final double[] slope;
    final double[] bound;
    private final double[] x;
    private final boolean[] atBound;
    private final double[][] work;
    private final double[] step;

    BoxedQuadratic(int capacity) {
        matrix = new double[capacity][capacity];
        slope = new double[capacity];
        bound = new double[capacity];
        x = new double[capacity];
        atBound = new boolean[capacity];
        work = new double[capacity][capacity];
        step = new double[capacity];
    }

    /** Returns the minimiser in the first {@code size} entries of an array that the next call overwrites. */
    double[] minimize(int size) {
        if (freeMinimumFits(size)) {
            return step;
        }
        for (int i = 0; i < size; i++) {
            x[i] = 0;
            atBound[i] = false;
        }
        for (int change = 0; change < MOST_CHANGES * size && (advanceToBound(size) || release(size)); change++) {
            newtonStep(size);
        }
        return x;
    }

    /** Solves for the step from zero to the minimum without bounds. Mostly that is the answer, since friction holds. */
    private boolean freeMinimumFits(int size) {
        for (int i = 0; i < size; i++) {
            double[] from = matrix[i];
            double[] to = work[i];
            for (int j = 0; j < size; j++) {
                to[j] = from[j];
            }
            step[i] = -slope[i];
        }
        solve(size);
        for (int i = 0; i < size; i++) {
            if (Math.abs(step[i]) > bound[i]) {
                return false;
            }
        }
        return true;
    }

    /** Solves for the step to the minimum over the variables that are not at a bound. */
    private void newtonStep(int size) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                work[i][j] = atBound[i] || atBound[j] ? (i == j ? 1 : 0) : matrix[i][j];
            }
            step[i] = atBound[i] ? 0 : -gradient(i, size);
        }
        solve(size);
    }

    private void solve(int size) {
        double[] right = step;
        for (int k = 0; k < size - 1; k++) {
            double[] pivotRow = work[k];
            for (int i = k + 1; i < size; i++) {
                double[] row = work[i];
                double factor = row[k] / pivotRow[k];
                for (int j = k + 1; j < size; j++) {
                    row[j] -= factor * pivotRow[j];
                }
                right[i] -= factor * right[k];
            }
        }
        for (int i = size - 1; i >= 0; i--) {
            double[] row = work[i];
            double rest = right[i];
            for (int j = i + 1; j < size; j++) {
                rest -= row[j] * right[j];
            }
            right[i] = rest / row[i];
        }
    }

    /** Takes as much of the step as the box allows. Returns whether a bound cut it short. */
    private boolean advanceToBound(int size) {
        double share = 1;
        int blocking = -1;
        for (int i = 0; i < size; i++) {
            if (!atBound[i] && Math.abs(x[i] + share * step[i]) > bound[i]) {
                share = (Math.copySign(bound[i], step[i]) - x[i]) / step[i];
                blocking = i;
            }
        }
        for (int i = 0; i < size; i++) {
            x[i] = Math.max(-bound[i], Math.min(bound[i], x[i] + share * step[i]));
        }
        if (blocking >= 0) {
            x[blocking] = Math.copySign(bound[blocking], step[blocking]);
            atBound[blocking] = true;
        }
        return blocking >= 0;
    }

    /** Frees the variable that gains most by leaving its bound. Returns false if none does. */
    private boolean release(int size) {
        double best = 0;
        int freed = -1;
        for (int i = 0; i < size; i++) {
            double gain = atBound[i] ? x[i] * gradient(i, size) : 0;
            if (gain > best) {
                best = gain;
                freed = i;
            }
        }
        if (freed >= 0) {
            atBound[freed] = false;
        }
        return freed >= 0;
    }

    private double gradient(int i, int size) {
        double sum = slope[i];
        for (int j = 0; j < size; j++) {
            sum += matrix[i][j] * x[j];
        }
        return sum;
    }
}
