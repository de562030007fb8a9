package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.mechanics.State;
import org.jspecify.annotations.Nullable;

/** How a simulated plant moves: on its constraints, and with friction that sticks in place of the smooth form. */
final class PlantMotion {
    private static final double[] NO_MULTIPLIERS = {};

    private final Mechanism plant;
    private final ConstrainedMotion constrained;
    private final @Nullable DryFriction friction;

    PlantMotion(Mechanism given, State start) {
        plant = given.withFrictionSpeed(Double.POSITIVE_INFINITY);
        constrained = new ConstrainedMotion(plant, start.q());
        friction = plant.hasFriction() ? new DryFriction(plant, start.q(), start.v()) : null;
    }

    /** Returns this run's own copy of the plant, whose f holds no dry friction. */
    Mechanism plant() {
        return plant;
    }

    /** Computes v̇ within a step. Returns false if there is none. */
    boolean accelerate(double[] q, double[] v, double[] u, double[] a) {
        if (friction == null) {
            return constrained.accelerate(q, v, u, a);
        }
        double[] input = friction.beginInStep(q, v, u);
        return constrained.accelerate(q, v, input, a)
                && friction.complete(q, v, input, a, NO_MULTIPLIERS, constrained.regular());
    }

    /** Returns a number that falls to zero where a sliding coordinate stops, from x = (q, v). */
    double slowestSlip(double[] x) {
        return friction == null ? Double.POSITIVE_INFINITY : friction.slowestSlip(x);
    }

    /** Prepares the end of a step to be the start of the next. Returns whether its equation may have changed. */
    boolean endStep(double[] q, double[] v) {
        if (friction == null) {
            return constrained.project(q, v);
        }
        // Before the projection, a coordinate that is held has no speed at all.
        boolean switched = friction.update(q, v);
        switched |= constrained.project(q, v);
        return friction.hold(v) || switched;
    }

    /** Returns whether the end of the last step could not be projected. */
    boolean adrift() {
        return constrained.adrift();
    }

    /** Projects a sample, and returns how far from the constraints it then is. That is NaN if it cannot be projected. */
    double settle(double[] q, double[] v) {
        return constrained.settle(q, v);
    }

    /** Computes v̇ and (μ, λ) of the sample last settled. */
    void solveSample(double[] q, double[] v, double[] u, double[] a, double[] multipliers) {
        double[] input = friction == null ? u : friction.beginAtSample(q, v, u);
        constrained.solveSample(q, v, input, a, multipliers);
        if (friction != null) {
            friction.complete(q, v, input, a, multipliers, constrained.sampleIsRegular());
        }
    }
}
