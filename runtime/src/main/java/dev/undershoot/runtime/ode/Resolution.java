package dev.undershoot.runtime.ode;

import dev.undershoot.runtime.linalg.Vectors;

/**
 * Tightens the tolerance until the equation is nearly linear across it. Close to a funnel's boundary the gain changes
 * by its own size within less than the usual tolerance, and neither Newton's method nor the input would mean anything.
 */
final class Resolution {
    /** The second difference may be this share of the first, which lets Newton's method converge in a step or two. */
    private static final double CURVED = 0.003;

    /** A tolerance below this is lost in rounding. */
    private static final double FINEST = 1e-14;

    private final Ode ode;
    private final double tolerance;
    private final double[] offset;
    private final double[] point;
    private final double[] above;
    private final double[] below;
    private double share = 1;
    private long pattern = 1;

    Resolution(Ode ode, int size, double tolerance) {
        this.ode = ode;
        this.tolerance = tolerance;
        offset = new double[size];
        point = new double[size];
        above = new double[size];
        below = new double[size];
    }

    /** Shrinks the scales as far as the equation at (t, x) calls for. */
    void refine(double t, double[] x, double[] rate, double[] scales) {
        // A new direction at each step, so that none is missed for long.
        pattern = pattern * 6364136223846793005L + 1442695040888963407L;
        for (int i = 0; i < x.length; i++) {
            offset[i] = ((pattern >>> (63 - i % 32)) & 1) == 0 ? scales[i] : -scales[i];
        }
        share = Math.min(1, 1.1 * share);
        while (share * tolerance > FINEST && !linear(t, x, rate, scales)) {
            share /= 3;
        }
        for (int i = 0; i < x.length; i++) {
            scales[i] *= share;
        }
    }

    private boolean linear(double t, double[] x, double[] rate, double[] scales) {
        Vectors.addScaled(x, share * tolerance, offset, point);
        boolean inside = ode.rate(t, point, above);
        Vectors.addScaled(x, -share * tolerance, offset, point);
        if (!inside || !ode.rate(t, point, below)) {
            return false;
        }
        double bend = 0;
        double allowed = 0;
        for (int i = 0; i < x.length; i++) {
            bend += Math.abs(above[i] + below[i] - 2 * rate[i]) / scales[i];
            allowed += (CURVED * Math.abs(above[i] - below[i]) + 1e-9 * Math.abs(rate[i])) / scales[i];
        }
        return bend <= allowed;
    }
}
