package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * How a small change of (q, v) spreads from one row to the next. It only shapes the filter's gains, so a few digits
 * suffice, and it reuses its matrices: a fit needs millions of these, where a design needs hundreds.
 */
final class RowTransition {
    /** In radians of the fastest vibration: a Runge–Kutta step of this length errs in the frequency by 4e-6. */
    private static final double STEP_PHASE = 0.15;

    /** A mode that only decays needs a stable step, not an exact one. */
    private static final double STEP_DECAY = 0.7;

    /** A model that needs more steps than this for one row has gone astray. */
    private static final int MOST_STEPS = 20_000;

    private static final int TAYLOR_TERMS = 3;

    /** ∂v̇/∂u, by rows. */
    final double[] byInput;

    private final Mechanism model;
    private final int n;
    private final double[] byQ;
    private final double[] byV;
    private final double[] normals;
    private final DMatrixRMaj rate;
    private final DMatrixRMaj product;

    RowTransition(Mechanism model) {
        this.model = model;
        n = model.signature().coordinates().size();
        byQ = new double[n * n];
        byV = new double[n * n];
        byInput = new double[n * model.signature().inputs().size()];
        normals = new double
                [2
                        * n
                        * (model.signature().multiplierCount()
                                + model.signature().constraints().size())];
        rate = new DMatrixRMaj(2 * n, 2 * n);
        product = new DMatrixRMaj(2 * n, 2 * n);
    }

    /** Computes exp(A h) at a state. Returns how many steps the predictor needs for that time, or 0 if none will do. */
    int compute(double[] q, double[] v, double[] u, double h, DMatrixRMaj transition) {
        model.forwardDynamicsJacobians(q, v, u, byQ, byV, byInput);
        // The traces of the squares are sums over the eigenvalues, whatever the coordinates' units.
        double needed =
                h * (Math.pow(traceOfSquare(byQ), 0.25) / STEP_PHASE + Math.sqrt(traceOfSquare(byV)) / STEP_DECAY);
        if (!(needed < MOST_STEPS)) {
            return 0;
        }
        int steps = (int) needed + 1;
        int squarings = Integer.SIZE - Integer.numberOfLeadingZeros(steps - 1);
        double part = Math.scalb(h, -squarings);
        for (int i = 0; i < n; i++) {
            rate.unsafe_set(i, n + i, part);
            for (int j = 0; j < n; j++) {
                rate.unsafe_set(n + i, j, part * byQ[i * n + j]);
                rate.unsafe_set(n + i, n + j, part * byV[i * n + j]);
            }
        }
        product.setTo(rate);
        for (int term = TAYLOR_TERMS; term > 0; term--) {
            CommonOps_DDRM.scale(1.0 / term, product, transition);
            for (int i = 0; i < 2 * n; i++) {
                transition.add(i, i, 1);
            }
            if (term > 1) {
                CommonOps_DDRM.mult(rate, transition, product);
            }
        }
        for (int i = 0; i < squarings; i++) {
            CommonOps_DDRM.mult(transition, transition, product);
            transition.setTo(product);
        }
        return steps;
    }

    /** Removes from each column what would leave the constraints at a state. */
    void keepTangent(double[] q, double[] v, DMatrixRMaj columns) {
        int size = 2 * n;
        if (normals.length > 0) {
            model.constraintJacobian(q, v, normals);
        }
        for (int at = 0; at < normals.length; at += size) {
            double square = Vectors.dot(normals, at, normals, at, size);
            for (int later = at + size; later < normals.length && square > 0; later += size) {
                double share = Vectors.dot(normals, at, normals, later, size) / square;
                for (int i = 0; i < size; i++) {
                    normals[later + i] -= share * normals[at + i];
                }
            }
            for (int column = 0; column < size && square > 0; column++) {
                double share = 0;
                for (int i = 0; i < size; i++) {
                    share += normals[at + i] * columns.data[i * size + column] / square;
                }
                for (int i = 0; i < size; i++) {
                    columns.data[i * size + column] -= share * normals[at + i];
                }
            }
        }
    }

    private double traceOfSquare(double[] matrix) {
        double trace = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                trace += matrix[i * n + j] * matrix[j * n + i];
            }
        }
        return Math.abs(trace);
    }
}
