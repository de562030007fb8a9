package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.ConstraintManifold;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The acceleration for an integrator, also through singular poses. Near one, the surfaces g = ε turn off onto another
 * branch, so each trial state is projected first. Right at one, rounding decides the direction of the constraint
 * forces, so the acceleration is interpolated from both sides.
 */
final class ConstrainedMotion {
    /** Below this regularity, a fifth of the way from a singular pose, a step's drift starts to bend the motion. */
    private static final double NEAR = 0.04;

    /** Below this one, rounding shows in the constraint forces. */
    private static final double SINGULAR = 1e-6;

    /** The range of distances to both sides in which regular poses are sought. */
    private static final double SHORTEST_REACH = 1e-5;

    private static final double LONGEST_REACH = 0.05;

    /** A cubic through four points, read in the middle. */
    private static final double[] OFFSETS = {-1, 1, -2, 2};

    private static final double[] WEIGHTS = {2.0 / 3, 2.0 / 3, -1.0 / 6, -1.0 / 6};

    private final Mechanism model;
    private final ConstraintManifold manifold;
    private final double[] movedQ;
    private final double[] movedV;
    private final double[] side;
    private final double[] multipliers;

    /** Samples have their own factors, so that the motion does not depend on what is recorded. */
    private @Nullable ConstraintManifold samples;

    private boolean near;
    private boolean adrift;

    ConstrainedMotion(Mechanism model, double[] q) {
        this.model = model;
        manifold = new ConstraintManifold(model, q);
        movedQ = new double[q.length];
        movedV = new double[q.length];
        side = new double[q.length];
        multipliers = new double[model.signature().multiplierCount()];
        near = manifold.regularity() < NEAR;
    }

    boolean accelerate(double[] q, double[] v, double[] u, double[] a) {
        if (!near) {
            model.forwardDynamics(q, v, u, a, multipliers);
            return true;
        }
        if (!projectAlong(q, v, 0)) {
            return false;
        }
        if (manifold.regularity() < SINGULAR) {
            double speed = Vectors.largest(v);
            for (double reach = SHORTEST_REACH; reach < LONGEST_REACH && speed > 0; reach *= 2) {
                if (interpolate(q, v, u, reach / speed, a)) {
                    return true;
                }
            }
            projectAlong(q, v, 0);
        }
        return manifold.accelerate(movedQ, movedV, u, a, multipliers);
    }

    /** Returns whether {@link #accelerate} is for now just the model's forward dynamics. */
    boolean regular() {
        return !near;
    }

    /** Returns the same for {@link #solveSample}. */
    boolean sampleIsRegular() {
        return samples == null || samples.regularity() >= NEAR;
    }

    /** Projects the end of a step, and decides how the next one is evaluated. Returns whether that may differ. */
    boolean project(double[] q, double[] v) {
        boolean wasNear = near;
        adrift = multipliers.length > 0 && !projectAlong(q, v, 0);
        if (multipliers.length > 0 && !adrift) {
            Vectors.copy(movedQ, q);
            Vectors.copy(movedV, v);
            near = manifold.regularity() < NEAR;
        }
        return near || wasNear;
    }

    /** Returns whether the end of the last step could not be projected. */
    boolean adrift() {
        return adrift;
    }

    /** Projects a sample, and returns how far from the constraints it then is. That is NaN if it cannot be projected. */
    double settle(double[] q, double[] v) {
        if (multipliers.length == 0) {
            return 0;
        } else if (samples == null) {
            samples = new ConstraintManifold(model, q);
        }
        return samples.follow(q, v) ? samples.drift(q, v) : Double.NaN;
    }

    /** Computes v̇ and (μ, λ) of the sample last settled. */
    void solveSample(double[] q, double[] v, double[] u, double[] a, double[] sampleMultipliers) {
        if (samples != null && !sampleIsRegular()) {
            samples.accelerate(q, v, u, a, sampleMultipliers);
        } else {
            model.forwardDynamics(q, v, u, a, sampleMultipliers);
        }
    }

    private boolean interpolate(double[] q, double[] v, double[] u, double time, double[] a) {
        Arrays.fill(a, 0);
        for (int i = 0; i < OFFSETS.length; i++) {
            if (!projectAlong(q, v, OFFSETS[i] * time)
                    || manifold.regularity() < SINGULAR
                    || !manifold.accelerate(movedQ, movedV, u, side, multipliers)) {
                return false;
            }
            Vectors.addScaled(a, WEIGHTS[i], side, a);
        }
        return true;
    }

    private boolean projectAlong(double[] q, double[] v, double time) {
        Vectors.addScaled(q, time, v, movedQ);
        Vectors.copy(v, movedV);
        return near ? manifold.project(movedQ, movedV) : manifold.follow(movedQ, movedV);
    }
}
