package dev.undershoot.runtime.ode;

/** The equation ẋ = F(t, x), on a domain that a trial step may overshoot. */
public interface Ode {
    /** Computes ẋ. Returns false outside the domain, and the step is then tried again, shorter. */
    boolean rate(double t, double[] x, double[] rate);

    /** Computes the size against which the error of each state is measured. */
    void scales(double[] x, double[] scales);

    /** Returns a number that is positive while the equation keeps its form, or infinity. A step ends at its zero. */
    default double event(double[] x) {
        return Double.POSITIVE_INFINITY;
    }

    /** Moves the end of an accepted step back onto its invariants. Returns whether the equation changed. */
    default boolean project(double[] x) {
        return false;
    }
}
