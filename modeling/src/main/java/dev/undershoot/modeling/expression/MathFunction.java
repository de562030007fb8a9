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
    /** The derivative of {@link #ABS}, with sign(0) = 0. Its name, like those below, is not reserved in files. */
    SIGN,
    MIN,
    MAX;

    /** Returns the name as files spell it. */
    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    public int arity() {
        return this == ATAN2 || this == MIN || this == MAX ? 2 : 1;
    }

    /** Returns whether no parameter or coordinate may have this name. */
    boolean isReserved() {
        return this != SIGN && this != MIN && this != MAX;
    }
}
