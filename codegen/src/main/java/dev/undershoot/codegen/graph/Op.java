package dev.undershoot.codegen.graph;

import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.MathFunction;
import dev.undershoot.runtime.kernel.Arithmetic;
import java.util.Arrays;
import java.util.List;

/** The operations of a {@link Graph}. Negation is not one of them: it is part of a reference. */
public enum Op {
    LITERAL(0, ""),
    /** Reads an entry of an array. */
    LOAD(0, ""),
    ADD(2, ""),
    MULTIPLY(2, ""),
    RECIPROCAL(1, ""),
    POWER(2, "pow"),
    SIN(1, "sin"),
    COS(1, "cos"),
    TAN(1, "tan"),
    ASIN(1, "asin"),
    ACOS(1, "acos"),
    ATAN(1, "atan"),
    ATAN2(2, "atan2"),
    SINH(1, "sinh"),
    COSH(1, "cosh"),
    TANH(1, "tanh"),
    EXP(1, "exp"),
    LOG(1, "log"),
    SQRT(1, "sqrt"),
    ABS(1, "abs"),
    SIGN(1, "signum"),
    MIN(2, "min"),
    MAX(2, "max"),
    /** Takes a pivot and its diagonal entry; gives 0 for a dependent row. */
    PIVOT_INVERSE(2, "pivotInverse"),
    /** Takes a parameter's given value and its default. */
    GIVEN_OR(2, "givenOr");

    private final int arity;
    private final String function;

    Op(int arity, String function) {
        this.arity = arity;
        this.function = function;
    }

    int arity() {
        return arity;
    }

    /** Returns the name of the static method that computes this, if it is not an operator. */
    public String function() {
        return function;
    }

    /** Returns the class of that method. */
    Class<?> owner() {
        return switch (this) {
            case ATAN2, TANH, PIVOT_INVERSE, GIVEN_OR -> Arithmetic.class;
            default -> Math.class;
        };
    }

    /** Returns about how long a processor takes from the operands to the result, counted in additions. */
    int latency() {
        return switch (this) {
            case ADD, MULTIPLY, MIN, MAX -> 1;
            case RECIPROCAL, PIVOT_INVERSE, SQRT -> 4;
            default -> 15;
        };
    }

    boolean isOdd() {
        return switch (this) {
            case RECIPROCAL, SIN, TAN, ASIN, ATAN, SINH, TANH, SIGN -> true;
            default -> false;
        };
    }

    boolean isEven() {
        return this == COS || this == COSH || this == ABS;
    }

    boolean isSineOrCosine() {
        return this == SIN || this == COS;
    }

    /** Folds with {@link StrictMath}, as the evaluator does, so that every machine writes the same digits. */
    double evaluate(double x, double y) {
        return switch (this) {
            case ADD -> x + y;
            case MULTIPLY -> x * y;
            case RECIPROCAL -> 1 / x;
            case POWER -> StrictMath.pow(x, y);
            case PIVOT_INVERSE -> Arithmetic.pivotInverse(x, y);
            case GIVEN_OR -> Arithmetic.givenOr(x, y);
            case LITERAL, LOAD -> throw new IllegalStateException(this + " has no operands");
            default ->
                Evaluator.apply(
                        new Expr.Call(MathFunction.valueOf(name()), List.of()),
                        Arrays.copyOf(new double[] {x, y}, arity));
        };
    }
}
