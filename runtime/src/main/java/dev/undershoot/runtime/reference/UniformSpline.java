package dev.undershoot.runtime.reference;

import dev.undershoot.runtime.linalg.BandSystem;
import java.util.Arrays;

/** A least-squares spline with equally spaced knots. Fewer knots smooth more, and keep the problem well posed. */
final class UniformSpline {
    /** A slight cost on the third differences bridges knots that no data reaches. */
    private static final double BRIDGING = 1e-4;

    private static final double HELD = 1e4;

    private final double start;
    private final double spacing;
    private final int intervals;
    private final int degree;
    private final double[] coefficients;

    /**
     * Fits the data.
     *
     * @param heldAtStart how many derivatives vanish at the start
     * @param heldAtEnd how many vanish at the end
     */
    UniformSpline(double[] times, double[] values, int intervals, int degree, int heldAtStart, int heldAtEnd) {
        this.intervals = intervals;
        this.degree = degree;
        start = times[0];
        spacing = (times[times.length - 1] - start) / intervals;
        int size = intervals + degree;
        coefficients = new double[size];
        BandSystem normal = new BandSystem(size, degree, degree);
        for (int j = 0; j < times.length; j++) {
            add(normal, interval(times[j]), basis(times[j], 0), 1, values[j] - values[0]);
        }
        for (int k = 1; k <= heldAtStart; k++) {
            add(normal, 0, basis(start, k), HELD, 0);
        }
        for (int k = 1; k <= heldAtEnd; k++) {
            add(normal, intervals - 1, basis(times[times.length - 1], k), HELD, 0);
        }
        // Two points leave even a parabola open, so they get the lower order.
        double[] differences = PassingSpline.differences(Math.min(3, times.length));
        for (int i = 0; i + differences.length <= size; i++) {
            add(normal, i, differences, BRIDGING, 0);
        }
        normal.factor();
        normal.solve(coefficients);
        Arrays.setAll(coefficients, i -> coefficients[i] + values[0]);
    }

    double derivative(double t, int order) {
        double[] weights = basis(t, order);
        double sum = 0;
        for (int i = 0; i <= degree; i++) {
            sum += weights[i] * coefficients[interval(t) + i];
        }
        return sum / Math.pow(spacing, order);
    }

    private int interval(double t) {
        return Math.max(0, Math.min(intervals - 1, (int) ((t - start) / spacing)));
    }

    /** The B-splines that are not zero at t, differentiated with the knot spacing as the unit of time. */
    private double[] basis(double t, int order) {
        double s = (t - start) / spacing - interval(t);
        double[] weights = new double[degree + 1];
        weights[0] = 1;
        for (int p = 1; p <= degree; p++) {
            for (int i = p; i >= 0; i--) {
                double below = i > 0 ? weights[i - 1] : 0;
                weights[i] =
                        p > degree - order ? below - weights[i] : ((s + p - i) * below + (i + 1 - s) * weights[i]) / p;
            }
        }
        return weights;
    }

    private void add(BandSystem normal, int first, double[] row, double weight, double value) {
        for (int i = 0; i < row.length; i++) {
            coefficients[first + i] += weight * weight * row[i] * value;
            for (int j = 0; j < row.length; j++) {
                normal.add(first + i, first + j, weight * weight * row[i] * row[j]);
            }
        }
    }
}
