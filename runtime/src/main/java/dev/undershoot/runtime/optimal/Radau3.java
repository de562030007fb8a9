package dev.undershoot.runtime.optimal;

import dev.undershoot.runtime.linalg.Vectors;

/**
 * The Radau IIA rule with three points, of order 5, for q̈ = a. It damps what a step cannot resolve, so stiff springs
 * set no limit on the step. Accelerations are given one whole vector after the other, for each point.
 */
final class Radau3 {
    static final int POINTS = 3;

    private static final double[] SHARES = {(4 - Math.sqrt(6)) / 10, (4 + Math.sqrt(6)) / 10, 1};
    private static final double[][] BUTCHER = {integral(SHARES[0]), integral(SHARES[1]), integral(1)};
    private static final Integrals[] AT_POINTS = {integrals(SHARES[0]), integrals(SHARES[1]), integrals(1)};

    private static final Integrals[] SMOOTH = {smooth(SHARES[0]), smooth(SHARES[1]), smooth(1)};

    private Radau3() {}

    /** The weights of the points' accelerations in v and in q, at a share of a step of unit width. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Integrals(double share, double[] once, double[] twice) {}

    static double share(int point) {
        return SHARES[point];
    }

    /** Returns a point's weight in an integral over the step. */
    static double weight(int point) {
        return BUTCHER[POINTS - 1][point];
    }

    static Integrals atPoint(int point) {
        return AT_POINTS[point];
    }

    /**
     * Returns weights that integrate the acceleration twice exactly, and so give q one order better inside a step. The
     * rule's own q ripples with h⁴, which inputs that follow fourth derivatives would try to cancel.
     */
    static Integrals smoothAtPoint(int point) {
        return SMOOTH[point];
    }

    private static Integrals smooth(double share) {
        double[] twice = new double[POINTS];
        for (int i = 0; i < POINTS; i++) {
            Vectors.addScaled(twice, share * weight(i), integral(share * SHARES[i]), twice);
        }
        return new Integrals(share, integral(share), twice);
    }

    static Integrals integrals(double share) {
        double[] once = integral(share);
        double[] twice = new double[POINTS];
        for (int i = 0; i < POINTS; i++) {
            Vectors.addScaled(twice, once[i], BUTCHER[i], twice);
        }
        return new Integrals(share, once, twice);
    }

    /** Computes the state within a step from that at its start. It is linear, so it serves for changes too. */
    static void advance(double[] start, double[] a, double h, Integrals at, double[] x) {
        int n = start.length / 2;
        for (int i = 0; i < n; i++) {
            double once = at.once[0] * a[i] + at.once[1] * a[n + i] + at.once[2] * a[2 * n + i];
            double twice = at.twice[0] * a[i] + at.twice[1] * a[n + i] + at.twice[2] * a[2 * n + i];
            x[i] = start[i] + h * (at.share * start[n + i] + h * twice);
            x[n + i] = start[n + i] + h * once;
        }
    }

    /** Interpolates the acceleration at a share of the step. */
    static double[] acceleration(double[] a, double share) {
        int n = a.length / POINTS;
        double[] value = new double[n];
        for (int j = 0; j < POINTS; j++) {
            double first = SHARES[(j + 1) % POINTS];
            double second = SHARES[(j + 2) % POINTS];
            double weight = (share - first) * (share - second) / ((SHARES[j] - first) * (SHARES[j] - second));
            for (int i = 0; i < n; i++) {
                value[i] += weight * a[j * n + i];
            }
        }
        return value;
    }

    /** Integrates each point's Lagrange polynomial from 0 to s. */
    private static double[] integral(double s) {
        double[] weights = new double[POINTS];
        for (int j = 0; j < POINTS; j++) {
            double first = SHARES[(j + 1) % POINTS];
            double second = SHARES[(j + 2) % POINTS];
            weights[j] = s
                    * (s * (s / 3 - (first + second) / 2) + first * second)
                    / ((SHARES[j] - first) * (SHARES[j] - second));
        }
        return weights;
    }
}
