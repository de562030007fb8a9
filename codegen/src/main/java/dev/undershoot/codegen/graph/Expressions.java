package dev.undershoot.codegen.graph;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Writes the right-hand side of a statement, with the operations that were inlined into it. */
final class Expressions {
    private final Graph graph;
    private final OperationOrder schedule;
    private final IntFunction<String> names;
    private final Set<String> functions;
    private final Map<Integer, String> literals = new HashMap<>();

    /**
     * {@code names} gives the text for an unsigned value that is neither a literal nor inlined. Each function that is
     * called is added to {@code functions}.
     */
    Expressions(Graph graph, OperationOrder schedule, IntFunction<String> names, Set<String> functions) {
        this.functions = functions;
        this.graph = graph;
        this.schedule = schedule;
        this.names = names;
    }

    /** Returns the text that computes a signed value from its operands. */
    String define(int x) {
        Op op = graph.op(x);
        int left = graph.left(x);
        int right = graph.right(x);
        String sign = Graph.isNegated(x) ? "-" : "";
        return switch (op) {
            case ADD -> sum(Graph.withSignOf(x, left), Graph.withSignOf(x, right));
            case MULTIPLY -> product(x, left, right);
            case RECIPROCAL -> sign + "1.0 / " + atom(left);
            default -> {
                functions.add(op.function());
                yield sign + op.function() + "(" + use(left) + (op.arity() == 2 ? ", " + use(right) : "") + ")";
            }
        };
    }

    /** Returns the text for a signed value where it is read. */
    String use(int x) {
        if (graph.isLiteral(x)) {
            return literals.computeIfAbsent(x, unused -> Literals.of(graph.value(x)));
        }
        return schedule.isInlined(x) ? define(x) : (Graph.isNegated(x) ? "-" : "") + names.apply(Graph.magnitude(x));
    }

    /** Swaps the terms where that saves a negation or brackets, which changes no bit of the sum. */
    private String sum(int x, int y) {
        boolean swap = Graph.isNegated(x) == Graph.isNegated(y) ? isInlined(y, Op.ADD) : Graph.isNegated(x);
        int first = swap ? y : x;
        int second = swap ? x : y;
        return use(first) + (Graph.isNegated(second) ? " - " : " + ") + factor(Graph.magnitude(second));
    }

    private String product(int sign, int x, int y) {
        if (isInlined(x, Op.RECIPROCAL) || isInlined(y, Op.RECIPROCAL)) {
            boolean last = isInlined(y, Op.RECIPROCAL);
            return factor(Graph.withSignOf(sign, last ? x : y)) + " / " + atom(graph.left(last ? y : x));
        }
        boolean swap = isInlined(y, Op.MULTIPLY) && !schedule.isInlined(x);
        return factor(Graph.withSignOf(sign, swap ? y : x)) + " * " + atom(swap ? x : y);
    }

    private String factor(int x) {
        return isInlined(x, Op.ADD) ? "(" + use(x) + ")" : use(x);
    }

    private String atom(int x) {
        return schedule.isInlined(x) && graph.op(x).function().isEmpty() ? "(" + use(x) + ")" : use(x);
    }

    private boolean isInlined(int x, Op op) {
        return schedule.isInlined(x) && graph.op(x) == op;
    }
}
