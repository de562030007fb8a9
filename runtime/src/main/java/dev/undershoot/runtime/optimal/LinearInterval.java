package dev.undershoot.runtime.optimal;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Lu;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.linear.LocalModel;
import dev.undershoot.runtime.mechanics.State;
import java.util.Optional;
import org.ejml.simple.SimpleMatrix;

/**
 * One interval of an iterate, linearised, with its accelerations eliminated. Each row is an affine function of
 * (δu⁺ − δu, z, δu, 1), where z changes the state at the start in its tangent frame, and δu and δu⁺ change the input at
 * the start and at the end.
 */
final class LinearInterval {
    /** The state (q, v) at the end. */
    final double[][] end;

    /** (z, δu) of the next interval. */
    final double[][] next;

    /** T of the tangent frame at the start. */
    private final SimpleMatrix basis;

    /** The change of the accelerations for each column in turn. A long move keeps thousands, so it is one array. */
    private final double[] accelerations;

    private LinearInterval(int m, SimpleMatrix basis) {
        this.basis = basis;
        int width = 2 * m + basis.getNumCols() + 1;
        end = new double[basis.getNumRows()][width];
        next = new double[basis.getNumCols() + m][width];
        accelerations = new double[width * Radau3.POINTS * basis.getNumRows() / 2];
    }

    /** Adds the change that a vector gives to the state at the start and to the accelerations. */
    void apply(double[] vector, double[] state, double[] a) {
        int m = next.length - basis.getNumCols();
        for (int j = 0; j < basis.getNumCols(); j++) {
            for (int i = 0; i < state.length; i++) {
                state[i] += vector[m + j] * basis.get(i, j);
            }
        }
        for (int column = 0; column < vector.length; column++) {
            for (int i = 0; i < a.length; i++) {
                a[i] += vector[column] * accelerations[column * a.length + i];
            }
        }
    }

    /** Linearises intervals, with scratch space of its own. */
    static final class Builder {
        /** The last interval's outputs at each of the Radau points, one whole vector after the other. */
        final double[][] outputs;

        /** For each column, the change of the state at the start, and of the accelerations. */
        private final double[][] starts;

        private final double[][] accelerations;

        private final Mechanism model;
        private final int n;
        private final int m;
        private final double[] x;
        private final double[] q;
        private final double[] v;
        private final double[] y;
        private final double[] a;
        private final double[] multipliers;
        private final double[] byQ;
        private final double[] byV;
        private final double[] byU;
        private final double[] newton;
        private final Lu lu;

        /** Takes the length of z. */
        Builder(Mechanism model, int size) {
            this.model = model;
            n = model.signature().coordinates().size();
            m = model.signature().inputs().size();
            x = new double[2 * n];
            q = new double[n];
            v = new double[n];
            y = new double[model.signature().outputs().size()];
            a = new double[n];
            multipliers = new double[model.signature().multiplierCount()];
            byQ = new double[n * n];
            byV = new double[n * n];
            byU = new double[n * m];
            newton = new double[Radau3.POINTS * n * Radau3.POINTS * n];
            lu = new Lu(Radau3.POINTS * n);
            int width = 2 * m + size + 1;
            outputs = new double[Radau3.POINTS * y.length][width];
            starts = new double[width][2 * n];
            accelerations = new double[width][Radau3.POINTS * n];
        }

        /**
         * Returns nothing if the equations are not finite or the step is singular.
         *
         * @param basis T of the tangent frame at the start
         * @param coordinates P of that at the end
         */
        Optional<LinearInterval> linearize(Iterate iterate, int k, SimpleMatrix basis, SimpleMatrix coordinates) {
            int size = basis.getNumCols();
            LinearInterval interval = new LinearInterval(m, basis);
            for (int j = 0; j < size; j++) {
                for (int i = 0; i < 2 * n; i++) {
                    starts[m + j][i] = basis.get(i, j);
                }
            }
            for (int point = 0; point < Radau3.POINTS; point++) {
                addDynamics(iterate, k, point);
            }
            if (!lu.factor(newton)) {
                return Optional.empty();
            }
            for (int column = 0; column < accelerations.length; column++) {
                lu.solve(accelerations[column]);
                System.arraycopy(
                        accelerations[column],
                        0,
                        interval.accelerations,
                        column * Radau3.POINTS * n,
                        Radau3.POINTS * n);
            }
            for (int point = 0; point < Radau3.POINTS; point++) {
                addOutputs(iterate, k, point, interval);
            }
            link(iterate.states[k + 1], coordinates, interval);
            return Optional.of(interval);
        }

