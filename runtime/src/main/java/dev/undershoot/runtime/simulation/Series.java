package dev.undershoot.runtime.simulation;

/** The values of one quantity, observation by observation. A range includes its first index and not its last. */
final class Series {
    private final ObservationRows rows;
    private final int column;
    private double peak;
    private int peakSize;
    private double span;
    private int spanSize;

    Series(ObservationRows rows, int column) {
        this.rows = rows;
        this.column = column;
    }

    int size() {
        return rows.count();
    }

    double get(int index) {
        return rows.values[index * rows.width + column];
    }

    double last() {
        return get(size() - 1);
    }

    /** Returns the largest magnitude. */
    double peak() {
        if (peakSize != size()) {
            peakSize = size();
            peak = peak(0, peakSize);
        }
        return peak;
    }

    double peak(int from, int to) {
        double[] values = rows.values;
        int width = rows.width;
        double largest = 0;
        for (int at = from * width + column, end = to * width; at < end; at += width) {
            double size = Math.abs(values[at]);
            if (size > largest) {
                largest = size;
            }
        }
        return largest;
    }

    /** Returns the distance from the lowest to the highest value. */
    double span() {
        if (spanSize != size()) {
            spanSize = size();
            span = span(0, spanSize);
        }
        return span;
    }

    double span(int from, int to) {
        double[] values = rows.values;
        int width = rows.width;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int at = from * width + column, end = to * width; at < end; at += width) {
            double value = values[at];
            if (value < low) {
                low = value;
            }
            if (value > high) {
                high = value;
            }
        }
        return to > from ? high - low : 0;
    }

    /** Returns the first index with at least this magnitude, or the last index. */
    int firstReaching(double magnitude) {
        double[] values = rows.values;
        int width = rows.width;
        int index = 0;
        for (int at = column, last = size() - 1; index < last && Math.abs(values[at]) < magnitude; at += width) {
            index++;
        }
        return index;
    }

    /** Returns the first index with at least this value, of a series that rises. */
    int indexOf(double value) {
        int low = 0;
        for (int high = size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (get(middle) < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the first index from which every value is within a distance of the last. */
    int settledFrom(double distance) {
        double last = last();
        int index = size() - 1;
        while (index > 0 && Math.abs(get(index - 1) - last) <= distance) {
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
            double value = get(i);
            low = Math.min(low, value);
            high = Math.max(high, value);
            int turn = trend <= 0 && value > low + distance ? 1 : trend >= 0 && value < high - distance ? -1 : 0;
            if (turn != 0) {
                count += Math.abs(trend);
                trend = turn;
                low = value;
                high = value;
            }
        }
        return count;
    }
}
