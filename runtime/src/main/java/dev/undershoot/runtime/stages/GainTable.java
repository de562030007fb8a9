package dev.undershoot.runtime.stages;

import dev.undershoot.runtime.linalg.Intervals;
import java.util.Arrays;
import java.util.List;

/**
 * Gains over time, linear between their rows and held outside them.
 *
 * @param values by time, and then by channel
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
public record GainTable(double[] times, int channels, double[] values) {
    /** Takes a row for each of the rising times. */
    public static GainTable of(double[] times, List<double[]> rows) {
        return new GainTable(
                times,
                rows.get(0).length,
                rows.stream().flatMapToDouble(Arrays::stream).toArray());
    }

    /** Computes every channel at a time. Allocates nothing. */
    public void evaluate(double t, double[] out) {
        evaluate(t, 0, out);
    }

    /** Does the same, and is quicker if given the row that it returned for a time nearby. */
    public int evaluate(double t, int near, double[] out) {
        boolean still = (near == 0 || t >= times[near]) && (near + 1 == times.length || t < times[near + 1]);
        int before = still ? near : Math.max(0, Intervals.floor(times, t));
        int after = Math.min(times.length - 1, before + 1);
        double share = after > before && t > times[before] ? (t - times[before]) / (times[after] - times[before]) : 0;
        double[] all = values;
        int from = before * channels;
        int to = after * channels;
        for (int i = 0; i < channels; i++) {
            double first = all[from + i];
            out[i] = first + share * (all[to + i] - first);
        }
        return before;
    }
}
