package dev.undershoot.runtime.linear;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.text.Text;
import org.ejml.simple.SimpleMatrix;

/**
 * A mechanism linearised at one point of a path: ż = A z + B δu and δy = C z, in a {@link TangentFrame}. The matrices
 * are never changed once made.
 *
 * @param a size × size
 * @param b size × inputs
 * @param c outputs × size
 */
public record LocalModel(TangentFrame frame, SimpleMatrix a, SimpleMatrix b, SimpleMatrix c) {
    /** The cube root of the rounding error, which is the best step for central differences. */
    private static final double DIFFERENCE_STEP = 6e-6;

    /**
     * Linearises at a state and an input, in that state's frame. The calling thread must own the model.
     *
     * @throws NoSolutionException if the equations have no finite derivative there
     */
    public static LocalModel at(Mechanism model, State state, double[] u, TangentFrame frame) {
        int n = state.q().length;
        double[] byQ = new double[n * n];
        double[] byV = new double[n * n];
        double[] byU = new double[n * u.length];
        model.forwardDynamicsJacobians(state.q(), state.v(), u, byQ, byV, byU);
        SimpleMatrix whole = new SimpleMatrix(2 * n, 2 * n);
        whole.insertIntoThis(0, n, SimpleMatrix.identity(n));
        whole.insertIntoThis(n, 0, Matrices.of(n, n, byQ));
        whole.insertIntoThis(n, n, Matrices.of(n, n, byV));
        SimpleMatrix basis = frame.basis();
        SimpleMatrix coordinates = frame.coordinates();
        LocalModel local = new LocalModel(
                frame,
                coordinates.mult(whole).mult(basis),
                Matrices.times(coordinates, Matrices.of(2 * n, u.length, Vectors.concat(new double[byU.length], byU))),
                Matrices.times(outputJacobian(model, state), basis));
        if (local.a.hasUncountable() || local.b.hasUncountable() || local.c.hasUncountable()) {
            throw new NoSolutionException("The equations of motion have no finite derivative at "
                    + Text.assignments(model.signature().coordinates(), state.q()));
        }
        return local;
    }

    /** Returns ∂y/∂(q, v), outputs × 2n, by central differences: a model without a normal form has no kernel for it. */
    public static SimpleMatrix outputJacobian(Mechanism model, State state) {
        double[] q = state.q();
        double[] v = state.v();
        double[] above = new double[model.signature().outputs().size()];
        double[] below = new double[above.length];
        SimpleMatrix jacobian = new SimpleMatrix(above.length, 2 * q.length);
        for (int column = 0; column < 2 * q.length; column++) {
            double[] part = column < q.length ? q : v;
            int i = column % q.length;
            double middle = part[i];
            part[i] = middle + DIFFERENCE_STEP;
            model.outputs(q, v, above);
            part[i] = middle - DIFFERENCE_STEP;
            model.outputs(q, v, below);
            part[i] = middle;
            for (int row = 0; row < above.length; row++) {
                // An angle may jump by a turn between the two sides.
                jacobian.set(
                        row, column, Math.IEEEremainder(above[row] - below[row], 2 * Math.PI) / (2 * DIFFERENCE_STEP));
            }
        }
        return jacobian;
    }
}
