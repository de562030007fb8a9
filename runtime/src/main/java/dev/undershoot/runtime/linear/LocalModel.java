package dev.undershoot.runtime.linear;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.linalg.CentralDifferences;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.StateJacobians;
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
    /**
     * Linearises at a state and an input, in that state's frame. The calling thread must own the model.
     *
     * @throws NoSolutionException if the equations have no finite derivative there
     */
    public static LocalModel at(Mechanism model, State state, double[] u, TangentFrame frame) {
        StateJacobians whole = StateJacobians.at(model, state.q(), state.v(), u);
        SimpleMatrix basis = frame.basis();
        SimpleMatrix coordinates = frame.coordinates();
        LocalModel local = new LocalModel(
                frame,
                coordinates.mult(whole.byState()).mult(basis),
                Matrices.times(coordinates, whole.byInput()),
                Matrices.times(outputJacobian(model, state), basis));
        if (local.a.hasUncountable() || local.b.hasUncountable() || local.c.hasUncountable()) {
            throw new NoSolutionException("The equations of motion have no finite derivative at "
                    + Text.assignments(model.signature().coordinates(), state.q()));
        }
        return local;
    }

    /** Returns (s I − A)⁻¹B at a complex s that is no pole: the real part, and below it the imaginary one. */
    public SimpleMatrix response(double real, double imaginary) {
        SimpleMatrix identity = SimpleMatrix.identity(a.getNumRows());
        SimpleMatrix along = identity.scale(real).minus(a);
        SimpleMatrix across = identity.scale(imaginary);
        return Matrices.stack(along.concatColumns(across.negative()), across.concatColumns(along))
                .solve(Matrices.stack(b, b.scale(0)));
    }

    /** Returns ∂y/∂(q, v), outputs × 2n, by central differences: a model without a normal form has no kernel for it. */
    public static SimpleMatrix outputJacobian(Mechanism model, State state) {
        double[] q = state.q();
        double[] v = state.v();
        return CentralDifferences.jacobian(
                x -> {
                    double[] y = new double[model.signature().outputs().size()];
                    Vectors.split(x, q, v);
                    model.outputs(q, v, y);
                    return y;
                },
                state.x());
    }
}
