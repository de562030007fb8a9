package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.text.AtomicFile;
import dev.undershoot.runtime.text.Text;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Quantities sampled over time. Immutable. */
public final class Trajectory {
    private final Map<Quantity, List<String>> names;
    private final double[] times;
    private final Map<Quantity, double[][]> series;

    private Trajectory(Map<Quantity, List<String>> names, double[] times, Map<Quantity, double[][]> series) {
        this.names = names;
        this.times = times;
        this.series = series;
    }

    /** Returns the sample times. */
    public double[] times() {
        return times.clone();
    }

    /** Returns whether the trajectory holds a quantity. */
    public boolean has(Quantity quantity) {
        return series.containsKey(quantity);
    }

    /** Returns the names of a quantity's components; none if it is absent. */
    public List<String> names(Quantity quantity) {
        return names.getOrDefault(quantity, List.of());
    }

    /** Returns a quantity, indexed by component and then by sample; no components if it is absent. */
    public double[][] values(Quantity quantity) {
        return Arrays.stream(series.getOrDefault(quantity, new double[0][]))
                .map(column -> Arrays.copyOf(column, times.length))
                .toArray(double[][]::new);
    }

    /** Returns a column of the CSV file, such as {@code der(alpha)} or {@code u1_ff}. */
    public double[] column(String name) {
        double[] column = columns().get(name);
        if (column == null) {
            throw new IllegalArgumentException(
                    "There is no column " + name + " among " + columns().keySet());
        }
        return Arrays.copyOf(column, times.length);
    }

    /** Writes a CSV file, in full precision. A failure leaves an earlier file whole. */
    public void writeCsv(Path file) throws IOException {
        AtomicFile.write(file, this::writeCsv);
    }

    /** Writes the text of a CSV file, in full precision. */
    public void writeCsv(Writer out) throws IOException {
        Map<String, double[]> named = columns();
        out.write(named.keySet().stream().map(Text::csvField).collect(Collectors.joining(",", "", "\n")));
        double[][] columns = named.values().toArray(double[][]::new);
        StringBuilder line = new StringBuilder();
        for (int row = 0; row < times.length; row++) {
            line.setLength(0);
            for (double[] column : columns) {
                line.append(column[row] + 0.0).append(',');
            }
            line.setCharAt(line.length() - 1, '\n');
            out.append(line);
        }
    }

    private Map<String, double[]> columns() {
        Map<String, double[]> columns = new LinkedHashMap<>(Map.of("t", times));
        series.forEach((quantity, components) -> {
            for (int i = 0; i < components.length && quantity.inCsv(); i++) {
                // An output may be the coordinate of the same name, which has its column already.
                columns.putIfAbsent(names(quantity).get(i), components[i]);
            }
        });
        return columns;
    }

    /** Collects a trajectory row by row. */
    public static final class Builder {
        private static final long MOST_VALUES = 10_000_000;

        private final Map<Quantity, List<String>> names = new EnumMap<>(Quantity.class);
        private final double[] times;
        private final Column[] columns;
        private final Map<Quantity, double[][]> series = new EnumMap<>(Quantity.class);
        private int rows;

        /** A component's values so far, and the entry that its next one is read from. */
        @SuppressWarnings("ArrayRecordComponent") // Never compared.
        private record Column(double[] values, double[] source, int index) {}

        /**
         * Starts an empty trajectory.
         *
         * @param row the arrays that {@link #add} reads each row from
         * @throws SetupException if that many rows would not fit in memory
         */
        public Builder(Signature signature, int capacity, Map<Quantity, double[]> row) {
            this(signature, Map.of(), capacity, row);
        }

        /** Starts a trajectory in which some quantities have other names than the signature gives them. */
        Builder(
                Signature signature,
                Map<Quantity, List<String>> otherNames,
                int capacity,
                Map<Quantity, double[]> row) {
            int width = row.values().stream().mapToInt(source -> source.length).sum();
            if ((long) width * capacity > MOST_VALUES) {
                throw new SetupException(
                        "sample",
                        capacity + " rows of " + width + " values are more than the limit of " + MOST_VALUES
                                + " values. Choose a longer sample or a shorter duration");
            }
            times = new double[capacity];
            columns = new Column[width];
            int first = 0;
            for (Map.Entry<Quantity, double[]> entry : new EnumMap<>(row).entrySet()) {
                int count = entry.getValue().length;
                if (count > 0) {
                    double[][] values = new double[count][capacity];
                    for (int i = 0; i < count; i++) {
                        columns[first + i] = new Column(values[i], entry.getValue(), i);
                    }
                    series.put(entry.getKey(), values);
                    List<String> given = otherNames.get(entry.getKey());
                    names.put(
                            entry.getKey(),
                            given != null ? given : entry.getKey().names(signature, count));
                }
                first += count;
            }
        }

        /** Adds a row with what the arrays hold now. */
        public void add(double t) {
            int row = rows++;
            for (Column column : columns) {
                column.values[row] = column.source[column.index];
            }
            times[row] = t;
        }

        /** Returns the rows so far. */
        public Trajectory build() {
            return new Trajectory(names, Arrays.copyOf(times, rows), series);
        }
    }
}
