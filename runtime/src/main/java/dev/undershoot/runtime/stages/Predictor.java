package dev.undershoot.runtime.stages;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.Vectors;

/** Moves an estimate forward in time and onto the constraints, with a fixed amount of work. Allocates nothing. */
final class Predictor {
    /** A constraint row with less than this share of its square left is one with the others, as at a dead centre. */
    private static final double DEPENDENT = 1e-8;

    private final Mechanism model;
    private final int n;
    private final double[] trialQ;
    private final double[] trialV;
    private final double[] first;
    private final double[] second;
    private final double[] third;
    private final double[] multipliers;
    private final double[] gaps;
    private final double[] offsets;
    private final double[] closing;
    private final double[] rolling;
    private final double[] rows;
    private final double[] residuals;

    Predictor(Mechanism model) {
        this.model = model;
        Signature signature = model.signature();
        n = signature.coordinates().size();
        trialQ = new double[n];
        trialV = new double[n];
        first = new double[n];
        second = new double[n];
        third = new double[n];
        multipliers = new double[signature.multiplierCount()];
        gaps = new double[signature.constraints().size()];
        offsets = new double[signature.velocityConstraints().size()];
        closing = new double[gaps.length * n];
        rolling = new double[offsets.length * n];
        rows = new double[multipliers.length * n];
        residuals = new double[multipliers.length];
    }

    /** Takes a step of Kutta's third-order method: the cheapest explicit one under which an undamped swing does not grow. */
    void advance(double[] q, double[] v, double[] u, double h) {
        model.forwardDynamics(q, v, u, first, multipliers);
        for (int i = 0; i < n; i++) {
            trialQ[i] = q[i] + h / 2 * v[i];
            trialV[i] = v[i] + h / 2 * first[i];
        }
        model.forwardDynamics(trialQ, trialV, u, second, multipliers);
        for (int i = 0; i < n; i++) {
            trialQ[i] = q[i] + h * (v[i] + h * first[i]);
            trialV[i] = v[i] + h * (2 * second[i] - first[i]);
        }
        model.forwardDynamics(trialQ, trialV, u, third, multipliers);
        for (int i = 0; i < n; i++) {
            q[i] += h * (v[i] + h / 6 * (first[i] + 2 * second[i]));
            v[i] += h / 6 * (first[i] + 4 * second[i] + third[i]);
        }
    }

    /** Takes one Newton step of least length onto the constraints. An estimate is never far from them, so one will do. */
    void project(double[] q, double[] v) {
        if (multipliers.length == 0) {
            return;
        }
        model.constraints(q, gaps, closing);
        model.velocityConstraints(q, rolling, offsets);
        System.arraycopy(closing, 0, rows, 0, closing.length);
        System.arraycopy(rolling, 0, rows, closing.length, rolling.length);
        for (int i = 0; i < residuals.length; i++) {
            residuals[i] = Vectors.dot(rows, i * n, v, 0, n) + (i < gaps.length ? 0 : offsets[i - gaps.length]);
        }
        // Gram–Schmidt makes the rows orthogonal, so that each can be corrected by itself.
        for (int i = 0; i < residuals.length; i++) {
            double whole = Vectors.dot(rows, i * n, rows, i * n, n);
            for (int j = 0; j < i; j++) {
                double along = Vectors.dot(rows, i * n, rows, j * n, n);
                subtractRow(j, along, rows, i * n);
                residuals[i] -= along * residuals[j];
                if (i < gaps.length) {
                    gaps[i] -= along * gaps[j];
                }
            }
            double left = Vectors.dot(rows, i * n, rows, i * n, n);
            double scale = left > DEPENDENT * whole ? 1 / Math.sqrt(left) : 0;
            for (int k = 0; k < n; k++) {
                rows[i * n + k] *= scale;
            }
            residuals[i] *= scale;
            subtractRow(i, residuals[i], v, 0);
            if (i < gaps.length) {
                gaps[i] *= scale;
                subtractRow(i, gaps[i], q, 0);
            }
        }
    }

    private void subtractRow(int row, double factor, double[] from, int at) {
        for (int k = 0; k < n; k++) {
            from[at + k] -= factor * rows[row * n + k];
        }
    }
}
