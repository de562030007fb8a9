package dev.undershoot.runtime.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;

/** EJML's LU factorisation with scaled rows and the pivot check that it lacks. Allocates nothing when reused. */
public final class Lu {
    private static final double SINGULAR = 1e-13;

    private final int size;
    private final DMatrixRMaj scaled;
    private final double[] rowScales;
    private final double[] columnSizes;
    private final LUDecompositionAlt_DDRM factors = new LUDecompositionAlt_DDRM();

    public Lu(int size) {
        this.size = size;
        scaled = new DMatrixRMaj(size, size);
        rowScales = new double[size];
        columnSizes = new double[size];
    }

    /** Factors a matrix given by rows. Returns false if it is singular or not finite. */
    public boolean factor(double[] matrix) {
        Arrays.fill(columnSizes, 0);
        for (int i = 0; i < size; i++) {
            rowScales[i] = 1 / Vectors.largest(matrix, i * size, size);
            for (int j = 0; j < size; j++) {
                double entry = matrix[i * size + j] * rowScales[i];
                scaled.data[i * size + j] = entry;
                columnSizes[j] += Math.abs(entry);
            }
        }
        factors.decompose(scaled);
        double[] lu = factors.getLU().data;
        for (int i = 0; i < size; i++) {
            if (!(Math.abs(lu[i * size + i]) > SINGULAR * columnSizes[i])) {
                return false;
            }
        }
        return true;
    }

    /** Overwrites the right side with the solution. */
    public void solve(double[] vector) {
        for (int i = 0; i < size; i++) {
            vector[i] *= rowScales[i];
        }
        factors._solveVectorInternal(vector);
    }

    /** Returns the sign of the determinant. */
    public int orientation() {
        int sign = 1;
        for (int i = 0; i < size; i++) {
            if ((factors.getLU().data[i * size + i] < 0) != (factors.getIndx()[i] != i)) {
                sign = -sign;
            }
        }
        return sign;
    }
}
