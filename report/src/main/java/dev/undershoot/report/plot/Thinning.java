package dev.undershoot.report.plot;

import java.util.BitSet;

/**
 * Shortens long series without hiding a peak. The first and the last row stay; each bucket of rows between them leaves
 * its lowest and its highest value, in their order, at the bucket's first and last time.
 *
 * @param bucket the rows in a bucket; 1 keeps all
 */
public record Thinning(int bucket) {
    private static final int MOST_VALUES = 600_000;
    private static final int MOST_POINTS = 8000;
    private static final int FEWEST_POINTS = 400;

    /** Returns the thinning that keeps a page of that many series, each that long, to a few megabytes. */
    public static Thinning of(int rows, int series) {
        int points = Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, MOST_VALUES / Math.max(1, series)));
        return new Thinning(rows <= points ? 1 : (2 * rows + points - 1) / points);
    }

    /** Returns what the reader should know, as a sentence, or nothing if all rows are kept. */
    String notice() {
        return bucket == 1
                ? ""
                : "To keep this page small, plots hold the lowest and the highest of every " + bucket + " samples.";
    }

    /** Thins a series. Rising times give each bucket's first and last, so they are thinned in the same way. */
    double[] apply(double[] values) {
        if (bucket == 1 || values.length <= 2) {
            return values;
        }
        int last = values.length - 1;
        double[] kept = new double[2 + 2 * ((last - 1) / bucket) + Math.min(2, (last - 1) % bucket)];
        int size = 0;
        kept[size++] = values[0];
        for (int from = 1; from < last; from += bucket) {
            int to = Math.min(from + bucket, last);
            int low = extreme(values, from, to, -1);
            int high = extreme(values, from, to, 1);
            kept[size++] = values[Math.min(low, high)];
            if (to - from > 1) {
                kept[size++] = values[Math.max(low, high)];
            }
        }
        kept[size] = values[last];
        return kept;
    }

    /** Returns the rows of a curve to keep: in each bucket, those where either coordinate is extreme. */
    int[] rows(double[] x, double[] y) {
        BitSet kept = new BitSet();
        for (int from = 0; from < x.length; from += bucket) {
            int to = Math.min(from + bucket, x.length);
            for (int sign = -1; sign <= 1; sign += 2) {
                kept.set(extreme(x, from, to, sign));
                kept.set(extreme(y, from, to, sign));
            }
            kept.set(0);
            kept.set(x.length - 1);
        }
        return kept.stream().toArray();
    }

    private static int extreme(double[] values, int from, int to, int sign) {
        int best = from;
        for (int i = from + 1; i < to; i++) {
            if (sign * values[i] > sign * values[best]) {
                best = i;
            }
        }
        return best;
    }
}
