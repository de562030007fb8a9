package dev.undershoot.scenario;

import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.MathFunction;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.runtime.reference.Signal;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/** An expression of {@code t} and parameters as a signal, differentiated by Taylor arithmetic. */
final class ExpressionSignal implements Signal {
    static final String TIME = "t";

    private final Expr expr;
    private final Map<String, Double> parameters;
    private final Signal taylor;

    ExpressionSignal(Expr expr, Map<String, Double> parameters) {
        this.expr = expr;
        this.parameters = parameters;
        this.taylor = Signal.of(compile(expr));
    }

    @Override
    public void derivatives(double t, double[] out) {
        if (out.length == 1) {
            out[0] = value(expr, t);
        } else {
            taylor.derivatives(t, out);
        }
    }

    private double value(Expr part, double t) {
        return Evaluator.evaluate(part, name -> parameters.getOrDefault(name, t));
    }

    private static boolean isConstant(Expr part) {
        return !Trees.names(part).contains(TIME);
    }

    /** Constant parts are folded first: the Taylor series of sqrt(0) is not finite, although its value is. */
    private UnaryOperator<DerivativeStructure> compile(Expr part) {
        if (isConstant(part)) {
            double constant = value(part, 0);
            return t -> t.getFactory().constant(constant);
        } else if (part instanceof Expr.Power power) {
            return power(power.base(), power.exponent());
        }
        List<UnaryOperator<DerivativeStructure>> operands =
                Trees.operands(part).stream().map(this::compile).toList();
        if (part instanceof Expr.Sum) {
            return fold(operands, DerivativeStructure::add);
        } else if (part instanceof Expr.Product) {
            return fold(operands, DerivativeStructure::multiply);
        } else if (part instanceof Expr.Call call) {
            return t -> call(call, operands, t);
        }
        return t -> t;
    }

    private UnaryOperator<DerivativeStructure> power(Expr base, Expr exponent) {
        UnaryOperator<DerivativeStructure> x = compile(base);
        if (!isConstant(exponent)) {
            UnaryOperator<DerivativeStructure> y = compile(exponent);
            return t -> x.apply(t).pow(y.apply(t));
        }
        double n = value(exponent, 0);
        return n == (int) n ? t -> x.apply(t).pow((int) n) : t -> x.apply(t).pow(n);
    }

    private static UnaryOperator<DerivativeStructure> fold(
            List<UnaryOperator<DerivativeStructure>> operands, BinaryOperator<DerivativeStructure> operation) {
        return t -> operands.stream()
                .map(operand -> operand.apply(t))
                .reduce(operation)
                .orElseThrow();
    }

    private static DerivativeStructure call(
            Expr.Call call, List<UnaryOperator<DerivativeStructure>> arguments, DerivativeStructure t) {
        DerivativeStructure x = arguments.get(0).apply(t);
        return switch (call.function()) {
            case SIN -> x.sin();
            case COS -> x.cos();
            case TAN -> x.tan();
            case ASIN -> x.asin();
            case ACOS -> x.acos();
            case ATAN -> x.atan();
            case ATAN2 -> x.add(0.0).atan2(arguments.get(1).apply(t).add(0.0));
            case SINH -> x.sinh();
            case COSH -> x.cosh();
            case TANH -> x.tanh();
            case EXP -> x.exp();
            case LOG -> x.log();
            case SQRT -> x.sqrt();
            case ABS -> x.abs();
            case SIGN -> x.sign();
            case MIN, MAX -> {
                DerivativeStructure other = arguments.get(1).apply(t);
                yield (x.getValue() < other.getValue()) == (call.function() == MathFunction.MIN) ? x : other;
            }
        };
    }
}
