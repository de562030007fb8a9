package dev.undershoot.runtime.ode;

import dev.undershoot.runtime.linalg.Vectors;

/**
 * The explicit pair of orders 3 and 2 by Bogacki and Shampine (Applied Mathematics Letters 2, 1989). It takes half the
 * slopes of {@link DormandPrince}, and serves where stops keep the steps far shorter than the motion asks for.
 */
final class BogackiShampine implements Stepper {
    /** Its steps are many, so each gets this share of the tolerance. Their sum is then as accurate as longer ones. */
    private static final double SHARE = 0.1;

    private final Ode ode;
    private final double tolerance;
    private final double[] start;
    private final double[] stage;
    private final double[] k1;
    private final double[] k2;
    private final double[] k3;
    private final double[] k4;
    private double step;

    BogackiShampine(Ode ode, int size, double tolerance) {
        this.ode = ode;
        this.tolerance = SHARE * tolerance;
        start = new double[size];
        stage = new double[size];
        k1 = new double[size];
        k2 = new double[size];
        k3 = new double[size];
        k4 = new double[size];
    }

    @Override
    public double attempt(
            double t, double h, double[] x, double[] rate, double[] scales, double[] end, double[] endRate) {
        step = h;
        for (int i = 0; i < x.length; i++) {
            start[i] = x[i];
            k1[i] = rate[i];
            stage[i] = x[i] + 0.5 * h * rate[i];
        }
        if (!ode.finiteRate(t + 0.5 * h, stage, k2)) {
            return Double.POSITIVE_INFINITY;
        }
        Vectors.addScaled(x, 0.75 * h, k2, stage);
        if (!ode.finiteRate(t + 0.75 * h, stage, k3)) {
            return Double.POSITIVE_INFINITY;
        }
        for (int i = 0; i < x.length; i++) {
            stage[i] = x[i] + h * (2.0 / 9 * rate[i] + 1.0 / 3 * k2[i] + 4.0 / 9 * k3[i]);
        }
        if (!ode.finiteRate(t + h, stage, k4)) {
            return Double.POSITIVE_INFINITY;
        }
        double error = 0;
        for (int i = 0; i < x.length; i++) {
            end[i] = stage[i];
            endRate[i] = k4[i];
            double gap = -5.0 / 72 * rate[i] + 1.0 / 12 * k2[i] + 1.0 / 9 * k3[i] - 1.0 / 8 * k4[i];
            error = Vectors.larger(error, Math.abs(h * gap) / scales[i]);
        }
        return error / tolerance;
    }

    /** Evaluates Hermite's cubic through both ends. */
    @Override
    public void interpolate(double theta, double[] x) {
        for (int i = 0; i < x.length; i++) {
            double rise = stage[i] - start[i];
            double bend = step * k1[i] - rise;
            x[i] = start[i] + theta * (rise + (1 - theta) * (bend + theta * (rise - step * k4[i] - bend)));
        }
    }

    @Override
    public int errorOrder() {
        return 3;
    }

    /** It is used only where no mode is fast. */
    @Override
    public double fastestRate() {
        return 0;
    }
}
