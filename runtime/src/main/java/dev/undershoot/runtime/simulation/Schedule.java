package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.reference.OutputPath;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** When a run is observed and controlled, and the reference at those times. Runs share it, from any thread. */
final class Schedule {
    /** Times that differ by this share of a period are one instant: a delay of whole periods is so up to rounding. */
    private static final double SAME_INSTANT = 1e-6;

    final double[] times;

    /** Every so many observations are a row. */
    private final int observationsPerRow;

    final double[][] reference;

    /** The times at which the input may jump, the start and the end included. */
    private final double[] stops;

    final boolean sampled;
    final double period;
    final double sameInstant;

    Schedule(double start, double duration, double sample, int observations, double period, @Nullable OutputPath path) {
        double[] rows = TimeGrid.between(start, duration, sample, "sample");
        int parts = (int) Math.ceil(observations * Math.min(sample, duration) / duration - 1e-9);
        observationsPerRow = parts;
        times = new double[(rows.length - 1) * parts + 1];
        for (int i = 0; i < times.length; i++) {
            int row = i / parts;
            times[i] = i % parts == 0 ? rows[row] : rows[row] + (rows[row + 1] - rows[row]) * (i % parts) / parts;
        }
        reference = path == null
                ? new double[0][]
                : together(Arrays.stream(times).mapToObj(path::outputs).toList());
        sampled = period > 0;
        this.period = period;
        sameInstant = SAME_INSTANT * period;
        DoubleStream breakpoints = path == null ? DoubleStream.empty() : Arrays.stream(path.breakpoints());
        stops = sampled
                ? TimeGrid.between(start, duration, period, "feedback.period")
                : DoubleStream.concat(
                                DoubleStream.of(start, duration), breakpoints.filter(t -> t > start && t < duration))
                        .sorted()
                        .distinct()
                        .toArray();
    }

    /** Returns the stops, with more where control is continuous. */
    double[] stopsWith(double[] more) {
        return sampled || more.length == 0
                ? stops
                : DoubleStream.concat(Arrays.stream(stops), Arrays.stream(more))
                        .sorted()
                        .distinct()
                        .toArray();
    }

    /** Copies lie next to each other in memory, where the first arrays lie among what it took to find them. */
    private static double[][] together(List<double[]> rows) {
        return rows.stream().map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns the row that an observation is, or −1 if it lies between two. */
    int rowOf(int observation) {
        if (observationsPerRow == 1) {
            return observation;
        }
        return observation % observationsPerRow == 0 ? observation / observationsPerRow : -1;
    }

    int rowCount() {
        return (times.length - 1) / observationsPerRow + 1;
    }

    int stopCount() {
        return stops.length;
    }

    double end() {
        return times[times.length - 1];
    }
}
