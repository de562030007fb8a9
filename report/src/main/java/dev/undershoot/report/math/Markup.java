package dev.undershoot.report.math;

import java.util.List;

/** A language for formulas. Pieces are joined by concatenation, and a line may break at a line feed. */
public interface Markup {
    /** Sets a name, with dots or a raised order for its time derivatives. */
    String symbol(Glyph glyph, int derivatives);

    String number(String digits);

    /** Sets one of {@code + − = × /} between two operands. */
    String infix(char operator);

    /** Sets a sign, a comma or a bracket of the ordinary size. */
    String mark(char mark);

    /** Sets factors side by side, or a function before its argument. */
    String product(List<String> factors);

    String function(String name);

    /** Sets a fraction; a small one has the height of a line. */
    String fraction(String above, String below, boolean small);

    String power(String base, String exponent);

    String root(String radicand);

    /** Sets brackets that grow with their content. */
    String tall(char open, String content, char close);
}
