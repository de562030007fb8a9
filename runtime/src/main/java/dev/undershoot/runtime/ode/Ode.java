package dev.undershoot.runtime.ode;

import dev.undershoot.runtime.linalg.Vectors;

/** The equation ẋ = F(t, x), on a domain that a trial step may overshoot. */
public interface Ode {
    /** Computes ẋ. Returns false outside the domain, and the step is then tried again, shorter. */
    boolean rate(double t, double[] x, double[] rate);

    /** Computes ẋ. Returns false outside the domain, or if ẋ is not finite. */
    default boolean finiteRate(double t, double[] x, double[] rate) {
        return rate(t, x, rate) && Vectors.finite(rate);
    }

    /** Computes the size against which the error of each state is measured. */
    void scales(double[] x, double[] scales);

    /** Returns a number that is positive while the equation keeps its form, or infinity. A step ends at its zero. */
    default double event(double[] x) {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the first time after t at which the slope is known to have a corner, or infinity. */
    default double nextCorner(double t) {
        return Double.POSITIVE_INFINITY;
    }

    /** Moves the end of an accepted step back onto its invariants. Returns whether the equation changed. */
    default boolean project(double[] x) {
        return false;
    }
}
