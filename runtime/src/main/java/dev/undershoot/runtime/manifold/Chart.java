package dev.undershoot.runtime.manifold;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.Lu;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/** The map Φ from x = (q, v) to (constraints, ξ, η), linearised at one state at a time, and its inverse. */
public final class Chart {
    /** After a Newton step this short, what remains is its square. */
    private static final double CONVERGED = 2e-7;

    private static final int ITERATIONS = 12;
    private static final double SHORTEST_STRIDE = 1e-7;
    private static final int MOST_STRIDES = 400;

    /** In radians or metres: how far a Newton step after the first may move a coordinate. */
    private static final double LONGEST_CORRECTION = 0.1;

    private final Mechanism model;
    private final int n;
    private final int size;
    private final int[] outputRows;
    private final double[] q;
    private final double[] v;
    private final double[] phi;
    private final double[] phiJacobian;
    private final double[] etaDot;
    private final double[] etaDotJacobian;
    private final double[] step;
    private final double[] trial;
    private final Lu lu;

    /** Makes a chart on its own copy of the model, which must have a vector relative degree. */
    public Chart(Mechanism model) {
        Signature signature = model.signature();
        if (!signature.trackable()) {
            throw new SetupException(
                    "reference", signature.name() + " cannot track a reference: " + signature.trackingObstacle());
        }
        this.model = model.copy();
        n = signature.coordinates().size();
        size = 2 * n;
        outputRows = new int[signature.outputs().size() + 1];
        outputRows[0] = signature.multiplierCount() + signature.constraints().size();
        for (int i = 1; i < outputRows.length; i++) {
            outputRows[i] = outputRows[i - 1] + signature.relativeDegree().get(i - 1);
        }
        q = new double[n];
        v = new double[n];
        phi = new double[size];
        phiJacobian = new double[size * size];
        etaDot = new double[signature.internalCoordinates().size()];
        etaDotJacobian = new double[etaDot.length * size];
        step = new double[size];
        trial = new double[size];
        lu = new Lu(size);
    }

    /** Returns the chart's own copy of the model. */
    public Mechanism model() {
        return model;
    }

    /** Returns the length of x and of Φ. */
    public int size() {
        return size;
    }

    public int outputCount() {
        return outputRows.length - 1;
    }

    /** Returns the row of Φ that holds an output. Its derivatives follow. */
    public int outputRow(int output) {
        return outputRows[output];
    }

    public int degree(int output) {
        return outputRows[output + 1] - outputRows[output];
    }

    /** Returns the row of Φ where η starts. */
    public int etaRow() {
        return outputRows[outputRows.length - 1];
    }

    public int etaSize() {
        return etaDot.length;
    }

    /** Returns Φ(x) as a new array. */
    public double[] phi(double[] x) {
        double[] values = new double[size];
        Vectors.split(x, q, v);
        model.normalForm(q, v, values);
        return values;
    }

    /** Returns η at x as a new array. */
    public double[] eta(double[] x) {
        return Arrays.copyOfRange(phi(x), etaRow(), size);
    }

    /** Evaluates Φ, η̇ and their Jacobians at x, without factoring. */
    public void evaluate(double[] x) {
        Vectors.split(x, q, v);
        model.normalFormJacobians(q, v, phi, phiJacobian, etaDot, etaDotJacobian);
    }

    /** Evaluates and factors Φ′ at x. Returns false if it is singular there. */
    public boolean linearize(double[] x) {
        evaluate(x);
        return lu.factor(phiJacobian);
    }

    /** Returns the last Φ′, by rows. The next evaluation overwrites it. */
    public double[] jacobian() {
        return phiJacobian;
    }

    /** Returns the last η̇. The next evaluation overwrites it. */
    public double[] etaDot() {
        return etaDot;
    }

    /** Returns the sign of the last det Φ′, which tells the two sides of a singularity apart. */
    public int orientation() {
        return lu.orientation();
    }

    /** Computes ∂η̇/∂η by rows, at the last linearisation. */
    public void internalJacobian(double[] out) {
        int count = etaDot.length;
        for (int j = 0; j < count; j++) {
            tangent(etaRow() + j);
            for (int i = 0; i < count; i++) {
                out[i * count + j] = Vectors.dot(etaDotJacobian, i * size, step, 0, size);
            }
        }
    }

    /** Returns ∂x/∂(ξ, η) at the last linearisation. */
    public SimpleMatrix tangents() {
        SimpleMatrix tangents = new SimpleMatrix(size, size - outputRows[0]);
        for (int j = 0; j < tangents.getNumCols(); j++) {
            tangent(outputRows[0] + j);
            tangents.setColumn(j, 0, step);
        }
        return tangents;
    }

    /** Returns ∂η̇/∂(ξ, η) at the last linearisation. */
    public SimpleMatrix internalSensitivity() {
        return Matrices.times(Matrices.of(etaDot.length, size, etaDotJacobian), tangents());
    }

    /** Returns how far x moves for a unit of each internal coordinate, at the last linearisation. */
    public double[] internalUnits() {
        double[] units = new double[etaDot.length];
        for (int j = 0; j < units.length; j++) {
            tangent(etaRow() + j);
            units[j] = Vectors.largest(step);
        }
        return units;
    }

    /** Returns whether an internal coordinate is one of q, and not a momentum, at the last evaluation. */
    public boolean isPosition(int internal) {
        return Vectors.largest(phiJacobian, (etaRow() + internal) * size + n, n) == 0;
    }

    /** Solves Φ(x) = target by Newton's method from x, which stays as it is on failure. Leaves η̇ of the solution. */
    public boolean solve(double[] target, double[] x) {
        System.arraycopy(x, 0, trial, 0, size);
        double lastLength = Double.POSITIVE_INFINITY;
        int side = 0;
        for (int iteration = 0; iteration < ITERATIONS && linearize(trial); iteration++) {
            Vectors.addScaled(target, -1, phi, step);
            lu.solve(step);
            Vectors.addScaled(trial, 1, step, trial);
            double turn = Vectors.largest(step, 0, n);
            double length = Math.max(turn, Vectors.largest(step, n, n) / (1 + Vectors.largest(trial, n, n)));
            // A second step that is long, or steps that stop shrinking, may be heading for another branch.
            if (side * orientation() < 0
                    || (iteration > 0 && turn > LONGEST_CORRECTION)
                    || (iteration > 1 && length > lastLength / 2)) {
                return false;
            }
            if (length <= CONVERGED) {
                for (int i = 0; i < etaDot.length; i++) {
                    etaDot[i] += Vectors.dot(etaDotJacobian, i * size, step, 0, size);
                }
                System.arraycopy(trial, 0, x, 0, size);
                return true;
            }
            side = orientation();
            lastLength = length;
        }
        return false;
    }

    /** Like {@link #solve}, along a straight line in Φ. On failure x is the last state that was reached. */
    public boolean follow(double[] target, double[] x) {
        if (solve(target, x)) {
            return true;
        }
        double[] origin = phi(x);
        double[] way = Vectors.difference(target, origin);
        double[] waypoint = new double[size];
        double done = 0;
        double stride = 0.5;
        for (int tries = 0; done < 1 && stride > SHORTEST_STRIDE && tries < MOST_STRIDES; tries++) {
            double next = Math.min(1, done + stride);
            Vectors.addScaled(origin, next, way, waypoint);
            if (solve(waypoint, x)) {
                done = next;
                stride *= 1.5;
            } else {
                stride /= 4;
            }
        }
        return done == 1;
    }

    private void tangent(int row) {
        Arrays.fill(step, 0);
        step[row] = 1;
        lu.solve(step);
    }
}
