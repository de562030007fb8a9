package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.hardware.Actuator;
import dev.undershoot.runtime.linalg.Intervals;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What one logged input did to the plant: held or joined by lines, clipped, delayed and lagged. The simulation's
 * actuators only run forward, while a fit asks for any span of time, and for many delays.
 */
final class AppliedInput {
    /** Rows this many periods apart have commands between them that the log lacks. */
    private static final double SKIPS_A_COMMAND = 1.5;

    private final double[] times;
    private final double[] values;
    private final double lag;

    /** From each time to the next, the input is level + slope·s + transient·exp(−s / lag). */
    private final double[] levels;

    private final double[] slopes;
    private final double[] transients;

    /**
     * Takes the rows that have a value.
     *
     * @param period how long a command is held: 0 for a signal that changes steadily, or infinity until the next row
     */
    AppliedInput(double[] rowTimes, double[] logged, Actuator actuator, double period) {
        int[] rows = IntStream.range(0, logged.length)
                .filter(row -> !Double.isNaN(logged[row]))
                .toArray();
        times = Arrays.stream(rows).mapToDouble(row -> rowTimes[row]).toArray();
        values = Arrays.stream(rows)
                .mapToDouble(row -> Math.max(-actuator.limit(), Math.min(actuator.limit(), logged[row])))
                .toArray();
        lag = actuator.lag();
        levels = new double[rows.length];
        slopes = new double[rows.length];
        transients = new double[rows.length];
        double output = values[0];
        for (int k = 0; k < rows.length; k++) {
            double span = k + 1 < rows.length ? times[k + 1] - times[k] : 0;
            slopes[k] = span > SKIPS_A_COMMAND * period ? (values[k + 1] - values[k]) / span : 0;
            // On average, a staircase trails its line by half a step.
            levels[k] = values[k] - (slopes[k] == 0 ? 0 : slopes[k] * (period / 2 + lag));
            if (lag > 0) {
                transients[k] = output - levels[k];
                output = levels[k] + slopes[k] * span + transients[k] * Math.exp(-span / lag);
            }
        }
    }

    /**
     * Computes the line that has this input's mean and first moment over a span. It moves a free mass just as the input
     * does, so no step needs to end where a command arrives.
     *
     * @param line receives the mean and the slope
     */
    void lineOver(double from, double to, double[] line) {
        double middle = (from + to) / 2;
        double area = 0;
        double moment = 0;
        double start = from;
        for (int k = Intervals.floor(times, from); start < to; k++) {
            double end = k + 1 < times.length ? Math.min(to, times[k + 1]) : to;
            double width = end - start;
            double arm = (start + end) / 2 - middle;
            double mean = k < 0 ? values[0] : levels[k] + slopes[k] * (start + width / 2 - times[k]);
            area += mean * width;
            moment += mean * width * arm + (k < 0 ? 0 : slopes[k] * width * width * width / 12);
            if (k >= 0 && transients[k] != 0) {
                double first = transients[k] * Math.exp((times[k] - start) / lag);
                double fall = -first * Math.expm1(-width / lag);
                area += lag * fall;
                moment += lag * (fall * (end - middle + lag) - first * width);
            }
            start = end;
        }
        double span = to - from;
        line[0] = area / span;
        line[1] = 12 * moment / (span * span * span);
    }

    /** Returns the time between the logged values on either side of a time; infinite before the first or after the last. */
    double spanAround(double t) {
        int k = Intervals.floor(times, t);
        return k < 0 || k + 1 == times.length ? Double.POSITIVE_INFINITY : times[k + 1] - times[k];
    }

    /** Returns how far the input may stray from its chord in a gap: as far as it does over that time on either side. */
    double doubtAround(double t) {
        int k = Intervals.at(times, t);
        double span = times[k + 1] - times[k];
        int before = Math.max(0, Math.min(k - 2, Intervals.floor(times, times[k] - span)));
        int after = Math.min(times.length - 1, Math.max(k + 3, Intervals.floor(times, times[k + 1] + span)));
        double chord = (values[after] - values[before]) / (times[after] - times[before]);
        return IntStream.rangeClosed(before, after)
                .mapToDouble(i -> Math.abs(values[i] - values[before] - chord * (times[i] - times[before])))
                .max()
                .orElse(0);
    }
}
