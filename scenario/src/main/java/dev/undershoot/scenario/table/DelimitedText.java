package dev.undershoot.scenario.table;

import java.util.ArrayList;
import java.util.List;

/** Cuts delimited text into rows of cells that know their offsets. A space as delimiter stands for any run of blanks. */
final class DelimitedText {
    /** More than a spreadsheet can have. Further cells of a row are dropped. */
    private static final int MOST_CELLS = 20_000;

    record Cell(String text, int offset) {}

    private final String text;
    private final char delimiter;
    private int offset;

    DelimitedText(String text, char delimiter) {
        this.text = text;
        this.delimiter = delimiter;
    }

    /** Returns a reader that goes on from here. */
    DelimitedText copy() {
        DelimitedText copy = new DelimitedText(text, delimiter);
        copy.offset = offset;
        return copy;
    }

    char delimiter() {
        return delimiter;
    }

    boolean hasNext() {
        return offset < text.length();
    }

    /** Returns the next row, without empty cells at its end. */
    List<Cell> next() {
        List<Cell> cells = new ArrayList<>();
        do {
            Cell cell = cell();
            if (cells.size() < MOST_CELLS) {
                cells.add(cell);
            }
        } while (offset < text.length() && text.charAt(offset++) != '\n');
        while (!cells.isEmpty() && cells.get(cells.size() - 1).text().isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private Cell cell() {
        while (at(' ') || (at('\t') && delimiter != '\t')) {
            offset++;
        }
        int start = offset;
        int close = at('"') ? closingQuote() : -1;
        offset = Math.max(offset, close);
        while (offset < text.length() && !endsCell(offset)) {
            offset++;
        }
        String raw = text.substring(start, offset).strip();
        return new Cell(close < 0 ? raw : raw.substring(1, raw.length() - 1).strip(), start);
    }

    /** Returns -1 for a stray quote, which must not swallow the rows after it. */
    private int closingQuote() {
        int close = text.indexOf('"', offset + 1);
        while (close >= 0 && text.startsWith("\"\"", close)) {
            close = text.indexOf('"', close + 2);
        }
        int after = close + 1;
        while (close >= 0 && after < text.length() && !endsCell(after) && text.charAt(after) == ' ') {
            after++;
        }
        return close >= 0 && (after == text.length() || endsCell(after)) ? close : -1;
    }

    private boolean endsCell(int index) {
        char c = text.charAt(index);
        return c == '\n' || c == delimiter || (delimiter == ' ' && c == '\t');
    }

    private boolean at(char c) {
        return offset < text.length() && text.charAt(offset) == c;
    }
}
