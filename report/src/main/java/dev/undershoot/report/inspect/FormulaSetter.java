package dev.undershoot.report.inspect;

import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.report.math.Glyph;
import dev.undershoot.report.math.Markup;
import dev.undershoot.report.math.Notation;
import dev.undershoot.report.math.Typesetter;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sets the formulas of a document, for the two formats that can. */
final class FormulaSetter {
    private static final int MOST_ROWS = 24;
    private static final int MOST_COLUMNS = 16;
    private static final int MOST_ABBREVIATED = 5;

    /** The width of an entry's name, such as M₄,₅. */
    private static final int NAME = 4;

    /** A letter, with its dot, its subscript and its transpose; or any other sign. */
    private static final Pattern TOKEN = Pattern.compile("([A-Za-zΑ-ϕ])(\u0307?)([₀-₉]?)(ᵀ?) ?|\\S");

    private final Markup markup;
    private final Typesetter typesetter;
    private final int letters;

    /**
     * An array as it is printed.
     *
     * @param cells the rows in brackets, in which a long entry gives way to its name; none if even that is too large
     * @param entries an equation for each entry that the brackets do not hold
     */
    record Display(String name, List<List<String>> cells, List<String> entries) {}

    /** Takes about how many letters fit on a line. */
    FormulaSetter(Markup markup, Model model, int letters) {
        this.markup = markup;
        this.letters = letters;
        typesetter = new Typesetter(markup, new Notation(model));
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

    String tuple(Block.Tuple tuple) {
        String comma = markup.product(List.of(markup.mark(','), "\n"));
        return markup.symbol(new Glyph(tuple.symbol(), ""), 0)
                + markup.infix('=')
                + markup.mark('(')
                + tuple.names().stream().map(Expr.Name::of).map(typesetter::set).collect(Collectors.joining(comma))
                + markup.mark(')');
    }

    /** Takes how the format writes words, and how it encloses a formula. */
    String note(Block.Note note, UnaryOperator<String> words, UnaryOperator<String> math) {
        String[] pieces = note.text().split("`", -1);
        return IntStream.range(0, pieces.length)
                .mapToObj(i -> i % 2 == 0 ? words.apply(pieces[i]) : math.apply(inline(pieces[i])))
                .collect(Collectors.joining());
    }

    Display display(Block.Array array) {
        Matrix matrix = array.matrix();
        String name = markup.symbol(Glyph.of(array.name()), 0) + markup.infix('=');
        boolean small = !array.vector() && Math.max(matrix.rows(), matrix.columns()) <= MOST_ABBREVIATED;
        int widest = letters;
        while (small && widest > NAME && width(matrix, widest) > letters) {
            widest--;
        }
        int most = small ? widest : Integer.MAX_VALUE;
        boolean bracketed =
                width(matrix, most) <= letters && matrix.rows() <= MOST_ROWS && matrix.columns() <= MOST_COLUMNS;
        List<String> entries = array.listed().stream()
                .filter(entry -> !bracketed || Typesetter.width(entry.value()) > most)
                .map(entry -> entryName(array, entry.index()) + markup.infix('=') + entry(array, entry.value()))
                .toList();
        return new Display(name, bracketed ? cells(array, most) : List.of(), entries);
    }

    private List<List<String>> cells(Block.Array array, int widest) {
        boolean symmetric = array.symmetric();
        List<List<String>> rows = new ArrayList<>();
        for (int i = 1; i <= array.matrix().rows(); i++) {
            List<String> row = new ArrayList<>();
            for (int j = 1; j <= array.matrix().columns(); j++) {
                Expr entry = array.matrix().get(i - 1, j - 1);
                String index = symmetric && j < i ? j + "," + i : i + "," + j;
                row.add(Typesetter.width(entry) > widest ? entryName(array, index) : entry(array, entry));
            }
            rows.add(row);
        }
        return rows;
    }

    private static int width(Matrix matrix, int widest) {
        int total = 0;
        for (int j = 0; j < matrix.columns(); j++) {
            int column = 0;
            for (int i = 0; i < matrix.rows(); i++) {
                int width = Typesetter.width(matrix.get(i, j));
                column = Math.max(column, width > widest ? NAME : width);
            }
            total += column + 2;
        }
        return total;
    }

    private String entryName(Block.Array array, String index) {
        Glyph glyph = Glyph.of(array.name());
        return glyph.subscript().isEmpty()
                ? markup.symbol(glyph.tagged(index), 0)
                : markup.symbol(glyph, 0) + markup.mark('[') + markup.number(index) + markup.mark(']');
    }

    private String entry(Block.Array array, Expr entry) {
        return array.numeric() ? typesetter.decimal((Expr.Rational) entry) : typesetter.set(entry);
    }

    private String inline(String formula) {
        return TOKEN.matcher(Normalizer.normalize(formula, Normalizer.Form.NFD))
                .results()
                .map(this::token)
                .collect(Collectors.joining());
    }

    private String token(MatchResult token) {
        char sign = token.group().charAt(0);
        if (token.group(1) == null) {
            return sign == '+' || sign == '=' ? markup.infix(sign) : markup.mark(sign);
        }
        String symbol = markup.symbol(
                Glyph.of(token.group(1) + token.group(3)), token.group(2).length());
        return token.group(4).isEmpty() ? symbol : markup.power(symbol, markup.mark('⊤'));
    }
}
