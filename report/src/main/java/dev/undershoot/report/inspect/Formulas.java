package dev.undershoot.report.inspect;

import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.report.math.Glyph;
import dev.undershoot.report.math.Markup;
import dev.undershoot.report.math.Notation;
import dev.undershoot.report.math.Typesetter;
import java.util.ArrayList;
import java.util.List;

/** Sets the formulas of a document, for the two formats that can. */
final class Formulas {
    private static final int MOST_ROWS = 24;
    private static final int MOST_COLUMNS = 16;

    private final Markup markup;
    private final Typesetter typesetter;

    Formulas(Markup markup, Model model) {
        this.markup = markup;
        typesetter = new Typesetter(markup, new Notation(model));
    }

    /** Returns whether an array can stand in brackets on a line of about that many letters. */
    static boolean fits(Block.Array array, int letters) {
        Matrix matrix = array.matrix();
        int width = 0;
        for (int j = 0; j < matrix.columns(); j++) {
            int widest = 0;
            for (int i = 0; i < matrix.rows(); i++) {
                widest = Math.max(widest, Typesetter.width(matrix.get(i, j)));
            }
            width += widest + 2;
        }
        return width <= letters && matrix.rows() <= MOST_ROWS && matrix.columns() <= MOST_COLUMNS;
    }

    String equation(Block.Equation equation) {
        return typesetter.set(equation.left()) + markup.infix('=') + typesetter.set(equation.right());
    }

    /** Sets an equation whose right side is a number, which is then never a fraction. */
    String value(Block.Equation equation) {
        return typesetter.set(equation.left())
                + markup.infix('=')
                + typesetter.decimal((Expr.Rational) equation.right());
    }

    /** Returns an array's name with the equals sign. */
    String name(Block.Array array) {
        return markup.symbol(glyph(array), 0) + markup.infix('=');
    }

    List<List<String>> cells(Block.Array array) {
        Matrix matrix = array.matrix();
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < matrix.rows(); i++) {
            rows.add(matrix.entries().subList(i * matrix.columns(), (i + 1) * matrix.columns()).stream()
                    .map(entry -> entry(array, entry))
                    .toList());
        }
        return rows;
    }

    /** Returns an equation for each entry that must be listed. */
    List<String> entries(Block.Array array) {
        Glyph glyph = glyph(array);
        String name = glyph.subscript().isEmpty() ? "" : markup.symbol(glyph, 0);
        return array.listed().stream()
                .map(entry -> (name.isEmpty()
                                ? markup.symbol(glyph.tagged(entry.index()), 0)
                                : name + markup.mark('[') + markup.number(entry.index()) + markup.mark(']'))
                        + markup.infix('=')
                        + entry(array, entry.value()))
                .toList();
    }

    private String entry(Block.Array array, Expr entry) {
        return array.numeric() ? typesetter.decimal((Expr.Rational) entry) : typesetter.set(entry);
    }

    private static Glyph glyph(Block.Array array) {
        return Glyph.of(array.name());
    }
}
