package dev.undershoot.runtime.manifold;

import dev.undershoot.runtime.linalg.SaddlePoint;
import java.util.Arrays;

/** The corrections that undo a unit residual in each constraint row, as they were at one pose. */
final class Projector {
    /** The share of a residual that old corrections may leave. The pose is then about as far from singular as it was. */
    private static final double LEFT_OVER = 0.003;

    private final double[][] corrections;
    private final double[] rowSizes;
    private final double[] unit;

    Projector(int coordinates, int rows) {
        corrections = new double[rows][coordinates];
        rowSizes = new double[rows];
        unit = new double[rows];
    }

    void takeFrom(SaddlePoint factors) {
        for (int row = 0; row < corrections.length; row++) {
            Arrays.fill(corrections[row], 0);
            Arrays.fill(unit, 0);
            unit[row] = 1;
            factors.solve(corrections[row], unit);
            rowSizes[row] = Math.sqrt(factors.pivot(row));
        }
    }

    /** Tells whether the corrections still work for the rows of another pose, in a measure that no unit changes. */
    boolean fits(double[] rows) {
        for (int j = 0; j < corrections.length; j++) {
            double[] correction = corrections[j];
            int at = 0;
            for (int i = 0; i < corrections.length; i++) {
                double left = i == j ? 1 : 0;
                for (double entry : correction) {
                    left += rows[at++] * entry;
                }
                if (!(Math.abs(left) * rowSizes[j] <= LEFT_OVER * rowSizes[i])) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Corrects x for some residuals. Returns whether no entry moved by more than a share of its size, or of 1. */
    boolean correct(double[] residuals, double[] x, double share) {
        boolean slight = true;
        for (int k = 0; k < x.length; k++) {
            double change = 0;
            for (int row = 0; row < residuals.length; row++) {
                change += corrections[row][k] * residuals[row];
            }
            x[k] += change;
            slight &= Math.abs(change) <= share * (1 + Math.abs(x[k]));
        }
        return slight;
    }
}
