package dev.undershoot.runtime.linalg;

import org.ejml.simple.SimpleMatrix;

/**
 * exp(A) by scaling and squaring with the (6, 6) Padé approximant, as in Golub and Van Loan. Hipparchus has it too, but
 * does not balance, so a stiff spring costs it many squarings and digits.
 */
public final class MatrixExponential {
    private static final int DEGREE = 6;

    /** Up to this norm the approximant is exact to rounding. */
    private static final double REACH = 0.5;

    private MatrixExponential() {}

    /** Returns the exponential of a square matrix of finite numbers. */
    public static SimpleMatrix of(SimpleMatrix matrix) {
        int size = matrix.getNumRows();
        SimpleMatrix scaled = matrix.copy();
        double[] balance = OrderedSchur.balance(scaled);
        int squarings = Math.max(0, Math.getExponent(scaled.normF() / REACH) + 1);
        scaled = scaled.scale(Math.scalb(1.0, -squarings));
        SimpleMatrix power = SimpleMatrix.identity(size);
        SimpleMatrix numerator = power;
        SimpleMatrix denominator = power;
        double coefficient = 1;
        for (int k = 1; k <= DEGREE; k++) {
            coefficient *= (DEGREE - k + 1.0) / (k * (2 * DEGREE - k + 1));
            power = k == 1 ? scaled : power.mult(scaled);
            numerator = numerator.plus(coefficient, power);
            denominator = denominator.plus(k % 2 == 0 ? coefficient : -coefficient, power);
        }
        SimpleMatrix result = denominator.solve(numerator);
        for (int i = 0; i < squarings; i++) {
            result = result.mult(result);
        }
        return result.elementOp((int row, int column, double entry) -> entry * balance[row] / balance[column]);
    }
}
