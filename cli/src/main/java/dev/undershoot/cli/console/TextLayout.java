package dev.undershoot.cli.console;

import java.util.List;
import java.util.stream.IntStream;

/** Sets text in paragraphs and tables. */
final class TextLayout {
    private static final int WIDTH = 100;

    private TextLayout() {}

    /** Returns a paragraph whose lines after the first are indented. */
    static String paragraph(String text) {
        StringBuilder lines = new StringBuilder();
        int start = 0;
        for (String word : text.split(" ", -1)) {
            if (lines.length() - start + word.length() >= WIDTH && !lines.isEmpty()) {
                start = lines.append('\n').length();
                lines.append(' ');
            }
            lines.append(lines.isEmpty() ? "" : " ").append(word);
        }
        return lines + "\n";
    }

    static String notice(String text) {
        return paragraph("Notice: " + sentence(text));
    }

    /** Returns the text with a full stop. */
    static String sentence(String text) {
        return text.endsWith(".") || text.endsWith("?") ? text : text + ".";
    }

    /** Returns rows of one length as a table, with the first column set to the left and the others to the right. */
    static String table(List<List<String>> rows) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(i ->
                        rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0))
                .toArray();
        StringBuilder table = new StringBuilder();
        for (List<String> row : rows) {
            table.append(row.get(0)).append(" ".repeat(widths[0] - row.get(0).length()));
            for (int i = 1; i < widths.length; i++) {
                table.append(" ".repeat(3 + widths[i] - row.get(i).length())).append(row.get(i));
            }
            table.append('\n');
        }
        return table.toString();
    }
}
