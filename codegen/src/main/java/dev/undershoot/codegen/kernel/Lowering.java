package dev.undershoot.codegen.kernel;

import dev.undershoot.codegen.graph.Graph;
import dev.undershoot.codegen.graph.Op;
import dev.undershoot.codegen.graph.SourceArray;
import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.modeling.equations.Symbol;
import dev.undershoot.modeling.expression.Expr;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Turns expressions into operations. It recurses within one small expression, never from term to term. */
final class Lowering {
    /** Up to this exponent, multiplying is quicker than {@code pow} and about as accurate. */
    private static final int LARGEST_PRODUCT = 64;

    private final Graph graph;
    private final IntUnaryOperator parameters;
    private final int[] terms;
    private final Map<Expr.Rational, Integer> numbers = new HashMap<>();

    /** Lowers the terms; {@code parameters} gives the value of each parameter by its index. */
    Lowering(Graph graph, List<Expr> definitions, IntUnaryOperator parameters) {
        this.graph = graph;
        this.parameters = parameters;
        terms = new int[definitions.size()];
        for (int i = 0; i < terms.length; i++) {
            terms[i] = lower(definitions.get(i));
        }
    }

    int[] lower(Matrix matrix) {
        return lower(matrix.entries());
    }

    private int[] lower(List<Expr> expressions) {
        int[] values = new int[expressions.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = lower(expressions.get(i));
        }
        return values;
    }

    int lower(Expr expression) {
        if (expression instanceof Expr.Name name) {
            return symbol(Symbol.of(name));
        }
        if (expression instanceof Expr.Rational number) {
            return numbers.computeIfAbsent(number, unused -> graph.literal(number.doubleValue()));
        }
        if (expression instanceof Expr.Sum sum) {
            return combine(Op.ADD, Graph.ZERO, earliestFirst(lower(sum.terms())));
        }
        if (expression instanceof Expr.Product product) {
            return combine(Op.MULTIPLY, Graph.ONE, lower(product.factors()));
        }
        if (expression instanceof Expr.Power power) {
            return power(lower(power.base()), lower(power.exponent()));
        }
        if (expression instanceof Expr.Call call) {
            int[] arguments = lower(call.arguments());
            return graph.apply(
                    Op.valueOf(call.function().name()), arguments[0], arguments.length > 1 ? arguments[1] : Graph.ZERO);
        }
        if (expression instanceof Expr.Pi) {
            return graph.literal(Math.PI);
        }
        throw new IllegalArgumentException("Derived equations hold " + expression);
    }

    private int symbol(Symbol symbol) {
        int index = symbol.index();
        return switch (symbol.role()) {
            case TERM -> terms[index];
            case PARAMETER -> parameters.applyAsInt(index);
            case COORDINATE -> graph.load(SourceArray.Q, index);
            case VELOCITY -> graph.load(SourceArray.V, index);
            case ACCELERATION -> graph.load(SourceArray.A, index);
            case INPUT -> graph.load(SourceArray.U, index);
            case MULTIPLIER -> graph.load(SourceArray.MULTIPLIERS, index);
            case COORDINATE_CHANGE -> graph.load(SourceArray.DQ, index);
            case VELOCITY_CHANGE -> graph.load(SourceArray.DV, index);
            case SHARPNESS -> graph.load(SourceArray.SHARPNESS, index);
            case OUTPUT -> graph.load(SourceArray.Y, index);
            default -> throw new IllegalArgumentException("No kernel takes " + symbol);
        };
    }

    /** A term that is ready late is added last, so that the others are summed while it is still being computed. */
    private int[] earliestFirst(int[] values) {
        for (int i = 1; i < values.length; i++) {
            int value = values[i];
            int place = i;
            for (; place > 0 && graph.delay(values[place - 1]) > graph.delay(value); place--) {
                values[place] = values[place - 1];
            }
            values[place] = value;
        }
        return values;
    }

    /** Gathers the fixed operands into one, which is then computed once and not in every call. */
    private int combine(Op op, int neutral, int[] operands) {
        int literal = neutral;
        int fixed = neutral;
        int varying = neutral;
        for (int x : operands) {
            if (graph.isLiteral(x)) {
                literal = graph.apply(op, literal, x);
            } else if (graph.isFixed(x)) {
                fixed = graph.apply(op, fixed, x);
            } else {
                varying = graph.apply(op, varying, x);
            }
        }
        return graph.apply(op, graph.apply(op, literal, fixed), varying);
    }

    private int power(int base, int exponent) {
        double halves = graph.isLiteral(exponent) ? 2 * graph.value(exponent) : Double.NaN;
        if (halves != Math.rint(halves) || Math.abs(halves) > 2 * LARGEST_PRODUCT) {
            return graph.apply(Op.POWER, base, exponent);
        }
        int count = (int) Math.abs(halves);
        int result = count % 2 == 1 ? graph.apply(Op.SQRT, base) : Graph.ONE;
        int square = base;
        for (int whole = count / 2; whole > 0; whole /= 2) {
            result = whole % 2 == 1 ? graph.multiply(result, square) : result;
            square = whole > 1 ? graph.multiply(square, square) : square;
        }
        return halves < 0 ? graph.apply(Op.RECIPROCAL, result) : result;
    }
}
