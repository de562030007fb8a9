package dev.undershoot.scenario.table;

import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.TextFile;
import dev.undershoot.modeling.source.Typography;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.scenario.table.DelimitedText.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The row of a table that names its columns.
 *
 * @param rest the rows after it, cut by the delimiter that it uses
 */
record TableHeader(List<Cell> cells, DelimitedText rest, List<ColumnRequest> wanted, TextFile file) {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');
    private static final int MOST_TITLE_ROWS = 200;

    /** Where a wanted column is, and the unit in its title. */
    record Column(ColumnRequest request, int index, Cell cell, String unit) {}

    /** Finds the row, and the delimiter, that name the most of the wanted columns. The first of those is the time. */
    static TableHeader find(TextFile file, List<ColumnRequest> wanted, Faults faults) {
        String text = Typography.plain(file.text());
        TableHeader best = null;
        long bestScore = 0;
        for (char delimiter : DELIMITERS) {
            DelimitedText rows = new DelimitedText(text, delimiter);
            for (int row = 0; row < MOST_TITLE_ROWS && rows.hasNext(); row++) {
                List<Cell> cells = delimiter == ' ' ? joinUnits(rows.next()) : rows.next();
                TableHeader header = new TableHeader(cells, rows.copy(), wanted, file);
                long score = header.score();
                if (score > bestScore) {
                    best = header;
                    bestScore = score;
                }
            }
        }
        if (best == null) {
            throw faults.fatal(
                    file.position(0),
                    "the table has no header with a column "
                            + Wording.quote(wanted.get(0).titles().get(0)),
                    "Start with a row like "
                            + String.join(
                                    ",",
                                    wanted.stream().map(ColumnRequest::name).toList()));
        }
        return best;
    }

    /** Returns the wanted columns that are there. One that is required and absent, or there twice, is a fault. */
    List<Column> columns(Faults faults) {
        List<Column> columns = new ArrayList<>();
        for (ColumnRequest request : wanted) {
            List<Column> found = candidates(request);
            if (found.isEmpty() && request.required()) {
                faults.error(
                        position(),
                        "the table has no column "
                                + Wording.quote(request.titles().get(0)),
                        "Name one so. The columns are " + titles());
            } else if (found.size() > 1) {
                faults.error(
                        file.position(found.get(1).cell().offset()),
                        "two columns stand for " + Wording.quote(request.name()),
                        "Remove or rename one of them");
            }
            found.stream().findFirst().ifPresent(columns::add);
        }
        return columns;
    }

    Position position() {
        return file.position(cells.get(0).offset());
    }

    String titles() {
        return Wording.list(cells.stream().map(Cell::text).toList());
    }

    private long score() {
        return candidates(wanted.get(0)).isEmpty()
                ? 0
                : wanted.stream()
                        .filter(request -> !candidates(request).isEmpty())
                        .count();
    }

    /** Tries each exact title first. Another letter case counts only where it is not a name of its own. */
    private List<Column> candidates(ColumnRequest request) {
        List<String> others = wanted.stream()
                .filter(other -> !other.equals(request))
                .map(ColumnRequest::name)
                .toList();
        List<String> titles = request.titles().stream()
                .filter(title -> request.titles().size() == 1 || !others.contains(title))
                .toList();
        Stream<Predicate<String>> exact = titles.stream().map(title -> title::equals);
        Stream<Predicate<String>> similar = titles.stream()
                .filter(title -> others.stream().noneMatch(title::equalsIgnoreCase))
                .map(title -> title::equalsIgnoreCase);
        return Stream.concat(exact, similar)
                .map(matches -> where(request, matches, others))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private List<Column> where(ColumnRequest request, Predicate<String> matches, List<String> others) {
        List<Column> found = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            List<ColumnTitle> readings = ColumnTitle.readings(cells.get(i));
            for (ColumnTitle title : readings) {
                if (matches.test(title.name())) {
                    // A title that the user has copied whole, such as "enc [deg]", still gives the unit.
                    String last = readings.get(readings.size() - 1).unit();
                    boolean copied = request.renamed() && Unit.parse(last).isPresent();
                    found.add(new Column(request, i, cells.get(i), copied ? last : title.unit()));
                    break;
                } else if (others.contains(title.name())) {
                    break;
                }
            }
        }
        // Beside x, a column x_mm is the user's own conversion.
        List<Column> plain =
                found.stream().filter(column -> column.unit().isEmpty()).toList();
        return plain.isEmpty() ? found : plain;
    }

    /** Between spaces, a comment sign and the unit of {@code t [s]} would be cells of their own. */
    private static List<Cell> joinUnits(List<Cell> cells) {
        List<Cell> joined = new ArrayList<>();
        for (Cell cell : cells) {
            int last = joined.size() - 1;
            if (last >= 0 && cell.text().matches("[\\[(].*[\\])]")) {
                joined.set(
                        last,
                        new Cell(
                                joined.get(last).text() + cell.text(),
                                joined.get(last).offset()));
            } else if (last >= 0 || !cell.text().equals("#")) {
                joined.add(cell);
            }
        }
        return joined;
    }
}
