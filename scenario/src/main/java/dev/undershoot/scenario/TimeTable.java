package dev.undershoot.scenario;

import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.TextFile;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.scenario.DelimitedText.Cell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Values over rising times, from a delimited text file as spreadsheets and scripts write them. */
final class TimeTable {
    private final Faults faults = new Faults();
    private final TextFile file;
    private final List<String> columns;

    /** Each row has the time, and then the wanted columns. */
    private final List<double[]> rows = new ArrayList<>();

    private TimeTable(TextFile file, List<String> names) {
        this.file = file;
        this.columns = Stream.concat(Stream.of("t"), names.stream()).toList();
    }

    /**
     * Reads the column {@code t} and the named ones.
     *
     * @param aliases other titles that stand for some of the names
     * @throws InputException with every fault that was found
     */
    static TimeTable read(Path path, List<String> names, Map<String, String> aliases) {
        TimeTable table = new TimeTable(TextFile.read(path, Limits.DATA_SIZE), names);
        table.readRows(TableHeader.find(table.file, names, aliases, table.faults));
        table.faults.throwIfAny();
        return table;
    }

    double[] times() {
        return column(0);
    }

    /** Returns the named columns. */
    Map<String, double[]> columns() {
        Map<String, double[]> byName = new LinkedHashMap<>();
        IntStream.range(1, columns.size()).forEach(i -> byName.put(columns.get(i), column(i)));
        return byName;
    }

    private double[] column(int index) {
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }

    private void readRows(TableHeader header) {
        int[] indices = columns.stream()
                .mapToInt(name -> header.column(name, columns, faults))
                .toArray();
        faults.throwIfAny();
        TableNumbers numbers = new TableNumbers(file, faults);
        while (header.rest().hasNext()) {
            List<Cell> cells = header.rest().next();
            if (cells.isEmpty() || isComment(cells)) {
                continue;
            }
            int excess = cells.size() - header.cells().size();
            // Between spaces, an empty cell leaves no trace, and the others would shift.
            if (excess > 0 || (excess < 0 && header.rest().delimiter() == ' ')) {
                faults.error(
                        file.position(cells.get(0).offset()),
                        "this row has " + cells.size() + " cells, and the header has "
                                + header.cells().size(),
                        "Name every column. With decimal commas, separate the cells by semicolons");
            } else {
                add(Arrays.stream(indices).mapToObj(i -> cell(cells, i)).toList(), numbers);
            }
        }
        numbers.checkSeparators(header.rest().delimiter());
        if (rows.size() < 2 && !faults.hasErrors()) {
            faults.error(
                    file.position(header.cells().get(0).offset()),
                    "the table has " + Wording.count(rows.size(), "row") + " of values",
                    "Give at least two");
        }
    }

    private void add(List<Cell> cells, TableNumbers numbers) {
        boolean units = rows.isEmpty()
                && cells.get(0).text().contains("s")
                && cells.stream().allMatch(cell -> TableHeader.isSiUnit(cell.text()));
        if (units) {
            return;
        }
        double[] row = new double[cells.size()];
        Arrays.setAll(row, i -> numbers.read(cells.get(i), columns.get(i)));
        if (rows.size() == Limits.TABLE_ROWS) {
            throw faults.fatal(
                    file.position(cells.get(0).offset()),
                    "the table has more than " + Limits.TABLE_ROWS + " rows",
                    "Sample it less often");
        }
        double before = rows.isEmpty() ? Double.NaN : rows.get(rows.size() - 1)[0];
        if (row[0] <= before) {
            faults.error(
                    file.position(cells.get(0).offset()),
                    "the times do not rise: " + Wording.number(row[0]) + " follows " + Wording.number(before),
                    "Sort the rows, and give each time once, with enough digits");
        }
        rows.add(row);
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
