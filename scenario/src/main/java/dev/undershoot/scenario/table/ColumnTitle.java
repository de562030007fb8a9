package dev.undershoot.scenario.table;

import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.Typography;
import dev.undershoot.scenario.table.DelimitedText.Cell;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One way to read a header's cell: as a name and a unit.
 *
 * @param unit as it is written; empty if there is none
 */
record ColumnTitle(String name, String unit) {
    private static final Pattern BRACKETS = Pattern.compile("(?!der *\\([^()]*\\)$)(.*)[\\[(]([^\\[\\]()]*+)[\\])]");

    /** Without brackets, only these are taken for units: theta_m may be a motor's angle. */
    private static final Pattern SUFFIX = Pattern.compile(
            "(.+?)(?:(?: in | ?/ ?)(\\S+)|[_ ](ms|us|ns|mm|cm|um|deg|rad|(?<=^(?i:t|time)[_ ])(?:s|sec)))");

    /** No title of a wanted column is longer, and matching one would be slow. */
    private static final int LONGEST = 2 * Limits.NAME_LENGTH;

    /** Returns the ways to read a cell, the most literal first. */
    static List<ColumnTitle> readings(Cell cell) {
        String text = Typography.composed(cell.text().replaceFirst("^#", "").strip());
        ColumnTitle whole = new ColumnTitle(text, "");
        if (text.length() > LONGEST) {
            return List.of(whole);
        }
        Matcher brackets = BRACKETS.matcher(text);
        Matcher suffix = SUFFIX.matcher(text);
        if (brackets.matches()) {
            return List.of(whole, new ColumnTitle(brackets.group(1).strip(), brackets.group(2)));
        } else if (suffix.matches()) {
            String unit = suffix.group(suffix.group(2) == null ? 3 : 2);
            if (Unit.parse(unit).isPresent()) {
                return List.of(whole, new ColumnTitle(suffix.group(1).strip(), unit));
            }
        }
        return List.of(whole);
    }
}
