package dev.undershoot.scenario.table;

import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.TextFile;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.scenario.table.DelimitedText.Cell;
import dev.undershoot.scenario.table.TableHeader.Column;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the rows of one table. */
final class TableReader {
    /** In seconds, this is 3,000 years after 1970. So it is a clock that counts in a smaller unit. */
    private static final double NO_SECONDS = 1e11;

    /** Today's day numbers lie between these, whether they count from the year 1900 or from the year 0. */
    private static final double FIRST_DAY = 3e4;

    private static final double LAST_DAY = 1e6;

    /** Over an hour in days, and too short for any motion in seconds. */
    private static final double LONGEST_IN_DAYS = 0.05;

    private static final int MOST_TIME_DIGITS = 40;
    private static final Pattern GAP = Pattern.compile("(?i)|-|nan|na|n/a|#n/a|null");

    private final Faults faults = new Faults();
    private final TextFile file;
    private final boolean gapsAllowed;
    private final TableHeader header;
    private final TableNumbers numbers;

    /** The time comes first, here and in each row. */
    private final List<Column> columns;

    private final Unit[] units;
    private final List<double[]> rows = new ArrayList<>();
    private final List<Integer> offsets = new ArrayList<>();
    private final List<String> wrapped = new ArrayList<>();
    private @Nullable BigDecimal origin;
    private boolean clock;
    private String unreadDate = "";
    private String lastTime = "";

    TableReader(Path path, List<ColumnRequest> wanted, boolean gapsAllowed) {
        this.gapsAllowed = gapsAllowed;
        file = TextFile.read(path, Limits.DATA_SIZE);
        numbers = new TableNumbers(file, faults);
        header = TableHeader.find(file, wanted, faults);
        columns = header.columns(faults);
        if (columns.size() == 1 && wanted.size() > 1 && !faults.hasErrors()) {
            faults.error(
                    header.position(),
                    "the table has none of the columns "
                            + Wording.list(wanted.stream()
                                    .skip(1)
                                    .map(ColumnRequest::name)
                                    .toList()),
                    "Name them so. The columns are " + header.titles());
        }
        units = new Unit[columns.size()];
        Arrays.fill(units, Unit.NONE);
    }

    TimeTable read() {
        for (int i = 0; i < units.length; i++) {
            takeUnit(i, columns.get(i).unit(), columns.get(i).cell());
        }
        faults.throwIfAny();
        readRows();
        faults.throwIfAny();
        double[] elapsed = column(0);
        Map<String, double[]> byName = new LinkedHashMap<>();
        for (int i = 1; i < units.length; i++) {
            byName.put(columns.get(i).request().name(), unwrapped(i, elapsed));
        }
        double start = clock || origin == null ? 0 : origin.doubleValue() * units[0].factor();
        if (clock) {
            faults.warn(
                    file.position(offsets.get(0)), "the table has clock times, so times count from the first row", "");
        }
        Set<String> measured = columns.stream()
                .filter(column -> column.cell().text().toLowerCase(Locale.ROOT).contains("_measured"))
                .map(column -> column.request().name())
                .collect(Collectors.toUnmodifiableSet());
        return new TimeTable(
                start,
                elapsed,
                byName,
                new TimeTable.Origins(measured, Set.copyOf(wrapped)),
                file.position(offsets.get(0)),
                faults.warnings());
    }

    private void readRows() {
        char delimiter = header.rest().delimiter();
        while (header.rest().hasNext()) {
            List<Cell> cells = header.rest().next();
            if (cells.isEmpty() || isComment(cells)) {
                continue;
            }
            int excess = cells.size() - header.cells().size();
            // Between spaces, an empty cell leaves no trace, and the others would shift.
            if (excess > 0 || (excess < 0 && delimiter == ' ')) {
                faults.error(
                        file.position(cells.get(0).offset()),
                        "this row has " + cells.size() + " cells, and the header has "
                                + header.cells().size(),
                        "Name every column. With decimal commas, separate the cells by semicolons");
                continue;
            }
            List<Cell> wanted =
                    columns.stream().map(column -> cell(cells, column.index())).toList();
            if (rows.isEmpty() && areUnits(wanted)) {
                IntStream.range(0, units.length)
                        .forEach(i -> takeUnit(i, wanted.get(i).text(), wanted.get(i)));
            } else {
                add(wanted);
            }
        }
        numbers.checkSeparators(delimiter);
        refuseDayNumbers();
        if (rows.size() < 2 && !faults.hasErrors()) {
            faults.error(
                    header.position(),
                    "the table has " + Wording.count(rows.size(), "row") + " of values",
                    "Give at least two");
        }
    }

    /** Spreadsheets and MATLAB store a clock time as a count of days, and as seconds such a table would last no time. */
    private void refuseDayNumbers() {
        double first = clock || origin == null ? 0 : origin.doubleValue();
        boolean brief = rows.size() > 1 && rows.get(rows.size() - 1)[0] < LONGEST_IN_DAYS;
        if (brief && first > FIRST_DAY && first < LAST_DAY && units[0].equals(Unit.NONE)) {
            faults.error(
                    file.position(offsets.get(0)),
                    "the times look like a spreadsheet's dates, which count days",
                    "Put the unit in the title, as in t [d] or t [s]");
        }
    }

    private static boolean areUnits(List<Cell> cells) {
        return Unit.parse(cells.get(0).text()).isPresent()
                && !TableNumbers.isNumber(cells.get(0).text())
                && cells.stream().allMatch(cell -> cell.text().equals("1") || !TableNumbers.isNumber(cell.text()));
    }

