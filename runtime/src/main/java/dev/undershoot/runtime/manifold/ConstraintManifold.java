package dev.undershoot.runtime.manifold;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.SaddlePoint;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;

/**
 * Projects states onto the constraints in the metric of M, and tells how close a pose is to a singular one. Closeness
 * is each row's pivot as a share of the largest that it has had, which no choice of units changes.
 */
public final class ConstraintManifold {
    /** Below this share a row is not corrected: rounding would be magnified by more than the drift it removes. */
    private static final double UNRESOLVED = 1e-9;

    private static final int ITERATIONS = 10;

    /** Old factors leave a small part of each correction undone, so they are done once corrections are this slight. */
    private static final double SLIGHT_MOVE = 1e-12;

    private static final double SLIGHT_SPEED = 3e-11;

    /** Old factors serve only above this regularity, since near a singular pose everything changes fast. */
    private static final double REGULAR = 0.05;

    private final Mechanism model;
    private final int n;
    private final int nonholonomic;
    private final int count;
    private final SaddlePoint positions;
    private final SaddlePoint velocities;
    private final double[] mass;
    private final double[] inputMatrix;
    private final StackedConstraints constraints;
    private final double[] rows;
    private final double[] gaps;
    private final double[] bias;
    private final double[] correction;
    private final double[] peaks;
    private final Projector positionProjector;
    private final Projector velocityProjector;
    private boolean hasProjectors;
    private double regularity = 1;

    /** Starts near the pose q, and uses the model as its own. */
    public ConstraintManifold(Mechanism model, double[] q) {
        this.model = model;
        n = q.length;
        nonholonomic = model.signature().velocityConstraints().size();
        count = model.signature().multiplierCount();
        velocities = new SaddlePoint(n, count);
        positions = nonholonomic == 0 ? velocities : new SaddlePoint(n, count - nonholonomic);
        mass = new double[n * n];
        inputMatrix = new double[n * model.signature().inputs().size()];
        constraints = new StackedConstraints(model);
        rows = constraints.rows();
        gaps = constraints.gaps();
        bias = new double[count];
        correction = new double[n];
        peaks = new double[count];
        velocityProjector = new Projector(n, count);
        positionProjector = nonholonomic == 0 ? velocityProjector : new Projector(n, gaps.length);
        // The start may itself be singular, so a pose beside it sets the first measure.
        factorAt(Vectors.beside(q, 1e-3));
        factorAt(q);
        if (regularity < 0.01) {
            factorAt(Vectors.beside(q, 0.3));
            factorAt(q);
        }
    }

    /** Factors M and C at a pose. Returns false if M is not positive definite. */
    public boolean factorAt(double[] q) {
        hasProjectors = false;
        model.massMatrix(q, mass);
        constraints.evaluate(q);
        if (!velocities.factor(mass, rows)) {
            return false;
        }
        regularity = 1;
        for (int i = 0; i < count; i++) {
            double pivot = velocities.pivot(i);
            if (pivot > peaks[i]) {
                peaks[i] = pivot;
                velocities.setFloor(i, UNRESOLVED * pivot);
                if (nonholonomic > 0 && i >= nonholonomic) {
                    positions.setFloor(i - nonholonomic, UNRESOLVED * pivot);
                }
            } else {
                regularity = Math.min(regularity, peaks[i] > 0 ? pivot / peaks[i] : 0);
            }
        }
        return true;
    }

    /** Returns 1 far from singular poses and 0 at one, for the pose last factored. It falls with distance squared. */
    public double regularity() {
        return regularity;
    }

    /** Solves for v̇ and (μ, λ) at the pose last factored, singular or not. Returns whether they are finite. */
    public boolean accelerate(double[] q, double[] v, double[] u, double[] a, double[] multipliers) {
        model.forces(q, v, a);
        model.inputMatrix(q, inputMatrix);
        Vectors.multiply(inputMatrix, u, correction);
        Vectors.addScaled(a, 1, correction, a);
        model.constraintBias(q, v, multipliers);
        velocities.solve(a, multipliers);
        return Vectors.finite(a) && Vectors.finite(multipliers);
    }

    /** Computes the acceleration that a unit force on a coordinate causes, at the pose last factored. */
    public void mobility(int coordinate, double[] acceleration) {
        Arrays.fill(acceleration, 0);
        acceleration[coordinate] = 1;
        respond(acceleration, bias);
    }

    /** Overwrites forces with the acceleration that they cause at the pose last factored, and computes their (μ, λ). */
    public void respond(double[] forces, double[] multipliers) {
        Arrays.fill(multipliers, 0);
        velocities.solve(forces, multipliers);
    }

    /** Moves (q, v) onto the constraints, and leaves the factors of that pose. Returns false if it cannot. */
    public boolean project(double[] q, double[] v) {
        for (int iteration = 0; iteration < ITERATIONS && factorAt(q); iteration++) {
            if (gaps.length > 0 && nonholonomic > 0) {
                positions.factor(mass, constraints.positionRows());
            }
            Arrays.fill(correction, 0);
            if (gaps.length > 0) {
                positions.solve(correction, gaps);
            }
            Vectors.addScaled(q, 1, correction, q);
            // The factors are of the pose before the step, which matters more the nearer a singular pose is.
            if (Vectors.largest(correction) <= Math.max(1e-7 * regularity, 1e-11 * (1 + Vectors.largest(q)))) {
                velocityResiduals(q, v);
                Arrays.fill(correction, 0);
                velocities.solve(correction, bias);
                Vectors.addScaled(v, 1, correction, v);
                return true;
            }
        }
        return false;
    }

    /**
     * Does the same for a state on a motion, several times faster. The factors stay those of an earlier pose while that
     * was regular, and the constraints have hardly turned since.
     */
    public boolean follow(double[] q, double[] v) {
        for (int iteration = 0; iteration < ITERATIONS && hasProjectors; iteration++) {
            velocityResiduals(q, v);
            if (iteration == 0 && !velocityProjector.fits(rows)) {
                break;
            }
            boolean placed = positionProjector.correct(gaps, q, SLIGHT_MOVE);
            if (velocityProjector.correct(bias, v, SLIGHT_SPEED) && placed) {
                return true;
            }
        }
        if (!project(q, v)) {
            return false;
        }
        hasProjectors = regularity > REGULAR;
        if (hasProjectors) {
            velocityProjector.takeFrom(velocities);
            if (nonholonomic > 0) {
                positionProjector.takeFrom(positions);
            }
        }
        return true;
    }

    /** Returns the largest entry of g, G v and J v + j. */
    public double drift(double[] q, double[] v) {
        velocityResiduals(q, v);
        return Math.max(Vectors.largest(gaps), Vectors.largest(bias));
    }

    private void velocityResiduals(double[] q, double[] v) {
        constraints.evaluate(q);
        constraints.velocityGaps(v, bias);
    }
}
