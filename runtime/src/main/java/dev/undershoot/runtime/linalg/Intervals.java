package dev.undershoot.runtime.linalg;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The intervals between rising times. Each holds its start, and not its end. */
public final class Intervals {
    /** Times that are this share of the whole span apart differ by rounding alone, as 0.3 and 3 × 0.1 do. */
    private static final double SLIVER = 1e-13;

    private Intervals() {}

    /** Returns the index of the last time that is not after t, or −1 if all are. */
    public static int floor(double[] times, double t) {
        // The search would put −0 before 0.
        int found = Arrays.binarySearch(times, t + 0.0);
        return found >= 0 ? found : -found - 2;
    }

    /** Returns the interval that holds t, or the nearest one. */
    public static int at(double[] times, double t) {
        return Math.max(0, Math.min(times.length - 2, floor(times, t)));
    }

    /** Does the same, and is quicker if t lies in the interval after a given one. */
    public static int at(double[] times, double t, int before) {
        return before + 2 < times.length && t >= times[before + 1] && t < times[before + 2] ? before + 1 : at(times, t);
    }

    /** Returns a start, those of some rising times that lie between it and an end, and the end. It leaves no sliver. */
    public static double[] cut(double start, double end, double[] times) {
        double least = SLIVER * (end - start);
        DoubleStream.Builder cuts = DoubleStream.builder().add(start);
        double last = start;
        for (double t : times) {
            if (t - last > least && end - t > least) {
                cuts.add(t);
                last = t;
            }
        }
        return cuts.add(end).build().toArray();
    }
}
