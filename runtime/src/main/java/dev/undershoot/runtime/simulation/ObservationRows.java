package dev.undershoot.runtime.simulation;

import java.util.Arrays;

/**
 * A row of numbers for each observation, whose columns are read as {@link Series}. The rows lie in one array, since
 * writing to an array for each column costs a small model more than its dynamics.
 */
final class ObservationRows {
    final int width;
    double[] values;
    private int count;
    private int columnsTaken;

    ObservationRows(int width, int capacity) {
        this.width = width;
        values = new double[width * capacity];
    }

    /** Returns the next few columns. */
    Series[] take(int columns) {
        Series[] taken = new Series[columns];
        for (int i = 0; i < columns; i++) {
            taken[i] = new Series(this, columnsTaken++);
        }
        return taken;
    }

    /** Adds a row, and returns where it starts in the values. */
    int add() {
        int at = width * count++;
        if (at == values.length) {
            values = Arrays.copyOf(values, 2 * at);
        }
        return at;
    }

    int count() {
        return count;
    }
}
