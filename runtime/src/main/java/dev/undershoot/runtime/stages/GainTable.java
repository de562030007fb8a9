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
        int before = rowAt(t);
        double share = share(before, t);
        for (int i = 0; i < channels; i++) {
            out[i] = values[before * channels + i] + share * rise(before, i);
        }
    }

    /** Returns the last row that is not after a time, or the first. */
    int rowAt(double t) {
        return Math.max(0, Intervals.floor(times, t));
    }

    /** Returns how far a time lies from a row to the next. */
    double share(int row, double t) {
        return row + 1 < times.length && t > times[row] ? (t - times[row]) / (times[row + 1] - times[row]) : 0;
    }

    /** Returns what a channel gains from a row to the next. */
    double rise(int row, int channel) {
        int at = row * channels + channel;
        return row + 1 < times.length ? values[at + channels] - values[at] : 0;
    }
}
