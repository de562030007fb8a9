package dev.undershoot.runtime.linalg;

/**
 * Solves the equations of a constrained mechanism by two LDLᵀ factorisations, of M and of C M⁻¹Cᵀ.
 *
 * <pre>
 * M x − Cᵀν = f
 * C x + c   = 0
 * </pre>
 *
 * <p>A row of C that depends on earlier rows is left out and gets ν = 0. A library's Cholesky stops there instead.
 */
public final class SaddlePoint {
    /** A pivot this small, relative to its diagonal entry, is rounding noise. */
    private static final double DEPENDENT = 1e-14;

    private final int n;
    private final int m;
    private final double[] massFactor;
    private final double[] schurFactor;
    private final double[] rows;
    private final double[] mobility;
    private final double[] pivots;
    private final double[] floors;
    private final double[] noFloors;
    private final double[] work;

    public SaddlePoint(int unknowns, int constraints) {
        n = unknowns;
        m = constraints;
        massFactor = new double[n * n];
        schurFactor = new double[m * m];
        rows = new double[m * n];
        mobility = new double[m * n];
        pivots = new double[m];
        floors = new double[m];
        noFloors = new double[n];
        work = new double[Math.max(n, m)];
    }

    /** Factors both matrices, given by rows. Returns false if M is not positive definite. */
    public boolean factor(double[] mass, double[] constraintRows) {
        System.arraycopy(mass, 0, massFactor, 0, n * n);
        if (!decompose(massFactor, n, noFloors, work)) {
            return false;
        }
        System.arraycopy(constraintRows, 0, rows, 0, m * n);
        System.arraycopy(constraintRows, 0, mobility, 0, m * n);
        for (int i = 0; i < m; i++) {
            substitute(massFactor, n, mobility, i * n);
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int k = 0; k < n; k++) {
                    sum += mobility[i * n + k] * rows[j * n + k];
                }
                schurFactor[i * m + j] = sum;
            }
        }
        decompose(schurFactor, m, floors, pivots);
        return true;
    }

    /** Returns how far a row of C is from the earlier rows: its squared distance in the metric M⁻¹. */
    public double pivot(int row) {
        return pivots[row];
    }

    /** From now on leaves a row out whenever its pivot is not above the floor. */
    public void setFloor(int row, double floor) {
        floors[row] = floor;
    }

    /** Overwrites f with x and c with ν. */
    public void solve(double[] force, double[] bias) {
        substitute(massFactor, n, force, 0);
        for (int i = 0; i < m; i++) {
            double sum = bias[i];
            for (int k = 0; k < n; k++) {
                sum += rows[i * n + k] * force[k];
            }
            bias[i] = -sum;
        }
        substitute(schurFactor, m, bias, 0);
        for (int i = 0; i < m; i++) {
            for (int k = 0; k < n; k++) {
                force[k] += mobility[i * n + k] * bias[i];
            }
        }
    }

    /** Leaves L below the diagonal, L·D transposed above it and 1/D on it, with 0 for a row that is left out. */
    private static boolean decompose(double[] a, int size, double[] floors, double[] pivots) {
        boolean definite = true;
        for (int i = 0; i < size; i++) {
            double diagonal = a[i * size + i];
            double pivot = diagonal;
            for (int j = 0; j < i; j++) {
                double sum = a[i * size + j];
                for (int k = 0; k < j; k++) {
                    sum -= a[k * size + i] * a[j * size + k];
                }
                a[j * size + i] = sum;
                a[i * size + j] = sum * a[j * size + j];
                pivot -= sum * a[i * size + j];
            }
            boolean kept = pivot > floors[i] && pivot > DEPENDENT * diagonal;
            pivots[i] = pivot;
            a[i * size + i] = kept ? 1 / pivot : 0;
            definite &= kept;
        }
        return definite;
    }

    private static void substitute(double[] factor, int size, double[] x, int offset) {
        for (int i = 1; i < size; i++) {
            double sum = x[offset + i];
            for (int k = 0; k < i; k++) {
                sum -= factor[i * size + k] * x[offset + k];
            }
            x[offset + i] = sum;
        }
        for (int i = size - 1; i >= 0; i--) {
            double sum = x[offset + i] * factor[i * size + i];
            for (int k = i + 1; k < size; k++) {
                sum -= factor[k * size + i] * x[offset + k];
            }
            x[offset + i] = sum;
        }
    }
}
