package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Notes where a run passes a coordinate's range or speed limit, neither of which the simulation enforces. */
final class JointLimitWatch {
    /** A joint that is sent right to its limit passes it by the solvers' error. */
    private static final double SLACK = 1e-6;

    private final Limit[] limits;

    private static final class Limit {
        final int coordinate;
        final boolean onSpeed;
        final double sign;
        final double bound;
        final String passes;
        double firstTime = Double.NaN;
        double worstTime;
        double excess;

        Limit(int coordinate, boolean onSpeed, double sign, double bound, String passes) {
            this.coordinate = coordinate;
            this.onSpeed = onSpeed;
            this.sign = sign;
            this.bound = bound;
            this.passes = passes;
            excess = SLACK * Math.max(1, Math.abs(bound));
        }
    }

    JointLimitWatch(Mechanism plant) {
        List<String> names = plant.signature().coordinates();
        List<Limit> found = new ArrayList<>();
        watch(found, names, plant.lowerBounds(), false, -1, "the lower end of its range");
        watch(found, names, plant.upperBounds(), false, 1, "the upper end of its range");
        watch(found, names, plant.speedLimits(), true, 1, "its speed limit");
        limits = found.toArray(new Limit[0]);
    }

    void note(double t, double[] q, double[] v) {
        for (Limit limit : limits) {
            double value = limit.onSpeed ? Math.abs(v[limit.coordinate]) : q[limit.coordinate];
            double excess = limit.sign * (value - limit.bound);
            if (excess > limit.excess) {
                limit.firstTime = Double.isNaN(limit.firstTime) ? t : limit.firstTime;
                limit.worstTime = t;
                limit.excess = excess;
            }
        }
    }

    /** Returns a sentence for each limit that was passed, with the joint, the time and the amount. */
    List<String> notices() {
        return Arrays.stream(limits)
                .filter(limit -> !Double.isNaN(limit.firstTime))
                .map(limit -> limit.passes + ", " + Text.brief(limit.bound) + ", at t = " + Text.brief(limit.firstTime)
                        + " s, and is " + Text.rounded(limit.excess, 3) + " beyond it at t = "
                        + Text.brief(limit.worstTime) + " s")
                .toList();
    }

    private static void watch(
            List<Limit> limits, List<String> names, double[] bounds, boolean onSpeed, double sign, String what) {
        for (int i = 0; i < bounds.length; i++) {
            if (Double.isFinite(bounds[i])) {
                limits.add(new Limit(i, onSpeed, sign, bounds[i], names.get(i) + " passes " + what));
            }
        }
    }
}
