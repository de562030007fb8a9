package dev.undershoot.modeling.expression;

import java.util.function.ToDoubleFunction;

/** Evaluates expressions in double precision, with the same result on every machine. */
public final class Evaluator {
    private Evaluator() {}

    /**
     * Returns the value, which need not be finite.
     *
     * @param values gives each name's value; it is asked for {@code der(x)} under that spelling
     */
    public static double evaluate(Expr expr, ToDoubleFunction<String> values) {
        if (expr instanceof Expr.Name name) {
            return values.applyAsDouble(name.name());
        } else if (expr instanceof Expr.Der der) {
            return values.applyAsDouble(
                    der.operand() instanceof Expr.Name name ? "der(" + name.name() + ")" : Printer.print(der));
        }
        var operands = Trees.operands(expr);
        double[] arguments = new double[operands.size()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = evaluate(operands.get(i), values);
        }
        return apply(expr, arguments);
    }

    /** Returns the value of the topmost operation, given its operands' values. Names and derivatives give NaN. */
    public static double apply(Expr expr, double[] operands) {
        if (expr instanceof Expr.Rational number) {
            return number.doubleValue();
        } else if (expr instanceof Expr.Pi) {
            return Math.PI;
        } else if (expr instanceof Expr.Power) {
            return operands[1] == -1 ? 1 / operands[0] : StrictMath.pow(operands[0], operands[1]);
        } else if (expr instanceof Expr.Call call) {
            return call(call.function(), operands[0], operands[operands.length - 1]);
        } else if (expr instanceof Expr.Sum || expr instanceof Expr.Product) {
            double result = operands[0];
            for (int i = 1; i < operands.length; i++) {
                result = expr instanceof Expr.Sum ? result + operands[i] : result * operands[i];
            }
            return result;
        }
        return Double.NaN;
    }

    private static double call(MathFunction function, double x, double last) {
        return switch (function) {
            case SIN -> StrictMath.sin(x);
            case COS -> StrictMath.cos(x);
            case TAN -> StrictMath.tan(x);
            case ASIN -> StrictMath.asin(x);
            case ACOS -> StrictMath.acos(x);
            case ATAN -> StrictMath.atan(x);
            // Exact arithmetic has no negative zero, which would turn π into −π.
            case ATAN2 -> StrictMath.atan2(x + 0.0, last + 0.0);
            case SINH -> StrictMath.sinh(x);
            case COSH -> StrictMath.cosh(x);
            case TANH -> StrictMath.tanh(x);
            case EXP -> StrictMath.exp(x);
            case LOG -> StrictMath.log(x);
            case SQRT -> StrictMath.sqrt(x);
            case ABS -> Math.abs(x);
            case SIGN -> Math.signum(x);
            case MIN -> Math.min(x, last);
            case MAX -> Math.max(x, last);
        };
    }
}
