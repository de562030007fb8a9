package dev.undershoot.runtime.reference;

/** A reference in its own space, for t ≥ 0. */
interface Curve {
    /** Computes the value and the derivatives, one whole vector after the other. */
    void derivatives(double t, double[] out);

    /** Returns the times at which the curve's formula changes. */
    default double[] breakpoints() {
        return new double[0];
    }

    /** Returns times that are close enough together to show each of the curve's details, if breakpoints do not. */
    default double[] checkpoints() {
        return new double[0];
    }

    /** Returns the time from which the curve is constant, if it ever is. */
    default double restsFrom() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the time after which the curve is not defined. */
    default double knownUntil() {
        return Double.POSITIVE_INFINITY;
    }

    /** Says what the curve is heading for at a time, as the start of a sentence. */
    default String goal(double t) {
        return "The reference";
    }
}