    private void takeUnit(int column, String text, Cell cell) {
        String name = Wording.quote(columns.get(column).request().name());
        Position place = file.position(cell.offset());
        Unit unit = Unit.parse(text).orElse(null);
        if (unit == null) {
            faults.error(
                    place,
                    "the column " + name + " has the unknown unit " + Wording.quote(text),
                    "Use a unit such as " + Unit.EXAMPLES + ", or - for none");
        } else if (unit.equals(Unit.NONE)) {
            return;
        } else if (column == 0 && unit.kind() != Unit.Kind.TIME) {
            faults.error(place, Wording.quote(text) + " is not a unit of time", "Use s, ms, us, ns, min, h or d");
        } else if (!units[column].equals(Unit.NONE) && !units[column].equals(unit)) {
            faults.error(place, "the column " + name + " has another unit in its title", "Keep the right one");
        } else {
            units[column] = unit;
        }
    }

    private void add(List<Cell> cells) {
        Position place = file.position(cells.get(0).offset());
        double[] row = new double[cells.size()];
        row[0] = elapsed(cells.get(0));
        for (int i = 1; i < row.length; i++) {
            row[i] = gapsAllowed && GAP.matcher(cells.get(i).text()).matches()
                    ? Double.NaN
                    : numbers.read(cells.get(i), columns.get(i).request().name()) * units[i].factor();
        }
        if (rows.size() == Limits.TABLE_ROWS) {
            throw faults.fatal(place, "the table has more than " + Limits.TABLE_ROWS + " rows", "Sample it less often");
        }
        double[] before = rows.isEmpty() ? new double[] {Double.NaN} : rows.get(rows.size() - 1);
        if (Arrays.equals(row, before)) {
            return;
        } else if (row[0] <= before[0]) {
            faults.error(
                    place,
                    "the times do not rise: " + cells.get(0).text() + " follows " + lastTime,
                    "Sort the rows, and give each time once, with enough digits");
        }
        lastTime = cells.get(0).text();
        rows.add(row);
        offsets.add(cells.get(0).offset());
    }

    /** Subtracts the first time in decimal, since a clock's seconds leave a double no digits for microseconds. */
    private double elapsed(Cell cell) {
        String text = cell.text();
        Optional<ClockTime> onClock = ClockTime.parse(text);
        BigDecimal time;
        if (onClock.isPresent() && (clock || origin == null)) {
            clock = true;
            time = onClock.get().seconds();
            requireSameUnreadDate(onClock.get(), cell);
        } else if (clock) {
            faults.error(
                    file.position(cell.offset()),
                    Wording.quote(text) + " is not a clock time, as in the first row",
                    "Write all times in one way");
            return Double.NaN;
        } else if (origin == null && text.contains(":")) {
            throw faults.fatal(
                    file.position(cell.offset()),
                    Wording.quote(text) + " is not a clock time in a form that leaves no doubt",
                    "Write times as 14:05:00.25 or 2026-03-01 14:05:00.25, or give seconds");
        } else {
            double value = numbers.read(cell, ColumnRequest.TIME);
            if (Double.isNaN(value)) {
                return value;
            } else if (origin == null && Math.abs(value) > NO_SECONDS && units[0].equals(Unit.NONE)) {
                faults.error(
                        file.position(cell.offset()),
                        "the time " + Wording.quote(text) + " cannot be in seconds",
                        "Put the unit in the title, as in t [ms], t [us] or t [ns]");
            }
            time = Math.abs(value) >= 1 && text.length() <= MOST_TIME_DIGITS
                    ? new BigDecimal(text.replace(',', '.'))
                    : BigDecimal.valueOf(value);
        }
        origin = origin == null ? time : origin;
        BigDecimal factor = clock ? BigDecimal.ONE : BigDecimal.valueOf(units[0].factor());
        return time.subtract(origin, MathContext.DECIMAL128).multiply(factor).doubleValue();
    }

    private void requireSameUnreadDate(ClockTime time, Cell cell) {
        if (origin != null && !time.unreadDate().equals(unreadDate)) {
            throw faults.fatal(
                    file.position(cell.offset()),
                    "the date changes in " + Wording.quote(cell.text()) + ", and its form leaves doubt by how much",
                    "Write dates as 2026-03-01, or give seconds");
        }
        unreadDate = time.unreadDate();
    }

    private double[] unwrapped(int index, double[] times) {
        double[] values = column(index);
        ColumnRequest request = columns.get(index).request();
        boolean angle = units[index].kind() == Unit.Kind.ANGLE;
        if (request.mayWrap() && (angle || units[index].equals(Unit.NONE))) {
            int[] wraps = AngleUnwrapping.unwrap(times, values);
            if (wraps.length > 0) {
                wrapped.add(request.name());
                faults.warn(
                        file.position(offsets.get(wraps[0])),
                        "the column " + Wording.quote(request.name()) + " jumps by a full turn "
                                + (wraps.length == 1 ? "once" : wraps.length + " times")
                                + ", so it is read as an angle that keeps turning",
                        angle ? "" : "If it is a length, say so in its title: " + request.name() + " [m]");
            }
        }
        return values;
    }

    private double[] column(int index) {
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }

    private static Cell cell(List<Cell> cells, int index) {
        return index < cells.size()
                ? cells.get(index)
                : new Cell("", cells.get(cells.size() - 1).offset());
    }

    /** A spreadsheet's {@code #N/A} or {@code #REF!} is a fault, not a comment. */
    private static boolean isComment(List<Cell> cells) {
        String first = cells.get(0).text();
        return first.startsWith("#") && !first.matches("#[A-Z/0]+[!?]?|###+");
    }
}
