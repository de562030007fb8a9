package dev.undershoot.runtime.ode;

import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;

/** The implicit Radau IIA method of order 5, for stiff equations (Hairer and Wanner II, section IV.8). */
final class Radau implements Stepper {
    private static final double ROOT_6 = Math.sqrt(6);
    private static final double[] NODES = {(4 - ROOT_6) / 10, (4 + ROOT_6) / 10, 1};
    private static final double[] ERROR = {(-13 - 7 * ROOT_6) / 3, (-13 + 7 * ROOT_6) / 3, -1.0 / 3};
    private static final int NEWTON_ITERATIONS = 7;

    private final Ode ode;
    private final int size;
    private final double tolerance;
    private final double newtonTolerance;
    private final RadauSystem system;
    private final double[] start;
    private final double[] point;
    private final double[][] rises;
    private final double[][] slopes;
    private final double[][] lastRises;
    private double step;
    private double lastStep;
    private boolean jacobianWanted = true;
    private boolean jacobianFresh;

    Radau(Ode ode, int size, double tolerance) {
        this.ode = ode;
        this.size = size;
        // The estimate is of order 3 and the method of order 5, so the estimate may be larger than the error.
        this.tolerance = Math.max(tolerance, 0.02 * Math.pow(tolerance, 0.75));
        newtonTolerance = Math.max(0.01 * tolerance, 1e-14);
        system = new RadauSystem(size);
        start = new double[size];
        point = new double[size];
        rises = new double[3][size];
        slopes = new double[3][size];
        lastRises = new double[3][size];
    }

    @Override
    public double attempt(
            double t, double h, double[] x, double[] rate, double[] scales, double[] end, double[] endRate) {
        step = h;
        System.arraycopy(x, 0, start, 0, size);
        if (jacobianWanted && !jacobianFresh) {
            jacobianFresh = system.differentiate(ode, t, x, rate, scales, Math.max(1e-10, 10 * newtonTolerance));
        }
        jacobianWanted = true;
        if (!system.factor(h) || !collocate(t, scales)) {
            return Double.POSITIVE_INFINITY;
        }
        Vectors.addScaled(x, 1, rises[2], end);
        if (!ode.finiteRate(t + h, end, endRate)) {
            return Double.POSITIVE_INFINITY;
        }
        double error = estimate(rate, scales);
        if (error > 1) {
            // One more filtering keeps a stiff component from inflating the estimate.
            Vectors.addScaled(x, 1, point, point);
            error = ode.rate(t, point, slopes[0]) ? estimate(slopes[0], scales) : error;
        }
        return error;
    }

    @Override
    public void accept() {
        jacobianFresh = false;
        lastStep = step;
        for (int s = 0; s < 3; s++) {
            System.arraycopy(rises[s], 0, lastRises[s], 0, size);
        }
    }

    @Override
    public void interpolate(double theta, double[] x) {
        polynomial(rises, theta, x);
        Vectors.addScaled(start, 1, x, x);
    }

    @Override
    public int errorOrder() {
        return 4;
    }

    @Override
    public double fastestRate() {
        return system.spectralRadius();
    }

    /** Solves for the stages by simplified Newton steps, starting from the last step's polynomial. */
    private boolean collocate(double t, double[] scales) {
        predict();
        double lastChange = Double.NaN;
        for (int iteration = 0; iteration < NEWTON_ITERATIONS; iteration++) {
            for (int s = 0; s < 3; s++) {
                Vectors.addScaled(start, 1, rises[s], point);
                if (!ode.rate(t + NODES[s] * step, point, slopes[s])) {
                    return false;
                }
            }
            double change = system.correct(step, slopes, rises, scales);
            double contraction = change / lastChange;
            if (change <= newtonTolerance
                    || (contraction < 1 && change * contraction / (1 - contraction) <= newtonTolerance)) {
                jacobianWanted = iteration > 1 && contraction > 0.01;
                return true;
            }
            if (contraction >= 1 || !Double.isFinite(change)) {
                return false;
            }
            lastChange = change;
        }
        return false;
    }

    private void predict() {
        for (int s = 0; s < 3; s++) {
            if (lastStep > 0) {
                polynomial(lastRises, 1 + NODES[s] * step / lastStep, rises[s]);
                Vectors.addScaled(rises[s], -1, lastRises[2], rises[s]);
            } else {
                Arrays.fill(rises[s], 0);
            }
        }
    }

    private double estimate(double[] rate, double[] scales) {
        for (int i = 0; i < size; i++) {
            point[i] = rate[i] + (ERROR[0] * rises[0][i] + ERROR[1] * rises[1][i] + ERROR[2] * rises[2][i]) / step;
        }
        system.filter(point);
        double error = 0;
        for (int i = 0; i < size; i++) {
            error = Math.max(error, Math.abs(point[i]) / scales[i]);
        }
        return error / tolerance;
    }

    /** Evaluates the cubic that is zero at θ = 0 and has the given values at the nodes. */
    private static void polynomial(double[][] values, double theta, double[] out) {
        Arrays.fill(out, 0);
        for (int s = 0; s < 3; s++) {
            double a = NODES[(s + 1) % 3];
            double b = NODES[(s + 2) % 3];
            double weight = theta * (theta - a) * (theta - b) / (NODES[s] * (NODES[s] - a) * (NODES[s] - b));
            Vectors.addScaled(out, weight, values[s], out);
        }
    }
}
