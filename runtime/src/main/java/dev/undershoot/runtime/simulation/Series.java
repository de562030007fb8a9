package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;

/** The values of one quantity, observation by observation. A range includes its first index and not its last. */
final class Series {
    private double[] values;
    private int size;
    private double peak;
    private int peakSize;

    Series(int capacity) {
        values = new double[capacity];
    }

    static Series[] several(int count, int capacity) {
        Series[] all = new Series[count];
        Arrays.setAll(all, i -> new Series(capacity));
        return all;
    }

    /** Short enough for the quick compiler to inline, since each observation adds to many series. */
    void add(double value) {
        int at = size++;
        if (at == values.length) {
            grow();
        }
        values[at] = value;
    }

    private void grow() {
        values = Arrays.copyOf(values, 2 * size);
    }

    int size() {
        return size;
    }

    double get(int index) {
        return values[index];
    }

    double last() {
        return values[size - 1];
    }

    /** Returns the largest magnitude. */
    double peak() {
        if (peakSize != size) {
            peak = peak(0, size);
            peakSize = size;
        }
        return peak;
    }

    double peak(int from, int to) {
        return Vectors.largest(values, from, to - from);
    }

    /** Returns the distance from the lowest to the highest value. */
    double span(int from, int to) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            low = values[i] < low ? values[i] : low;
            high = values[i] > high ? values[i] : high;
        }
        return to > from ? high - low : 0;
    }

    /** Returns the first index with at least this magnitude, or the last index. */
    int firstReaching(double magnitude) {
        int index = 0;
        while (index < size - 1 && Math.abs(values[index]) < magnitude) {
            index++;
        }
        return index;
    }

    /** Returns the first index with at least this value, of a series that rises. */
    int indexOf(double value) {
        int found = Arrays.binarySearch(values, 0, size, value);
        return found >= 0 ? found : -found - 1;
    }

    /** Returns the first index from which every value is within a distance of the last. */
    int settledFrom(double distance) {
        int index = size - 1;
        while (index > 0 && Math.abs(values[index - 1] - last()) <= distance) {
            index--;
        }
        return index;
    }

    /** Returns how often the values turn round and then travel more than a distance. */
    int reversals(int from, int to, double distance) {
        int count = 0;
        int trend = 0;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            low = Math.min(low, values[i]);
            high = Math.max(high, values[i]);
            int turn =
                    trend <= 0 && values[i] > low + distance ? 1 : trend >= 0 && values[i] < high - distance ? -1 : 0;
            if (turn != 0) {
                count += Math.abs(trend);
                trend = turn;
                low = values[i];
                high = values[i];
            }
        }
        return count;
    }
}
