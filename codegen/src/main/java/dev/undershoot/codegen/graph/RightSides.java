package dev.undershoot.codegen.graph;

import java.util.List;
import java.util.function.IntFunction;

/** Forms the right-hand side of a statement, with the operations that were inlined into it. */
final class RightSides {
    private final Graph graph;
    private final OperationOrder order;
    private final IntFunction<Code> places;

    /** {@code places} says where an unsigned value is that is neither a literal nor inlined. */
    RightSides(Graph graph, OperationOrder order, IntFunction<Code> places) {
        this.graph = graph;
        this.order = order;
        this.places = places;
    }

    /** Returns the code that computes a signed value from its operands. */
    Code define(int x) {
        Op op = graph.op(x);
        int left = graph.left(x);
        int right = graph.right(x);
        if (op == Op.ADD) {
            return sum(Graph.withSignOf(x, left), Graph.withSignOf(x, right));
        } else if (op == Op.MULTIPLY) {
            return product(x, left, right);
        } else if (op == Op.RECIPROCAL) {
            return new Code.Infix('/', use(Graph.withSignOf(x, Graph.ONE)), use(left));
        }
        List<Code> arguments = op.arity() == 2 ? List.of(use(left), use(right)) : List.of(use(left));
        return withSignOf(x, new Code.Call(op.owner(), op.function(), arguments));
    }

    /** Returns the code for a signed value where it is read. */
    Code use(int x) {
        if (graph.isLiteral(x)) {
            return new Code.Literal(graph.value(x));
        }
        return order.isInlined(x) ? define(x) : withSignOf(x, places.apply(Graph.magnitude(x)));
    }

    /** Swaps the terms where that saves a negation or brackets, which changes no bit of the sum. */
    private Code sum(int x, int y) {
        boolean swap = Graph.isNegated(x) == Graph.isNegated(y) ? isInlined(y, Op.ADD) : Graph.isNegated(x);
        int first = swap ? y : x;
        int second = swap ? x : y;
        return new Code.Infix(Graph.isNegated(second) ? '-' : '+', use(first), use(Graph.magnitude(second)));
    }

    private Code product(int sign, int x, int y) {
        if (isInlined(x, Op.RECIPROCAL) || isInlined(y, Op.RECIPROCAL)) {
            boolean last = isInlined(y, Op.RECIPROCAL);
            return new Code.Infix('/', use(Graph.withSignOf(sign, last ? x : y)), use(graph.left(last ? y : x)));
        }
        boolean swap = isInlined(y, Op.MULTIPLY) && !order.isInlined(x);
        return new Code.Infix('*', use(Graph.withSignOf(sign, swap ? y : x)), use(swap ? x : y));
    }

    private static Code withSignOf(int sign, Code code) {
        return Graph.isNegated(sign) ? new Code.Negation(code) : code;
    }

    private boolean isInlined(int x, Op op) {
        return graph.op(x) == op && order.isInlined(x);
    }
}
