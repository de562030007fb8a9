package dev.undershoot.codegen.c;

import dev.undershoot.codegen.graph.Literals;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.runtime.text.Text;
import java.math.BigDecimal;
import java.math.MathContext;

/** The C type in which exported code computes. */
public enum Precision {
    DOUBLE("double", ""),
    SINGLE("float", "f");

    private final String type;
    private final String suffix;

    Precision(String type, String suffix) {
        this.type = type;
        this.suffix = suffix;
    }

    public String type() {
        return type;
    }

    /** Returns the ending of this type's literals, and of its functions in math.h. */
    public String suffix() {
        return suffix;
    }

    /**
     * Returns a literal for the nearest value of this type.
     *
     * @throws InputException if the type is too small for it
     */
    public String literal(double value) {
        if (!Double.isFinite(value)) {
            return "(" + type + ") " + (Double.isNaN(value) ? "NAN" : value > 0 ? "INFINITY" : "-INFINITY");
        } else if (this == DOUBLE) {
            return Literals.of(value);
        }
        float single = (float) value;
        if (Float.isInfinite(single)) {
            throw new InputException(
                    Position.NOWHERE,
                    "Single precision would not do: the code needs the number " + Text.brief(value),
                    "Export in double precision");
        }
        // Some processors flush numbers below the normal range to zero, and some compilers warn of them.
        BigDecimal exact = new BigDecimal(Math.abs(single) < Float.MIN_NORMAL ? 0 : single);
        for (int digits = 6; ; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits));
            if (Float.parseFloat(rounded.toString()) == exact.floatValue()) {
                return Literals.of(rounded.doubleValue()) + suffix;
            }
        }
    }
}
