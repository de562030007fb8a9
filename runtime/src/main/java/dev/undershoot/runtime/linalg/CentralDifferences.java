package dev.undershoot.runtime.linalg;

import java.util.function.UnaryOperator;
import org.ejml.simple.SimpleMatrix;

/** Jacobians of functions that have no kernel for theirs. A function returns a new array, and leaves its argument alone. */
public final class CentralDifferences {
    /** The cube root of the rounding error, which is the best step for central differences. */
    private static final double STEP = 6e-6;

    /** A value has jumped by a turn if its second difference is this near to one. */
    private static final double JUMP = 1e-3;

    private CentralDifferences() {}

    /** Returns the Jacobian at a point. An angle among the values may jump by a turn there. */
    public static SimpleMatrix jacobian(UnaryOperator<double[]> function, double[] x) {
        return jacobian(function, x, STEP);
    }

    /** Returns the matrix of an affine function. Any step will do for that, and a long one loses no digits. */
    public static SimpleMatrix ofAffine(UnaryOperator<double[]> function, int arguments) {
        return jacobian(function, new double[arguments], 1);
    }

    private static SimpleMatrix jacobian(UnaryOperator<double[]> function, double[] x, double step) {
        double[] middle = function.apply(x);
        SimpleMatrix jacobian = new SimpleMatrix(middle.length, x.length);
        double[] moved = x.clone();
        for (int column = 0; column < x.length; column++) {
            moved[column] = x[column] + step;
            double[] above = function.apply(moved);
            moved[column] = x[column] - step;
            double[] below = function.apply(moved);
            moved[column] = x[column];
            for (int row = 0; row < middle.length; row++) {
                double rise = above[row] - below[row];
                // The rise alone cannot tell a jump from a steep slope, as of a length in micrometres.
                double bend = Math.abs(above[row] - 2 * middle[row] + below[row]);
                boolean jumps = Math.abs(bend - 2 * Math.PI) < JUMP;
                jacobian.set(row, column, (jumps ? Math.IEEEremainder(rise, 2 * Math.PI) : rise) / (2 * step));
            }
        }
        return jacobian;
    }
}
