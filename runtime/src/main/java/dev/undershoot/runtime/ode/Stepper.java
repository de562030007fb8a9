package dev.undershoot.runtime.ode;

/** One method of taking a step, with an error estimate and dense output. */
interface Stepper {
    /**
     * Tries a step from (t, x), where the slope is {@code rate}, and writes its end and the slope there.
     *
     * @return the error as a share of what is allowed; not finite if the step could not be taken
     */
    double attempt(double t, double h, double[] x, double[] rate, double[] scales, double[] end, double[] endRate);

    /** Notes that the last attempt was accepted. */
    default void accept() {}

    /** Computes the state at a share θ of the last attempt. */
    void interpolate(double theta, double[] x);

    /** Returns the power of h by which the error estimate grows. */
    int errorOrder();

    /** Returns an estimate of the largest eigenvalue's magnitude. */
    double fastestRate();
}
