package dev.undershoot.runtime.ode;

import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;

/**
 * The explicit pair of orders 5 and 4 by Dormand and Prince (Hairer, Nørsett and Wanner I, sections II.5 and II.6).
 *
 * <p>Its second stage is an Euler step, which leaves a curved path. High gains magnify that, and it then sets the step.
 * So this stage gets the curvature with which the last step ended. That is the same method, applied to x less a parabola,
 * and has the same order whatever the parabola. Only the stability interval changes, from 3.3 to 2.7.
 */
final class DormandPrince implements Stepper {
    /** The curvature of a step that was this many times shorter may be rounding. */
    private static final double MOST_GROWTH = 100;

    private final Ode ode;
    private final double tolerance;
    private final Course[] courses;
    private final double[] stage;
    private final double[] slope;

    /** The length of the last accepted step; 0 if this step does not continue it. */
    private double curvedStep;

    private boolean hasDense;
    private double step;
    private double fastestRate;

    /** One state within a step. The stages are written out, since loops over a tableau cost as much as a small model. */
    private static final class Course {
        double start;
        double end;
        double k1;
        double k2;
        double k3;
        double k4;
        double k5;
        double k6;
        double k7;

        /** h²ẍ/2 at the end of the last accepted step. */
        double curvature;

        // The interpolant's coefficients, made when it is first read.
        double rise;
        double bend;
        double twist;
        double rest;
    }

    DormandPrince(Ode ode, int size, double tolerance) {
        this.ode = ode;
        this.tolerance = tolerance;
        courses = new Course[size];
        Arrays.setAll(courses, i -> new Course());
        stage = new double[size];
        slope = new double[size];
    }

    @Override
    public double attempt(
            double t, double h, double[] x, double[] rate, double[] scales, double[] end, double[] endRate) {
        step = h;
        hasDense = false;
        if (!takeStages(t, h, x, rate, end) || !ode.rate(t + h, end, endRate)) {
            return Double.POSITIVE_INFINITY;
        }
        Course[] all = courses;
        double[] sixth = stage;
        double error = 0;
        double slopeGap = 0;
        double stateGap = 0;
        for (int i = 0; i < all.length; i++) {
            Course c = all[i];
            c.k7 = endRate[i];
            double weight = 1 / scales[i];
            double gap = 71.0 / 57600 * c.k1
                    - 71.0 / 16695 * c.k3
                    + 71.0 / 1920 * c.k4
                    - 17253.0 / 339200 * c.k5
                    + 22.0 / 525 * c.k6
                    - 1.0 / 40 * c.k7;
            error = Vectors.larger(Math.abs(h * gap) * weight, error);
            // The last two stages share a time, so their difference quotient sees the fastest mode.
            slopeGap += Math.abs(c.k7 - c.k6) * weight;
            stateGap += Math.abs(c.end - sixth[i]) * weight;
        }
        fastestRate = stateGap > 0 ? slopeGap / stateGap : 0;
        return Double.isFinite(stateGap + slopeGap) ? error / tolerance : Double.POSITIVE_INFINITY;
    }

    /** Says whether the next attempts start where the last one ended, on the same smooth equation. */
    void continueLastAttempt(boolean smoothly) {
        curvedStep = smoothly ? step : 0;
        if (smoothly) {
            for (Course c : courses) {
                c.curvature = step * (c.k1 + 2 * c.k7) - 3 * (c.end - c.start);
            }
        }
    }

    @Override
    public void interpolate(double theta, double[] x) {
        if (!hasDense) {
            findDense();
        }
        Course[] all = courses;
        double back = 1 - theta;
        for (int i = 0; i < all.length; i++) {
            Course c = all[i];
            x[i] = c.start + theta * (c.rise + back * (c.bend + theta * (c.twist + back * c.rest)));
        }
    }

    @Override
    public int errorOrder() {
        return 5;
    }

    @Override
    public double fastestRate() {
        return fastestRate;
    }

    /** Finds the end of a step. A slope that is not finite shows in the next stage's sum, and goes no further. */
    private boolean takeStages(double t, double h, double[] x, double[] rate, double[] end) {
        Course[] all = courses;
        double[] y = stage;
        double[] k = slope;
        double share = h < MOST_GROWTH * curvedStep ? 0.2 * h / curvedStep : 0;
        for (int i = 0; i < all.length; i++) {
            Course c = all[i];
            c.start = x[i];
            c.k1 = rate[i];
            y[i] = c.start + (h * (0.2 * c.k1) + share * share * c.curvature);
        }
        if (!ode.rate(t + 0.2 * h, y, k)) {
            return false;
        }
        double sum = 0;
        for (int i = 0; i < all.length; i++) {
            Course c = all[i];
            c.k2 = k[i];
            sum += c.k2;
            y[i] = c.start + h * (3.0 / 40 * c.k1 + 9.0 / 40 * c.k2);
        }
        if (!Double.isFinite(sum) || !ode.rate(t + 0.3 * h, y, k)) {
            return false;
        }
        for (int i = 0; i < all.length; i++) {
            Course c = all[i];
            c.k3 = k[i];
            sum += c.k3;
            y[i] = c.start + h * (44.0 / 45 * c.k1 - 56.0 / 15 * c.k2 + 32.0 / 9 * c.k3);
        }
        if (!Double.isFinite(sum) || !ode.rate(t + 0.8 * h, y, k)) {
            return false;
        }
        for (int i = 0; i < all.length; i++) {
            Course c = all[i];
            c.k4 = k[i];
            sum += c.k4;
            y[i] = c.start
                    + h * (19372.0 / 6561 * c.k1 - 25360.0 / 2187 * c.k2 + 64448.0 / 6561 * c.k3 - 212.0 / 729 * c.k4);
        }
        if (!Double.isFinite(sum) || !ode.rate(t + 8.0 / 9 * h, y, k)) {
            return false;
        }
        for (int i = 0; i < all.length; i++) {
            Course c = all[i];
            c.k5 = k[i];
            sum += c.k5;
            y[i] = c.start
                    + h
                            * (9017.0 / 3168 * c.k1
                                    - 355.0 / 33 * c.k2
                                    + 46732.0 / 5247 * c.k3
                                    + 49.0 / 176 * c.k4
                                    - 5103.0 / 18656 * c.k5);
        }
        if (!Double.isFinite(sum) || !ode.rate(t + h, y, k)) {
            return false;
        }
        for (int i = 0; i < all.length; i++) {
            Course c = all[i];
            c.k6 = k[i];
            sum += c.k6;
            c.end = c.start
                    + h
                            * (35.0 / 384 * c.k1
                                    + 500.0 / 1113 * c.k3
                                    + 125.0 / 192 * c.k4
                                    - 2187.0 / 6784 * c.k5
                                    + 11.0 / 84 * c.k6);
            end[i] = c.end;
        }
        return Double.isFinite(sum);
    }

    private void findDense() {
        hasDense = true;
        double h = step;
        for (Course c : courses) {
            c.rise = c.end - c.start;
            c.bend = h * c.k1 - c.rise;
            c.twist = c.rise - h * c.k7 - c.bend;
            c.rest = h
                    * (-12715105075.0 / 11282082432.0 * c.k1
                            + 87487479700.0 / 32700410799.0 * c.k3
                            - 10690763975.0 / 1880347072.0 * c.k4
                            + 701980252875.0 / 199316789632.0 * c.k5
                            - 1453857185.0 / 822651844.0 * c.k6
                            + 69997945.0 / 29380423.0 * c.k7);
        }
    }
}