        /** Fills a point's rows of the collocation equations a = f(q, v, u), and of their right sides. */
        private void addDynamics(Iterate iterate, int k, int point) {
            Radau3.Integrals at = Radau3.atPoint(point);
            double h = iterate.width(k);
            double[] u = iterate.input(k, at.share());
            moveTo(iterate, k, at);
            model.forwardDynamics(q, v, u, a, multipliers);
            model.forwardDynamicsJacobians(q, v, u, byQ, byV, byU);
            int last = accelerations.length - 1;
            for (int i = 0; i < n; i++) {
                int row = point * n + i;
                for (int other = 0; other < Radau3.POINTS; other++) {
                    for (int j = 0; j < n; j++) {
                        newton[(row * Radau3.POINTS + other) * n + j] =
                                -h * (h * at.twice()[other] * byQ[i * n + j] + at.once()[other] * byV[i * n + j]);
                    }
                }
                newton[row * Radau3.POINTS * n + row] += 1;
                for (int j = 0; j < m; j++) {
                    accelerations[j][row] = at.share() * byU[i * m + j];
                    accelerations[last - m + j][row] = byU[i * m + j];
                }
                for (int column = m; column < last - m; column++) {
                    double[] start = starts[column];
                    accelerations[column][row] = Vectors.dot(byQ, i * n, start, 0, n)
                            + h * at.share() * Vectors.dot(byQ, i * n, start, n, n)
                            + Vectors.dot(byV, i * n, start, n, n);
                }
                accelerations[last][row] = a[i] - iterate.accelerations[k][row];
            }
        }

        /** Fills a point's outputs, and leaves its state in {@code end}: the last point is the end. */
        private void addOutputs(Iterate iterate, int k, int point, LinearInterval interval) {
            Radau3.Integrals at = Radau3.smoothAtPoint(point);
            moveTo(iterate, k, at);
            model.outputs(q, v, y);
            double[] slopes = LocalModel.outputJacobian(model, State.of(x)).getDDRM().data;
            double[] change = new double[2 * n];
            int last = starts.length - 1;
            for (int column = 0; column <= last; column++) {
                Radau3.advance(starts[column], accelerations[column], iterate.width(k), at, change);
                for (int i = 0; i < y.length; i++) {
                    outputs[point * y.length + i][column] =
                            Vectors.dot(slopes, i * 2 * n, change, 0, 2 * n) + (column == last ? y[i] : 0);
                }
                for (int i = 0; i < change.length && point == Radau3.POINTS - 1; i++) {
                    interval.end[i][column] = change[i] + (column == last ? x[i] : 0);
                }
            }
        }

        /** The gap to the next node's state becomes the constant of the next z. */
        private void link(double[] node, SimpleMatrix coordinates, LinearInterval interval) {
            int size = coordinates.getNumRows();
            int last = starts.length - 1;
            for (int row = 0; row < size; row++) {
                double gap = 0;
                for (int i = 0; i < 2 * n; i++) {
                    double factor = coordinates.get(row, i);
                    if (factor != 0) {
                        Vectors.addScaled(interval.next[row], factor, interval.end[i], interval.next[row]);
                        gap += factor * (interval.end[i][last] - node[i]);
                    }
                }
                interval.next[row][last] = gap;
            }
            for (int j = 0; j < m; j++) {
                interval.next[size + j][j] = 1;
                interval.next[size + j][last - m + j] = 1;
            }
        }

        private void moveTo(Iterate iterate, int k, Radau3.Integrals at) {
            Radau3.advance(iterate.states[k], iterate.accelerations[k], iterate.width(k), at, x);
            Vectors.split(x, q, v);
        }
    }
}
