package dev.undershoot.scenario.table;

import dev.undershoot.modeling.source.Fault;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Values over rising times, in SI units and radians, with angles unwrapped. Immutable. */
public final class TimeTable {
    /** A first row later than this share of the table's own length is worth a word. */
    private static final double LATE = 0.1;

    /** Rounded times may pass the run's end by this share. */
    private static final double ROUNDING = 1e-6;

    private final double start;
    private final double[] elapsed;
    private final Map<String, double[]> columns;
    private final Position firstRow;
    private final List<Fault> notices;

    private final Origins origins;

    /**
     * What became of some columns, by name.
     *
     * @param measured those that were read from {@code NAME_measured}
     * @param wrapped those that jumped by a turn, so that their count of whole turns is unknown
     */
    public record Origins(Set<String> measured, Set<String> wrapped) {}

    TimeTable(
            double start,
            double[] elapsed,
            Map<String, double[]> columns,
            Origins origins,
            Position firstRow,
            List<Fault> notices) {
        this.origins = origins;
        this.start = start;
        this.elapsed = elapsed;
        this.columns = columns;
        this.firstRow = firstRow;
        this.notices = List.copyOf(notices);
    }

    /**
     * Reads a path, which has a value for each name in every row.
     *
     * @param aliases other titles, each with the name that it stands for
     * @throws InputException with every fault that was found
     */
    public static TimeTable readPath(Path file, List<String> names, Map<String, String> aliases) {
        List<ColumnRequest> wanted = new ArrayList<>(List.of(ColumnRequest.time()));
        for (String name : names) {
            List<String> titles = new ArrayList<>(List.of(name, name + "_ref"));
            aliases.keySet().stream()
                    .filter(alias -> name.equals(aliases.get(alias)))
                    .sorted()
                    .forEach(titles::add);
            wanted.add(new ColumnRequest(name, titles, true, true));
        }
        return new TableReader(file, wanted, false).read();
    }

    /**
     * Reads those of the named columns that a log has, at least one. A cell that is empty or says NaN is NaN. Where a
     * log has both, {@code NAME_measured} is taken for {@code NAME}.
     *
     * @param positions the names that may be angles, and so are unwrapped
     * @param others the names of inputs and velocities
     * @param titles for some names, {@code t} included, the title of a column that must then be there
     * @throws InputException with every fault that was found
     */
    public static TimeTable readLog(
            Path file, List<String> positions, List<String> others, Map<String, String> titles) {
        Stream<ColumnRequest> named = Stream.concat(positions.stream(), others.stream())
                .distinct()
                .map(name ->
                        new ColumnRequest(name, List.of(name + "_measured", name), false, positions.contains(name)));
        List<ColumnRequest> wanted = Stream.concat(Stream.of(ColumnRequest.time()), named)
                .map(request -> Optional.ofNullable(titles.get(request.name()))
                        .map(request::titled)
                        .orElse(request))
                // A title that the user has given to another name no longer stands for its own.
                .filter(request -> request.required() || !titles.containsValue(request.name()))
                .toList();
        return new TableReader(file, wanted, true).read();
    }

    /** Returns the times as the file has them, in seconds. Times of day count from the first row. */
    public double[] times() {
        return Arrays.stream(elapsed).map(time -> start + time).toArray();
    }

    /** Returns the seconds since the first row, with every digit that the file has. */
    public double[] elapsed() {
        return elapsed.clone();
    }

    /** Returns the columns by name. */
    public Map<String, double[]> columns() {
        Map<String, double[]> copy = new LinkedHashMap<>();
        columns.forEach((name, values) -> copy.put(name, values.clone()));
        return copy;
    }

    public Origins origins() {
        return origins;
    }

    /** Returns what was not taken literally, or will not be used. */
    public List<Fault> notices() {
        return notices;
    }

    /**
     * Returns the table as the path of a run from 0 to the given time, with a notice wherever the two do not fit. If
     * the run would end before the first row, times count from that row.
     */
    public TimeTable forRun(double duration) {
        List<Fault> all = new ArrayList<>(notices);
        double length = elapsed[elapsed.length - 1];
        String first = "the table starts at t = " + Wording.number(start);
        double from = start;
        if (start >= duration) {
            from = 0;
            all.add(new Fault(firstRow, first + ", when the run is over, so times count from the first row", ""));
        } else if (start > LATE * length) {
            all.add(new Fault(firstRow, first + ", and the path rests until then", "To move at once, start it at 0"));
        } else if (start < -LATE * length) {
            all.add(new Fault(firstRow, first + ", and the rows before 0 are not tracked", "Start it at 0"));
        }
        if (from + length > duration * (1 + ROUNDING)) {
            all.add(new Fault(
                    firstRow,
                    "the run ends at t = " + Wording.number(duration) + ", and the table goes on until "
                            + Wording.number(from + length),
                    "To track all of it, raise 'duration'"));
        }
        return new TimeTable(from, elapsed, columns, origins, firstRow, all);
    }
}
