package dev.undershoot.scenario.table;

import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.TextFile;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.scenario.table.DelimitedText.Cell;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one table, which has decimal points or decimal commas but not both. */
final class TableNumbers {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++[.,]?+\\d*+|[.,]\\d++)([eE][-+]?\\d++)?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final TextFile file;
    private final Faults faults;
    private @Nullable Cell firstPoint;
    private @Nullable Cell firstComma;
    private boolean separatorIsDecimal;

    TableNumbers(TextFile file, Faults faults) {
        this.file = file;
        this.faults = faults;
    }

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** Returns NaN after a fault. */
    double read(Cell cell, String column) {
        String text = cell.text();
        double value = isNumber(text) ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
        if (!Double.isFinite(value)) {
            faults.error(
                    file.position(cell.offset()),
                    "the column " + Wording.quote(column) + " needs a number here, not "
                            + (text.isEmpty() ? "an empty cell" : Wording.quote(text)),
                    "Write a plain number without units or thousands separators, or remove the row");
            return Double.NaN;
        }
        if (text.contains(",")) {
            firstComma = firstComma == null ? cell : firstComma;
        } else if (text.contains(".")) {
            firstPoint = firstPoint == null ? cell : firstPoint;
        } else {
            return value;
        }
        separatorIsDecimal =
                separatorIsDecimal || !MAYBE_THOUSANDS.matcher(text).matches();
        return value;
    }

    /** Checks, after the last cell, that no comma, nor a point between semicolons, can have separated thousands. */
    void checkSeparators(char delimiter) {
        Cell doubtful = firstComma == null && delimiter == ';' ? firstPoint : firstComma;
        if (firstComma != null && firstPoint != null) {
            faults.error(
                    file.position(Math.max(firstComma.offset(), firstPoint.offset())),
                    "the table has both " + Wording.quote(firstComma.text()) + " and "
                            + Wording.quote(firstPoint.text()) + ", so one of them may separate thousands",
                    "Use one decimal separator throughout, and none for thousands");
        } else if (doubtful != null && !separatorIsDecimal) {
            faults.error(
                    file.position(doubtful.offset()),
                    "the separator in " + Wording.quote(doubtful.text()) + " may be decimal or separate thousands",
                    "Remove it if it separates thousands, and otherwise add a 0 at the end");
        }
    }
}
