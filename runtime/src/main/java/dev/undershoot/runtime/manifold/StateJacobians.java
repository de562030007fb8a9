package dev.undershoot.runtime.manifold;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import org.ejml.simple.SimpleMatrix;

/**
 * The derivatives of ẋ = (v, v̇), in all of x = (q, v).
 *
 * @param byState 2n × 2n
 * @param byInput 2n × inputs
 */
public record StateJacobians(SimpleMatrix byState, SimpleMatrix byInput) {
    /** Differentiates at a state and an input. The calling thread must own the model. */
    public static StateJacobians at(Mechanism model, double[] q, double[] v, double[] u) {
        int n = q.length;
        double[] byQ = new double[n * n];
        double[] byV = new double[n * n];
        double[] byU = new double[n * u.length];
        model.forwardDynamicsJacobians(q, v, u, byQ, byV, byU);
        SimpleMatrix byState = new SimpleMatrix(2 * n, 2 * n);
        byState.insertIntoThis(0, n, SimpleMatrix.identity(n));
        byState.insertIntoThis(n, 0, Matrices.of(n, n, byQ));
        byState.insertIntoThis(n, n, Matrices.of(n, n, byV));
        return new StateJacobians(byState, Matrices.of(2 * n, u.length, Vectors.concat(new double[byU.length], byU)));
    }
}
