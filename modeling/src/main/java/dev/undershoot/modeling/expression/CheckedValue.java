package dev.undershoot.modeling.expression;

import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * What can be told of an expression before anything is derived.
 *
 * @param value NaN if it depends on something that has no value yet
 * @param bits an estimate of the room that exact arithmetic needs for it
 */
public record CheckedValue(double value, double bits) {
    /** Stands for a name whose value varies or could not be read. */
    public static final CheckedValue UNKNOWN = of(Double.NaN);

    private static final double MOST_BITS = 1e6;

    /** Stands for a name that stays symbolic. */
    public static CheckedValue of(double value) {
        return new CheckedValue(value, 1);
    }

    /**
     * Evaluates every part of an expression whose names have values.
     *
     * @throws InputException at the given position, if a part is not a finite real number or is too large a power
     */
    public static CheckedValue of(Expr expr, Function<String, CheckedValue> names, Position position) {
        if (expr instanceof Expr.Name name) {
            return names.apply(name.name());
        } else if (expr instanceof Expr.Rational number) {
            int bits = number.numerator().bitLength() + number.denominator().bitLength();
            return new CheckedValue(number.doubleValue(), bits - 1);
        }
        List<Expr> operands = Trees.operands(expr);
        double[] values = new double[operands.size()];
        double bits = 0;
        for (int i = 0; i < values.length; i++) {
            CheckedValue operand = of(operands.get(i), names, position);
            values[i] = operand.value();
            bits = expr instanceof Expr.Product ? bits + operand.bits() : Math.max(bits, operand.bits());
        }
        if (expr instanceof Expr.Power && !Double.isNaN(values[1])) {
            if (Math.abs(values[1]) > Limits.EXPONENT) {
                throw new InputException(
                        position,
                        "the exponent in " + quote(expr) + " is beyond the limit of " + Limits.EXPONENT,
                        "Check the brackets: a^b^c is a^(b^c). Write powers of e with exp");
            }
            bits *= Math.max(1, Math.abs(values[1]));
        }
        if (bits > MOST_BITS) {
            throw new InputException(
                    position, quote(expr) + " is too large to work with exactly", "Use smaller powers");
        }
        if (expr instanceof Expr.Der || Arrays.stream(values).anyMatch(Double::isNaN)) {
            return new CheckedValue(Double.NaN, bits);
        }
        double value = Evaluator.apply(expr, values);
        if (!Double.isFinite(value)) {
            throw new InputException(position, whyNotFinite(expr, values), "Check the values that go into it");
        }
        return new CheckedValue(expr instanceof Expr.Sum && isRoundingError(value, values) ? 0 : value, bits);
    }

    /** The derivation is exact, so it finds that 0.4 − 0.1 − 0.3 is zero. */
    private static boolean isRoundingError(double sum, double[] terms) {
        return Arrays.stream(terms).anyMatch(term -> Math.abs(sum) <= 2 * Math.ulp(term));
    }

    private static String whyNotFinite(Expr expr, double[] values) {
        Expr operand = Trees.operands(expr).get(0);
        String fact =
                operand instanceof Expr.Rational ? "" : ": " + quote(operand) + " is " + Wording.number(values[0]);
        MathFunction function = expr instanceof Expr.Call call ? call.function() : null;
        if (expr instanceof Expr.Power && values[0] == 0) {
            return "division by zero" + fact;
        } else if (values[0] < 0
                && (function == MathFunction.SQRT || (expr instanceof Expr.Power && values[1] % 1 != 0))) {
            return "root of a negative number" + fact;
        } else if (function == MathFunction.LOG) {
            return "logarithm of a number that is not positive" + fact;
        } else if (function == MathFunction.ASIN || function == MathFunction.ACOS) {
            return function.spelling() + " of a number outside [-1, 1]" + fact;
        }
        return quote(expr) + " is beyond the range of double precision";
    }

    private static String quote(Expr expr) {
        return Wording.quote(Printer.print(expr));
    }
}
