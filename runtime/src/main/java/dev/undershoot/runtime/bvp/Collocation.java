package dev.undershoot.runtime.bvp;

import dev.undershoot.runtime.linalg.BandSystem;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.List;

/**
 * Solves ż = F(t, z) with conditions at both ends, by Simpson (Lobatto IIIA) collocation and damped Newton steps.
 * Even points are nodes and odd points their midpoints. The unknowns are the nodes' values, so the Jacobian is banded:
 *
 * <pre>
 * [ start           ]
 * [  L  R           ]      one block row (L R) for each interval
 * [     L  R        ]
 * [        …  …     ]
 * [            end  ]
 * </pre>
 */
public final class Collocation {
    private static final int ITERATIONS = 30;

    private final Field field;
    private final double[] times;
    private final int size;
    private final List<Condition> atStart;
    private final List<Condition> atEnd;
    private final double[][] rates;
    private final double[][] jacobians;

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
                return Vectors.dot(row, 0, z, 0, row.length) - value;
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
                return Vectors.dot(row, 0, rate, 0, row.length);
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
        jacobians = new double[times.length][size * size];
    }

    /** Improves a guess, one row for each point, to the relative tolerance. Returns false if Newton's method fails. */
    public boolean solve(double[][] z, double tolerance) {
        double[] step = new double[size * (times.length / 2 + 1)];
        double[] next = new double[step.length];
        if (!residuals(z, step)) {
            return false;
        }
        for (int iteration = 0; iteration < ITERATIONS && size > 0; iteration++) {
            BandSystem system = jacobian(z);
            if (!system.factor()) {
                return false;
            }
            system.solve(step);
            double[] weights = weights(z, step);
            double length = length(step, weights);
            double share = 1;
            double left;
            move(z, step, -1);
            // The next step, taken with the same factors, must be shorter: a test that no scaling can fool.
            while (!((left = remaining(z, system, next, weights)) <= Math.max(tolerance, (1 - share / 4) * length))) {
                share /= 2;
                move(z, step, share);
                if (share < 0.01) {
                    return false;
                }
            }
            if (left <= tolerance) {
                return true;
            }
            System.arraycopy(next, 0, step, 0, step.length);
        }
        return size == 0;
    }

    /** Returns F at a point of the solution. */
    public double[] rate(int point) {
        return rates[point];
    }

    private double remaining(double[][] z, BandSystem system, double[] residuals, double[] weights) {
        if (!residuals(z, residuals)) {
            return Double.POSITIVE_INFINITY;
        }
        double[] step = residuals.clone();
        system.solve(step);
        return length(step, weights);
    }

    private boolean residuals(double[][] z, double[] out) {
        for (int b = 0; b < times.length; b += 2) {
            if (!field.evaluate(b, z[b], rates[b], jacobians[b]) || (b > 0 && !interval(z, b, out))) {
                return false;
            }
        }
        double[] gradient = new double[size];
        int last = times.length - 1;
        for (int i = 0; i < atStart.size(); i++) {
            out[i] = atStart.get(i).evaluate(z[0], rates[0], jacobians[0], gradient);
        }
        for (int i = 0; i < atEnd.size(); i++) {
            out[out.length - atEnd.size() + i] = atEnd.get(i).evaluate(z[last], rates[last], jacobians[last], gradient);
        }
        return Vectors.finite(out);
    }

    private boolean interval(double[][] z, int b, double[] out) {
        int a = b - 2;
        int middle = b - 1;
        double h = times[b] - times[a];
        for (int i = 0; i < size; i++) {
            z[middle][i] = (z[a][i] + z[b][i]) / 2 + h / 8 * (rates[a][i] - rates[b][i]);
        }
        if (!field.evaluate(middle, z[middle], rates[middle], jacobians[middle])) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            out[atStart.size() + a / 2 * size + i] =
                    z[b][i] - z[a][i] - h / 6 * (rates[a][i] + 4 * rates[middle][i] + rates[b][i]);
        }
        return true;
    }

    private BandSystem jacobian(double[][] z) {
        int intervals = times.length / 2;
        int top = atStart.size();
        BandSystem system = new BandSystem((intervals + 1) * size, top + size - 1, 2 * size - top - 1);
        conditionRows(system, atStart, z, 0, 0);
        conditionRows(system, atEnd, z, times.length - 1, top + intervals * size);
        for (int k = 0; k < intervals; k++) {
            double h = times[2 * k + 2] - times[2 * k];
            double[] middle = jacobians[2 * k + 1];
            for (int side = 0; side < 2; side++) {
                double[] node = jacobians[2 * (k + side)];
                int sign = 2 * side - 1;
                for (int entry = 0; entry < size * size; entry++) {
                    int i = entry / size;
                    int j = entry % size;
                    double product = 0;
                    for (int l = 0; l < size; l++) {
                        product += middle[i * size + l] * node[l * size + j];
                    }
                    double value = sign * ((i == j ? 1 : 0) + h * h / 12 * product)
                            - h / 6 * (node[entry] + 2 * middle[entry]);
                    system.set(top + k * size + i, (k + side) * size + j, value);
                }
            }
        }
        return system;
    }

    private void conditionRows(BandSystem system, List<Condition> conditions, double[][] z, int point, int firstRow) {
        double[] gradient = new double[size];
        for (int i = 0; i < conditions.size(); i++) {
            conditions.get(i).evaluate(z[point], rates[point], jacobians[point], gradient);
            for (int j = 0; j < size; j++) {
                system.set(firstRow + i, point / 2 * size + j, gradient[j]);
            }
        }
    }

    private void move(double[][] z, double[] step, double share) {
        for (int i = 0; i < step.length; i++) {
            z[2 * (i / size)][i % size] += share * step[i];
        }
    }

    /** One over each function's size. A function that is nearly zero throughout is measured against the others. */
    private double[] weights(double[][] z, double[] step) {
        double[] weights = new double[size];
        for (int i = 0; i < step.length; i++) {
            weights[i % size] = Math.max(weights[i % size], Math.abs(z[2 * (i / size)][i % size]) + Math.abs(step[i]));
        }
        double floor = Math.max(1e-5, 1e-3 * Vectors.largest(weights));
        for (int i = 0; i < size; i++) {
            weights[i] = 1 / Math.max(floor, weights[i]);
        }
        return weights;
    }

    private double length(double[] step, double[] weights) {
        double length = 0;
        for (int i = 0; i < step.length; i++) {
            length = Math.max(length, Math.abs(step[i]) * weights[i % size]);
        }
        return length;
    }
}
