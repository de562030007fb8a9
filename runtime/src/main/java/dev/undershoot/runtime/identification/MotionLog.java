package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a machine recorded: its inputs, and any of its coordinates, velocities and outputs, over rising times that need
 * not be even. Values are in SI units and radians, angles do not jump by a turn, and NaN is a gap. Immutable.
 */
public final class MotionLog {
    private final String name;
    private final double[] times;
    private final Map<String, double[]> columns = new LinkedHashMap<>();

    /**
     * Makes a log.
     *
     * @param name what messages call it
     * @param columns by the model's names, with {@code der(NAME)} for a velocity
     * @throws SetupException if the times do not rise, a column has another length, or a value is infinite
     */
    public MotionLog(String name, double[] times, Map<String, double[]> columns) {
        this.name = name;
        this.times = times.clone();
        for (int row = 0; row < times.length; row++) {
            if (!Double.isFinite(times[row]) || (row > 0 && times[row] <= times[row - 1])) {
                throw refusal("has the time " + Text.brief(times[row]) + " in row " + (row + 1)
                        + ". Give finite times that rise");
            }
        }
        columns.forEach((title, values) -> {
            if (values.length != times.length || Arrays.stream(values).anyMatch(Double::isInfinite)) {
                throw refusal("needs a finite value of " + title + ", or NaN, for each of its "
                        + Text.count(times.length, "time"));
            }
            this.columns.put(title, values.clone());
        });
    }

    /** Returns what messages call this log. */
    public String name() {
        return name;
    }

    /** Returns the rows' times. */
    public double[] times() {
        return times.clone();
    }

    /** Returns the names of the columns that hold at least one value. */
    public List<String> names() {
        return columns.entrySet().stream()
                .filter(column -> Arrays.stream(column.getValue()).anyMatch(Double::isFinite))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Returns a column, which is all NaN if the log lacks it. */
    public double[] column(String title) {
        double[] values = columns.get(title);
        return values == null ? blankColumn() : values.clone();
    }

    double[] blankColumn() {
        return Arrays.stream(times).map(t -> Double.NaN).toArray();
    }

    SetupException refusal(String predicate) {
        return new SetupException("log", "The log " + name + " " + predicate);
    }
}
