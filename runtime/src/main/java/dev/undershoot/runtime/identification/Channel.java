package dev.undershoot.runtime.identification;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One sensor's readings without their gaps, and what they tell before any model is tried. */
final class Channel {
    /** A reading this many times farther from its neighbours' curve than nine in ten are is no noise. */
    private static final double SPIKE = 12;

    /** A difference this many times its noise is good to a few per cent. */
    private static final double CLEAR_OF_NOISE = 8;

    /** With even times, the squares of a cubic's four weights and the reading's own 1 add up to this. */
    private static final double EVEN_GAIN = 70.0 / 36;

    private final int[] rows;
    private final double[] times;
    private final double[] values;

    /** The typical size of the first and the second derivative. */
    record Pace(double speed, double acceleration) {}

    Channel(double[] rowTimes, double[] column) {
        rows = IntStream.range(0, column.length)
                .filter(row -> !Double.isNaN(column[row]))
                .toArray();
        times = Arrays.stream(rows).mapToDouble(row -> rowTimes[row]).toArray();
        values = Arrays.stream(rows).mapToDouble(row -> column[row]).toArray();
    }

    int size() {
        return rows.length;
    }

    /** Returns the standard deviation of the readings. */
    double spread() {
        double mean = Arrays.stream(values).average().orElse(0);
        return rms(Arrays.stream(values).map(value -> value - mean).toArray());
    }

    /** Returns the standard deviation of the noise, taking whatever a cubic through four neighbours misses for noise. */
    double noise() {
        return rms(misses()) / Math.sqrt(EVEN_GAIN);
    }

    /** Returns the size of one count, or 0 if the readings are not visibly counted. */
    double resolution() {
        double[] steps = IntStream.range(1, size())
                .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
                .toArray();
        double least = Arrays.stream(steps).filter(step -> step > 0).min().orElse(0);
        double[] counts = Arrays.stream(steps)
                .map(step -> step / least)
                .filter(count -> count < 10)
                .toArray();
        boolean repeats = Arrays.stream(steps).anyMatch(step -> step == 0);
        boolean whole = Arrays.stream(counts).allMatch(count -> Math.abs(count - Math.rint(count)) < 0.1);
        long single =
                Arrays.stream(counts).filter(count -> Math.rint(count) == 1).count();
        return repeats && whole && single > 3 ? least : 0;
    }

    /** Returns the rows whose reading alone leaps off the curve that its neighbours follow. */
    int[] spikes() {
        double[] misses = misses();
        double[] sorted = Arrays.stream(misses).map(Math::abs).sorted().toArray();
        double usual = sorted.length == 0 ? 0 : Math.max(sorted[sorted.length * 9 / 10], resolution());
        // A spike pulls each neighbour's cubic towards it by two thirds, which a kink in the motion does not.
        return IntStream.range(1, misses.length - 1)
                .filter(i -> Math.abs(misses[i]) > SPIKE * usual
                        && Math.abs(misses[i]) > Math.abs(values[i + 3] - values[i + 1]) / 4
                        && misses[i - 1] / misses[i] < -0.4
                        && misses[i + 1] / misses[i] < -0.4
                        && Math.abs(misses[i]) > Math.max(Math.abs(misses[i - 1]), Math.abs(misses[i + 1])))
                .map(i -> rows[i + 2])
                .toArray();
    }

    /** Takes differences over the shortest time that lifts them clear of the noise. */
    Pace pace() {
        double floor = CLEAR_OF_NOISE * Math.sqrt(6) * Math.max(noise(), resolution());
        Pace pace = new Pace(0, 0);
        for (int apart = 1; 4 * apart < size(); apart *= 2) {
            double[] first = new double[size() - 2 * apart];
            double[] second = new double[first.length];
            double[] bends = new double[first.length];
            for (int i = 0; i < first.length; i++) {
                double early = times[i + apart] - times[i];
                double late = times[i + 2 * apart] - times[i + apart];
                first[i] = (values[i + apart] - values[i]) / early;
                second[i] = 2 * ((values[i + 2 * apart] - values[i + apart]) / late - first[i]) / (early + late);
                bends[i] = second[i] * Math.pow(Math.min(early, late), 2);
            }
            pace = new Pace(rms(first), rms(second));
            if (rms(bends) > Math.min(floor, spread() + floor / 2)) {
                break;
            }
        }
        return pace;
    }

    private double[] misses() {
        double[] misses = new double[Math.max(0, size() - 4)];
        for (int i = 2; i < size() - 2; i++) {
            double gain = 1;
            for (int j = i - 2; j <= i + 2; j++) {
                double weight = j == i ? 0 : 1;
                for (int k = i - 2; k <= i + 2; k++) {
                    weight *= k == i || k == j ? 1 : (times[i] - times[k]) / (times[j] - times[k]);
                }
                misses[i - 2] += weight * (values[i] - values[j]);
                gain += weight * weight;
            }
            misses[i - 2] *= Math.sqrt(EVEN_GAIN / gain);
        }
        return misses;
    }

    private static double rms(double[] values) {
        return Math.sqrt(Arrays.stream(values).map(x -> x * x).average().orElse(0));
    }
}
