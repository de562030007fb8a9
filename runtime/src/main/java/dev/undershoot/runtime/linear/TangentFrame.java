package dev.undershoot.runtime.linear;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/**
 * Independent coordinates z for small changes of x = (q, v) that keep the constraints: δx = T z and z = P δx.
 *
 * <p>The basis is orthonormal in (q, v / rate). {@link #movedTo} carries it along a path without turning it within the
 * tangent space, which is parallel transport. Then P Ṫ = 0, so the linearised motion is simply ż = P A T z, and no
 * choice of independent coordinates can turn singular on the way.
 */
public final class TangentFrame {
    /** A constraint whose row is this near to the others, as at a dead centre, fixes no direction of its own. */
    private static final double DEPENDENT = 1e-9;

    /** Transport is exact to the square of a step's turn. Beyond this loss of length the frame starts afresh. */
    private static final double LONGEST_TURN = 0.9;

    private final double rate;
    private final SimpleMatrix orthonormal;

    private TangentFrame(double rate, SimpleMatrix orthonormal) {
        this.rate = rate;
        this.orthonormal = orthonormal;
    }

    /**
     * Returns a frame at a state on the constraints.
     *
     * @param rate the pace of the motion in 1/s, which makes velocities comparable to positions
     */
    public static TangentFrame at(Mechanism model, State state, double rate) {
        int size = state.x().length;
        SimpleMatrix normals = normals(model, state, rate);
        if (normals.getNumRows() == 0) {
            return new TangentFrame(rate, SimpleMatrix.identity(size));
        }
        SimpleMatrix directions = normals.svd(false).getV();
        return new TangentFrame(
                rate, Matrices.block(directions, 0, size, normals.getNumRows(), size - normals.getNumRows()));
    }

    /** Returns the frame at a nearby state that differs least from this one. */
    public TangentFrame movedTo(Mechanism model, State state) {
        if (model.signature().multiplierCount() == 0) {
            return this;
        }
        SimpleMatrix moved = orthonormal.copy();
        double[][] normals = normals(model, state, rate).toArray2();
        for (int i = 0; i < normals.length; i++) {
            double length = Vectors.norm(normals[i]);
            if (length > DEPENDENT) {
                SimpleMatrix normal = Matrices.column(normals[i]).divide(length);
                moved = moved.minus(normal.mult(normal.transpose().mult(moved)));
                for (int j = i + 1; j < normals.length; j++) {
                    double along = Vectors.dot(normals[j], normals[i]) / (length * length);
                    Vectors.addScaled(normals[j], -along, normals[i], normals[j]);
                }
            }
        }
        // Newton–Schulz steps give the nearest orthonormal basis, which is the polar factor.
        SimpleMatrix identity = SimpleMatrix.identity(size());
        SimpleMatrix loss = identity.minus(moved.transpose().mult(moved));
        if (!(loss.normF() < LONGEST_TURN)) {
            return at(model, state, rate);
        }
        while (loss.elementMaxAbs() > 1e-13) {
            moved = moved.mult(identity.plus(0.5, loss));
            loss = identity.minus(moved.transpose().mult(moved));
        }
        return new TangentFrame(rate, moved);
    }

    /** Returns the length of z. */
    public int size() {
        return orthonormal.getNumCols();
    }

    /** Returns T, 2n × size. */
    public SimpleMatrix basis() {
        return velocitiesScaled(rate);
    }

    /** Returns P, size × 2n. P T is the identity, and P drops what leaves the constraints. */
    public SimpleMatrix coordinates() {
        return velocitiesScaled(1 / rate).transpose();
    }

    private SimpleMatrix velocitiesScaled(double factor) {
        SimpleMatrix scaled = orthonormal.copy();
        double[] entries = scaled.getDDRM().data;
        for (int i = scaled.getNumElements() / 2; i < scaled.getNumElements(); i++) {
            entries[i] *= factor;
        }
        return scaled;
    }

    /** Returns the gradients of the constraints in (q, v / rate), each of unit length. */
    private static SimpleMatrix normals(Mechanism model, State state, double rate) {
        int size = state.x().length;
        int rows = model.signature().multiplierCount()
                + model.signature().constraints().size();
        double[] jacobian = new double[rows * size];
        model.constraintJacobian(state.q(), state.v(), jacobian);
        Arrays.setAll(jacobian, i -> i % size < size / 2 ? jacobian[i] : jacobian[i] * rate);
        return Matrices.unitRows(Matrices.of(rows, size, jacobian));
    }
}
