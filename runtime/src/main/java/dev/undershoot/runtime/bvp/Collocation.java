package dev.undershoot.runtime.bvp;

import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Solves ż = F(t, z) with conditions at both ends, by Simpson (Lobatto IIIA) collocation and damped Newton steps.
 * Even points are nodes and odd points their midpoints. SciPy's solver computes each midpoint from its nodes, which
 * magnifies the error of a guess by the step times the fastest zero. Here the midpoints are unknowns of their own.
 */
public final class Collocation {
    private static final int ITERATIONS = 30;

    /** Newton's method has failed if a step must be cut below this share. */
    private static final double SHORTEST_SHARE = 0.01;

    private final Field field;
    private final double[] times;
    private final int size;
    private final List<Condition> atStart;
    private final List<Condition> atEnd;
    private final double[][] rates;
    private final double[][] jacobians;
    private final double[][] residuals;
    private final double[][] gradients;

    /** The right side of the equation. */
    public interface Field {
        /** Computes F and ∂F/∂z, by rows, at one of the points. Returns false if z is outside the domain. */
        boolean evaluate(int point, double[] z, double[] rate, double[] jacobian);
    }

    /** One equation at an end. */
    public interface Condition {
        /** Returns the residual and computes its gradient by z, given the field at that end. */
        double evaluate(double[] z, double[] rate, double[] jacobian, double[] gradient);

        /** The condition row·z = value. */
        static Condition linear(double[] row, double value) {
            return (z, rate, jacobian, gradient) -> {
                System.arraycopy(row, 0, gradient, 0, row.length);
                return Vectors.dot(row, z) - value;
            };
        }

        /** The condition row·ż = 0. */
        static Condition steady(double[] row) {
            return (z, rate, jacobian, gradient) -> {
                for (int j = 0; j < row.length; j++) {
                    gradient[j] = 0;
                    for (int i = 0; i < row.length; i++) {
                        gradient[j] += row[i] * jacobian[i * row.length + j];
                    }
                }
                return Vectors.dot(row, rate);
            };
        }
    }

    /** Sets up a problem with as many unknown functions as there are conditions. */
    public Collocation(Field field, double[] times, List<Condition> atStart, List<Condition> atEnd) {
        this.field = field;
        this.times = times;
        this.atStart = atStart;
        this.atEnd = atEnd;
        size = atStart.size() + atEnd.size();
        rates = new double[times.length][size];
        residuals = new double[times.length][size];
        gradients = new double[size][size];
        jacobians = new double[times.length][size * size];
    }

    /** Improves a guess, one row for each point, to the relative tolerance. Returns false if Newton's method fails. */
    public boolean solve(double[][] z, double tolerance) {
        if (!evaluate(z)) {
            return false;
        }
        for (int iteration = 0; iteration < ITERATIONS && size > 0; iteration++) {
            CollocationJacobian jacobian = new CollocationJacobian(times, jacobians, gradients, atStart.size());
            if (!jacobian.factor()) {
                return false;
            }
            double[][] step = jacobian.step(residuals);
            double[] weights = weights(z, step);
            double length = length(step, weights);
            double left = Double.POSITIVE_INFINITY;
            double taken = 0;
            // The next step, taken with the same factors, must be shorter: a test that no scaling can fool.
            for (double share = 1; !(left <= Math.max(tolerance, (1 - taken / 4) * length)); share /= 2) {
                if (share < SHORTEST_SHARE) {
                    return false;
                }
                for (int point = 0; point < z.length; point++) {
                    Vectors.addScaled(z[point], taken - share, step[point], z[point]);
                }
                taken = share;
                left = evaluate(z) ? length(jacobian.step(residuals), weights) : Double.POSITIVE_INFINITY;
            }
            if (left <= tolerance) {
                return true;
            }
        }
        return size == 0;
    }

    /** Returns F at a point of the solution. */
    public double[] rate(int point) {
        return rates[point];
    }

    private boolean evaluate(double[][] z) {
        for (int point = 0; point < times.length; point++) {
            if (!field.evaluate(point, z[point], rates[point], jacobians[point]) || !Vectors.finite(rates[point])) {
                return false;
            }
        }
        for (int i = 0; i < size; i++) {
            boolean first = i < atStart.size();
            int end = first ? 0 : times.length - 1;
            Condition condition = first ? atStart.get(i) : atEnd.get(i - atStart.size());
            residuals[0][i] = condition.evaluate(z[end], rates[end], jacobians[end], gradients[i]);
            for (int a = 0, b = 2; b < times.length; a += 2, b += 2) {
                double h = times[b] - times[a];
                residuals[a + 1][i] = z[a + 1][i] - (z[a][i] + z[b][i]) / 2 - h / 8 * (rates[a][i] - rates[b][i]);
                residuals[b][i] = z[b][i] - z[a][i] - h / 6 * (rates[a][i] + 4 * rates[a + 1][i] + rates[b][i]);
            }
        }
        return true;
    }

    /** One over each function's size. A function that is nearly zero throughout is measured against the others. */
    private double[] weights(double[][] z, double[][] step) {
        double[] sizes = new double[size];
        for (int point = 0; point < z.length; point++) {
            for (int i = 0; i < size; i++) {
                sizes[i] = Math.max(sizes[i], Math.abs(z[point][i]) + Math.abs(step[point][i]));
            }
        }
        double floor = Math.max(1e-5, 1e-3 * Vectors.largest(sizes));
        return Arrays.stream(sizes).map(each -> 1 / Math.max(floor, each)).toArray();
    }

    private double length(double[][] step, double[] weights) {
        double length = 0;
        for (double[] row : step) {
            for (int i = 0; i < size; i++) {
                length = Math.max(length, Math.abs(row[i]) * weights[i]);
            }
        }
        return length;
    }
}
