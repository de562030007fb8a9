package dev.undershoot.runtime.ode;

import dev.undershoot.runtime.linalg.Vectors;

/** The explicit pair of orders 5 and 4 by Dormand and Prince (Hairer, Nørsett and Wanner I, sections II.5 and II.6). */
final class DormandPrince implements Stepper {
    private static final double[] NODES = {0, 0.2, 0.3, 0.8, 8.0 / 9, 1, 1};
    private static final double[][] WEIGHTS = {
        {},
        {0.2},
        {3.0 / 40, 9.0 / 40},
        {44.0 / 45, -56.0 / 15, 32.0 / 9},
        {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
        {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
        {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
    };
    private static final double[] ERROR = {
        71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
    };
    private static final double[] DENSE = {
        -12715105075.0 / 11282082432.0,
        0,
        87487479700.0 / 32700410799.0,
        -10690763975.0 / 1880347072.0,
        701980252875.0 / 199316789632.0,
        -1453857185.0 / 822651844.0,
        69997945.0 / 29380423.0
    };

    private final Ode ode;
    private final double tolerance;
    private final double[][] slopes;
    private final double[][] stages;
    private double step;
    private double fastestRate;

    DormandPrince(Ode ode, int size, double tolerance) {
        this.ode = ode;
        this.tolerance = tolerance;
        slopes = new double[NODES.length][size];
        stages = new double[NODES.length][size];
    }

    @Override
    public double attempt(
            double t, double h, double[] x, double[] rate, double[] scales, double[] end, double[] endRate) {
        step = h;
        System.arraycopy(x, 0, stages[0], 0, x.length);
        System.arraycopy(rate, 0, slopes[0], 0, x.length);
        for (int s = 1; s < NODES.length; s++) {
            for (int i = 0; i < x.length; i++) {
                stages[s][i] = x[i] + h * combine(WEIGHTS[s], i);
            }
            if (!ode.rate(t + NODES[s] * h, stages[s], slopes[s]) || !Vectors.finite(slopes[s])) {
                return Double.POSITIVE_INFINITY;
            }
        }
        System.arraycopy(stages[6], 0, end, 0, x.length);
        System.arraycopy(slopes[6], 0, endRate, 0, x.length);
        double error = 0;
        double slopeGap = 0;
        double stateGap = 0;
        for (int i = 0; i < x.length; i++) {
            double weight = 1 / scales[i];
            error = Math.max(error, Math.abs(h * combine(ERROR, i)) * weight);
            // The last two stages share a time, so their difference quotient sees the fastest mode.
            slopeGap += Math.abs(slopes[6][i] - slopes[5][i]) * weight;
            stateGap += Math.abs(stages[6][i] - stages[5][i]) * weight;
        }
        fastestRate = stateGap > 0 ? slopeGap / stateGap : 0;
        return error / tolerance;
    }

    @Override
    public void interpolate(double theta, double[] x) {
        for (int i = 0; i < x.length; i++) {
            double rise = stages[6][i] - stages[0][i];
            double bend = step * slopes[0][i] - rise;
            double twist = rise - step * slopes[6][i] - bend + (1 - theta) * step * combine(DENSE, i);
            x[i] = stages[0][i] + theta * (rise + (1 - theta) * (bend + theta * twist));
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

    private double combine(double[] weights, int i) {
        double sum = 0;
        for (int s = 0; s < weights.length; s++) {
            sum += weights[s] * slopes[s][i];
        }
        return sum;
    }
}
