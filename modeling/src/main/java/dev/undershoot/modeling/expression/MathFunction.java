package dev.undershoot.modeling.expression;

import java.util.Locale;

/** The functions that an expression may call. */
public enum MathFunction {
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    /** Takes (y, x). */
    ATAN2,
    SINH,
    COSH,
    TANH,
    EXP,
    LOG,
    SQRT,
    ABS,
    /** The derivative of {@link #ABS}, with sign(0) = 0. Its name is not reserved in files. */
    SIGN;

    /** Returns the name as files spell it. */
    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    public int arity() {
        return this == ATAN2 ? 2 : 1;
    }
}
