package dev.undershoot.codegen.graph;

import java.math.BigDecimal;
import java.math.MathContext;

/** Writes doubles. {@link Double#toString} will not do, since its digits changed in JDK 19. */
public final class Literals {
    private static final int SAFE_DIGITS = 15;

    private Literals() {}

    /** Returns a literal, valid in Java and in C, that reads back as exactly this value. */
    public static String of(double value) {
        if (!Double.isFinite(value)) {
            return "(" + (Double.isNaN(value) ? "0.0" : of(Math.signum(value))) + " / 0.0)";
        }
        BigDecimal exact = new BigDecimal(value);
        for (int digits = SAFE_DIGITS; ; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits)).stripTrailingZeros();
            String text = rounded.scale() <= 0 && Math.abs(value) < 1e7
                    ? rounded.setScale(1).toString()
                    : rounded.toString();
            if (Double.parseDouble(text) == value) {
                return text.contains(".") || text.contains("E") ? text : text + ".0";
            }
        }
    }
}
