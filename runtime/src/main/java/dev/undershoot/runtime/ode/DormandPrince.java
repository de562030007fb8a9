package dev.undershoot.runtime.ode;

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

    // The stages are written out, since loops over a tableau would cost as much as a small model's dynamics.
    private final double[] start;
    private final double[] stage;
    private final double[] last;
    private final double[][] slopes;

    /** The interpolant's coefficients, made when it is first read. */
    private final double[][] dense;

    /** h²ẍ/2 at the end of the last accepted step, and its h; 0 if this step does not continue it. */
    private final double[] curvature;

    private double curvedStep;
    private boolean hasDense;
    private double step;
    private double fastestRate;

    DormandPrince(Ode ode, int size, double tolerance) {
        this.ode = ode;
        this.tolerance = tolerance;
        start = new double[size];
        stage = new double[size];
        last = new double[size];
        slopes = new double[7][size];
        dense = new double[4][size];
        curvature = new double[size];
    }

    @Override
    public double attempt(
            double t, double h, double[] x, double[] rate, double[] scales, double[] end, double[] endRate) {
        step = h;
        hasDense = false;
        System.arraycopy(x, 0, start, 0, x.length);
        System.arraycopy(rate, 0, slopes[0], 0, x.length);
        if (!takeStages(t, h, x)) {
            return Double.POSITIVE_INFINITY;
        }
        System.arraycopy(last, 0, end, 0, x.length);
        System.arraycopy(slopes[6], 0, endRate, 0, x.length);
        double[] k3 = slopes[2];
        double[] k4 = slopes[3];
        double[] k5 = slopes[4];
        double[] k6 = slopes[5];
        double error = 0;
        double slopeGap = 0;
        double stateGap = 0;
        for (int i = 0; i < x.length; i++) {
            double weight = 1 / scales[i];
            double gap = 71.0 / 57600 * rate[i]
                    - 71.0 / 16695 * k3[i]
                    + 71.0 / 1920 * k4[i]
                    - 17253.0 / 339200 * k5[i]
                    + 22.0 / 525 * k6[i]
                    - 1.0 / 40 * endRate[i];
            double size = Math.abs(h * gap) * weight;
            error = size > error ? size : error;
            // The last two stages share a time, so their difference quotient sees the fastest mode.
            slopeGap += Math.abs(endRate[i] - k6[i]) * weight;
            stateGap += Math.abs(end[i] - stage[i]) * weight;
        }
        fastestRate = stateGap > 0 ? slopeGap / stateGap : 0;
        return Double.isFinite(stateGap) ? error / tolerance : Double.POSITIVE_INFINITY;
    }

    /** Says whether the next attempts start where the last one ended, on the same smooth equation. */
    void continueLastAttempt(boolean smoothly) {
        curvedStep = smoothly ? step : 0;
        double[] first = slopes[0];
        double[] end = slopes[6];
        for (int i = 0; smoothly && i < start.length; i++) {
            curvature[i] = step * (first[i] + 2 * end[i]) - 3 * (last[i] - start[i]);
        }
    }

    @Override
    public void interpolate(double theta, double[] x) {
        if (!hasDense) {
            findDense();
        }
        double[] rise = dense[0];
        double[] bend = dense[1];
        double[] twist = dense[2];
        double[] rest = dense[3];
        double back = 1 - theta;
        for (int i = 0; i < x.length; i++) {
            x[i] = start[i] + theta * (rise[i] + back * (bend[i] + theta * (twist[i] + back * rest[i])));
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

    private boolean takeStages(double t, double h, double[] x) {
        double[] y = stage;
        double[] k1 = slopes[0];
        double[] k2 = slopes[1];
        double[] k3 = slopes[2];
        double[] k4 = slopes[3];
        double[] k5 = slopes[4];
        double[] k6 = slopes[5];
        double share = h < MOST_GROWTH * curvedStep ? 0.2 * h / curvedStep : 0;
        for (int i = 0; i < x.length; i++) {
            y[i] = x[i] + (h * (0.2 * k1[i]) + share * share * curvature[i]);
        }
        if (!ode.finiteRate(t + 0.2 * h, y, k2)) {
            return false;
        }
        for (int i = 0; i < x.length; i++) {
            y[i] = x[i] + h * (3.0 / 40 * k1[i] + 9.0 / 40 * k2[i]);
        }
        if (!ode.finiteRate(t + 0.3 * h, y, k3)) {
            return false;
        }
        for (int i = 0; i < x.length; i++) {
            y[i] = x[i] + h * (44.0 / 45 * k1[i] - 56.0 / 15 * k2[i] + 32.0 / 9 * k3[i]);
        }
        if (!ode.finiteRate(t + 0.8 * h, y, k4)) {
            return false;
        }
        for (int i = 0; i < x.length; i++) {
            y[i] = x[i]
                    + h
                            * (19372.0 / 6561 * k1[i]
                                    - 25360.0 / 2187 * k2[i]
                                    + 64448.0 / 6561 * k3[i]
                                    - 212.0 / 729 * k4[i]);
        }
        if (!ode.finiteRate(t + 8.0 / 9 * h, y, k5)) {
            return false;
        }
        for (int i = 0; i < x.length; i++) {
            y[i] = x[i]
                    + h
                            * (9017.0 / 3168 * k1[i]
                                    - 355.0 / 33 * k2[i]
                                    + 46732.0 / 5247 * k3[i]
                                    + 49.0 / 176 * k4[i]
                                    - 5103.0 / 18656 * k5[i]);
        }
        if (!ode.finiteRate(t + h, y, k6)) {
            return false;
        }
        for (int i = 0; i < x.length; i++) {
            last[i] = x[i]
                    + h
                            * (35.0 / 384 * k1[i]
                                    + 500.0 / 1113 * k3[i]
                                    + 125.0 / 192 * k4[i]
                                    - 2187.0 / 6784 * k5[i]
                                    + 11.0 / 84 * k6[i]);
        }
        return ode.finiteRate(t + h, last, slopes[6]);
    }

    private void findDense() {
        hasDense = true;
        for (int i = 0; i < start.length; i++) {
            double rise = last[i] - start[i];
            double bend = step * slopes[0][i] - rise;
            dense[0][i] = rise;
            dense[1][i] = bend;
            dense[2][i] = rise - step * slopes[6][i] - bend;
            dense[3][i] = step
                    * (-12715105075.0 / 11282082432.0 * slopes[0][i]
                            + 87487479700.0 / 32700410799.0 * slopes[2][i]
                            - 10690763975.0 / 1880347072.0 * slopes[3][i]
                            + 701980252875.0 / 199316789632.0 * slopes[4][i]
                            - 1453857185.0 / 822651844.0 * slopes[5][i]
                            + 69997945.0 / 29380423.0 * slopes[6][i]);
        }
    }
}
