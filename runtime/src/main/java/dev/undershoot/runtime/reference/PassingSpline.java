package dev.undershoot.runtime.reference;

import dev.undershoot.runtime.linalg.BandSystem;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * Chooses the derivatives at waypoints that are passed without stopping: those that make ∫ (y⁽ᵏ⁾)² dt least over the
 * polynomials between them. For k = 4 this is the minimum-snap path of Mellinger and Kumar (2011).
 */
final class PassingSpline {
    private PassingSpline() {}

    /**
     * Fills in the derivatives of one component at the waypoints between two stops.
     *
     * @param jets for each waypoint, the value and the derivatives that are to be continuous
     */
    static void fill(double[] times, double[][] jets, int first, int last, int k) {
        int free = jets[0].length - 1;
        int size = (last - first - 1) * free;
        BandSystem system = new BandSystem(size, 2 * free - 1, 2 * free - 1);
        double[] right = new double[size];
        for (int segment = first; segment < last; segment++) {
            SimpleMatrix energy = energy(free, k, times[segment + 1] - times[segment]);
            for (int i = 0; i < energy.getNumRows(); i++) {
                int row = unknown(segment - first, i, free, size);
                for (int j = 0; j < energy.getNumCols() && row >= 0; j++) {
                    int column = unknown(segment - first, j, free, size);
                    if (column >= 0) {
                        system.add(row, column, energy.get(i, j));
                    } else if (j == free + 1) {
                        right[row] -= energy.get(i, j) * (jets[segment + 1][0] - jets[segment][0]);
                    }
                }
            }
        }
        system.factor();
        system.solve(right);
        for (int i = 0; i < size; i++) {
            jets[first + 1 + i / free][1 + i % free] = right[i];
        }
    }

    /** Returns the matrix from the jets at both ends of a span, which may be negative, to the Bézier points. */
    static SimpleMatrix controlPoints(int smoothness, double span) {
        int degree = 2 * smoothness + 1;
        SimpleMatrix points = new SimpleMatrix(degree + 1, degree + 1);
        for (int j = 0; j <= smoothness; j++) {
            double falling = 1;
            for (int i = 0; i <= j; falling *= degree - i, i++) {
                points.set(j, i, binomial(j, i) * Math.pow(span, i) / falling);
                points.set(degree - j, smoothness + 1 + i, binomial(j, i) * Math.pow(-span, i) / falling);
            }
        }
        return points;
    }

    /** Returns the matrix of the differences of order k of a vector. */
    private static SimpleMatrix differenceMatrix(int length, int k) {
        SimpleMatrix differences = new SimpleMatrix(length - k, length);
        for (int row = 0; row < length - k; row++) {
            differences.setRow(row, row, differences(k));
        }
        return differences;
    }

    /** Returns the weights of one difference of order k. */
    static double[] differences(int k) {
        double[] weights = new double[k + 1];
        Arrays.setAll(weights, i -> ((k - i) % 2 == 0 ? 1 : -1) * binomial(k, i));
        return weights;
    }

    static double binomial(int n, int k) {
        return CombinatoricsUtils.binomialCoefficientDouble(n, k);
    }

    /** Returns ∫ (y⁽ᵏ⁾)² dt over a span as a quadratic form in the jets at its ends, up to a constant factor. */
    private static SimpleMatrix energy(int smoothness, int k, double span) {
        int degree = 2 * smoothness + 1 - k;
        SimpleMatrix gram = new SimpleMatrix(degree + 1, degree + 1)
                .elementOp((int i, int j, double zero) ->
                        binomial(degree, i) * binomial(degree, j) / binomial(2 * degree, i + j));
        SimpleMatrix derivative = differenceMatrix(2 * smoothness + 2, k).mult(controlPoints(smoothness, span));
        return derivative.transpose().mult(gram).mult(derivative).scale(Math.pow(span, 1 - 2 * k));
    }

    /** Returns the unknown that an entry of a segment's jets stands for, or -1 for a value or at a stop. */
    private static int unknown(int segment, int entry, int free, int size) {
        int order = entry % (free + 1);
        int index = (segment - 1 + entry / (free + 1)) * free + order - 1;
        return order > 0 && index >= 0 && index < size ? index : -1;
    }
}
