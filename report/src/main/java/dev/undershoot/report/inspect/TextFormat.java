package dev.undershoot.report.inspect;

import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Printer;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** An inspection for a terminal. An expression is never broken, so that it can be copied into a model file. */
public final class TextFormat {
    private static final int WIDTH = 100;
    private static final int MOST_TERMS = 5000;
    private static final String INDENT = "  ";

    private final StringBuilder out = new StringBuilder();

    private TextFormat() {}

    public static String write(Findings findings, Set<Topic> topics) {
        Document document = Outline.of(findings, topics);
        TextFormat text = new TextFormat();
        text.out.append(document.model().name()).append('\n');
        for (Document.Section section : document.sections()) {
            text.out.append('\n').append(section.topic().title).append('\n');
            section.blocks().forEach(text::block);
        }
        if (!document.terms().isEmpty()) {
            text.out.append('\n').append(Document.TERMS).append('\n');
            text.block(new Block.Prose(document.aboutTerms(MOST_TERMS)));
            document.terms(MOST_TERMS).forEach(text::block);
        }
        return text.out + "\n" + Document.SIGNATURE + "\n";
    }

    private void block(Block block) {
        if (block instanceof Block.Prose prose) {
            wrap("", List.of(prose.text().split(" ")), " ");
        } else if (block instanceof Block.Note note) {
            block(new Block.Prose(note.text().replace("`", "")));
        } else if (block instanceof Block.Tuple tuple) {
            wrap(tuple.symbol() + ": ", tuple.names(), ", ");
        } else if (block instanceof Block.Equation equation) {
            line(equation(equation));
        } else if (block instanceof Block.Values values) {
            wrap("", values.equations().stream().map(TextFormat::value).toList(), ", ");
        } else if (block instanceof Block.Array array) {
            array(array);
        } else if (block instanceof Block.Table table) {
            table(table);
        }
    }

    private void array(Block.Array array) {
        Matrix matrix = array.matrix();
        List<List<String>> cells = new ArrayList<>();
        for (int i = 0; i < matrix.rows(); i++) {
            cells.add(matrix.entries().subList(i * matrix.columns(), (i + 1) * matrix.columns()).stream()
                    .map(array::text)
                    .toList());
        }
        List<String> rows = aligned(cells, ", ", false, row -> "[" + row + "]");
        if (!array.vector() && rows.get(0).length() + array.name().length() + 8 <= WIDTH) {
            for (int i = 0; i < rows.size(); i++) {
                String start =
                        i == 0 ? array.name() + " = [" : " ".repeat(array.name().length() + 4);
                line(start + rows.get(i) + (i == rows.size() - 1 ? "]" : ","));
            }
            return;
        }
        for (int i = 0; i < matrix.rows() && array.sparse(); i++) {
            StringBuilder picture = new StringBuilder();
            for (int j = 0; j < matrix.columns(); j++) {
                picture.append(matrix.get(i, j).equals(Expr.ZERO) ? '·' : '■');
                picture.append(matrix.columns() < WIDTH / 2 ? " " : "");
            }
            line(picture.toString());
        }
        array.listed().forEach(entry -> line(array.name() + "[" + entry.index() + "] = " + array.text(entry.value())));
        block(new Block.Prose(array.omissions()));
    }

    private void table(Block.Table table) {
        if (table.header().isEmpty()) {
            int width = table.rows().stream()
                    .mapToInt(row -> row.get(0).length())
                    .max()
                    .orElse(0);
            for (List<String> row : table.rows()) {
                wrap(
                        row.get(0) + " ".repeat(width + 2 - row.get(0).length()),
                        List.of(row.get(1).split(" ")),
                        " ");
            }
            return;
        }
        List<List<String>> rows = new ArrayList<>(List.of(table.header()));
        rows.addAll(table.rows());
        aligned(rows, "  ", true, row -> row).forEach(this::line);
    }

    private static List<String> aligned(
            List<List<String>> rows, String separator, boolean labelled, UnaryOperator<String> finish) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int j = 0; j < widths.length; j++) {
                widths[j] = Math.max(widths[j], row.get(j).length());
            }
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            List<String> padded = new ArrayList<>();
            for (int j = 0; j < widths.length; j++) {
                String padding = " ".repeat(widths[j] - row.get(j).length());
                padded.add(labelled && j == 0 ? row.get(j) + padding : padding + row.get(j));
            }
            lines.add(finish.apply(String.join(separator, padded)));
        }
        return lines;
    }

    private void wrap(String lead, List<String> pieces, String separator) {
        String line = "";
        String start = lead;
        for (String piece : pieces) {
            if (!line.isEmpty() && INDENT.length() + lead.length() + line.length() + piece.length() + 3 > WIDTH) {
                line(start + line + separator);
                start = " ".repeat(lead.length());
                line = "";
            }
            line += (line.isEmpty() ? "" : separator) + piece;
        }
        if (!line.isEmpty()) {
            line(start + line);
        }
    }

    private void line(String text) {
        out.append(INDENT).append(text.stripTrailing()).append('\n');
    }

    private static String value(Block.Equation equation) {
        return Printer.print(equation.left()) + " = " + Text.exact(((Expr.Rational) equation.right()).doubleValue());
    }

    private static String equation(Block.Equation equation) {
        return Printer.print(equation.left()) + " = " + Printer.print(equation.right());
    }
}
