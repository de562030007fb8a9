package dev.undershoot.scenario.table;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Undoes the jumps of an angle that was recorded within one turn. */
final class AngleUnwrapping {
    private static final double TURN = 2 * Math.PI;

    /** In rad: what rounding and noise may add to a step, or to the width of a turn. */
    private static final double SLACK = 0.05;

    /** How much faster than its neighbours the step across a wrap may be. */
    private static final double SPEED_CHANGE = 3;

    /** In a shorter table, a full turn between two rows at rest is more likely meant than noise at the wrap. */
    private static final int FEWEST_ROWS_AT_REST = 20;

    private AngleUnwrapping() {}

    /**
     * Unwraps the values in place if they lie within one turn, and most of their jumps by over half a turn would
     * leave a motion like that on either side. NaN stands for a gap.
     *
     * @return the rows at which they jumped; none if they were left as they are
     */
    static int[] unwrap(double[] times, double[] values) {
        int[] rows = IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .toArray();
        if (rows.length < 3) {
            return new int[0];
        }
        double[] steps = new double[rows.length - 1];
        double[] spans = new double[steps.length];
        Arrays.setAll(steps, k -> values[rows[k + 1]] - values[rows[k]]);
        Arrays.setAll(spans, k -> times[rows[k + 1]] - times[rows[k]]);
        int[] jumps = IntStream.range(0, steps.length)
                .filter(k -> Math.abs(steps[k]) > Math.PI)
                .toArray();
        DoubleSummaryStatistics range =
                Arrays.stream(rows).mapToDouble(i -> values[i]).summaryStatistics();
        long wraps = Arrays.stream(jumps)
                .filter(k -> continuesTheMotion(steps, spans, k))
                .count();
        if (range.getMax() - range.getMin() > TURN + SLACK || 2 * wraps <= jumps.length) {
            return new int[0];
        }
        long turns = 0;
        for (int k = 0; k < steps.length; k++) {
            turns += Math.round(steps[k] / TURN);
            values[rows[k + 1]] -= turns * TURN;
        }
        return Arrays.stream(jumps).map(k -> rows[k + 1]).toArray();
    }

    private static boolean continuesTheMotion(double[] steps, double[] spans, int jump) {
        double across = Math.IEEEremainder(steps[jump], TURN);
        double slack = steps.length < FEWEST_ROWS_AT_REST ? 0 : SLACK;
        for (int k : new int[] {jump - 1, jump + 1}) {
            if (k >= 0 && k < steps.length) {
                double beside = Math.IEEEremainder(steps[k], TURN) * spans[jump] / spans[k];
                boolean onward = across * beside > 0 && Math.abs(across) <= SPEED_CHANGE * Math.abs(beside);
                // A sparse table that goes there and back has large steps that are meant.
                boolean ordinary = Math.abs(steps[k]) <= Math.PI;
                if ((onward && ordinary) || Math.abs(across) < slack) {
                    return true;
                }
            }
        }
        return false;
    }
}
