package dev.undershoot.scenario;

import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.TextFile;
import dev.undershoot.modeling.source.Typography;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.scenario.DelimitedText.Cell;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The row of a table that names its columns.
 *
 * @param rest the rows after it, cut by the delimiter that it uses
 */
record TableHeader(List<Cell> cells, DelimitedText rest, Map<String, String> aliases, TextFile file) {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');
    private static final int MOST_TITLE_ROWS = 200;
    private static final Pattern WITH_UNIT = Pattern.compile("([^\\[(]*+)[\\[(]([^\\[\\]()]*+)[\\])]");
    private static final Set<String> SI = Set.of("", "-", "1", "s", "sec", "m", "rad", "m/s", "rad/s");

    /** Finds the row, and the delimiter, that name the most of the wanted columns, the time among them. */
    static TableHeader find(TextFile file, List<String> names, Map<String, String> aliases, Faults faults) {
        String text = Typography.plain(file.text());
        TableHeader best = null;
        long bestScore = 0;
        for (char delimiter : DELIMITERS) {
            DelimitedText rows = new DelimitedText(text, delimiter);
            for (int row = 0; row < MOST_TITLE_ROWS && rows.hasNext(); row++) {
                List<Cell> cells = rows.next();
                if (delimiter == ' ' && !cells.isEmpty() && cells.get(0).text().equals("#")) {
                    cells = cells.subList(1, cells.size());
                }
                TableHeader header = new TableHeader(cells, rows.copy(), aliases, file);
                long score = header.candidates("t", names).isEmpty()
                        ? 0
                        : 1
                                + names.stream()
                                        .filter(name ->
                                                !header.candidates(name, names).isEmpty())
                                        .count();
                if (score > bestScore) {
                    best = header;
                    bestScore = score;
                }
            }
        }
        if (best == null) {
            throw faults.fatal(
                    file.position(0),
                    "the table has no header with a column 't'",
                    "Start with a row like t," + String.join(",", names));
        }
        return best;
    }

    /** Returns the index of a column, or -1 after a fault. */
    int column(String name, List<String> names, Faults faults) {
        List<Integer> found = candidates(name, names);
        if (found.isEmpty()) {
            List<String> titles = cells.stream().map(Cell::text).toList();
            faults.error(
                    file.position(cells.get(0).offset()),
                    "the table has no column " + Wording.quote(name),
                    "Name one so. The columns are " + Wording.list(titles));
            return -1;
        }
        if (found.size() > 1) {
            faults.error(
                    file.position(cells.get(found.get(1)).offset()),
                    "two columns stand for " + Wording.quote(name),
                    "Remove or rename one of them");
        }
        Cell cell = cells.get(found.get(0));
        Matcher unit = WITH_UNIT.matcher(cell.text());
        if (unit.matches() && !isSiUnit(unit.group(2))) {
            faults.error(
                    file.position(cell.offset()),
                    "the column " + Wording.quote(cell.text()) + " is not in s, m, rad, m/s or rad/s",
                    "Convert it to SI units and radians, and correct its title");
        }
        return found.get(0);
    }

    static boolean isSiUnit(String text) {
        return SI.contains(text.replaceAll("[\\[\\]() ]", ""));
    }

    /** Tries the exact name first. Another letter case counts only where it is not a name of its own. */
    private List<Integer> candidates(String name, List<String> names) {
        List<Integer> exact = where(name::equals);
        String synonym = name.equals("t") ? "time" : name + "_ref";
        Predicate<String> similar = title ->
                title.equalsIgnoreCase(name) || title.equalsIgnoreCase(synonym) || name.equals(aliases.get(title));
        boolean hasTwin = names.stream().anyMatch(other -> !other.equals(name) && other.equalsIgnoreCase(name));
        return exact.isEmpty() && !hasTwin ? where(similar.and(title -> !names.contains(title))) : exact;
    }

    private List<Integer> where(Predicate<String> matches) {
        return IntStream.range(0, cells.size())
                .filter(i -> matches.test(title(cells.get(i))))
                .boxed()
                .toList();
    }

    private static String title(Cell cell) {
        String text = cell.text().startsWith("#") ? cell.text().substring(1) : cell.text();
        Matcher unit = WITH_UNIT.matcher(text);
        return Typography.composed((unit.matches() ? unit.group(1) : text).strip());
    }
}
