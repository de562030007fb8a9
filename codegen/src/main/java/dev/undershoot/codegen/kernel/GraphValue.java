package dev.undershoot.codegen.kernel;

import dev.undershoot.codegen.graph.Graph;
import dev.undershoot.codegen.graph.Op;
import dev.undershoot.modeling.algebra.Scalar;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A value of a graph, in the form that the derivation's linear algebra takes. */
record GraphValue(Graph graph, int value) implements Scalar<GraphValue> {
    static List<GraphValue> list(Graph graph, int[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> new GraphValue(graph, value))
                .toList();
    }

    static List<List<GraphValue>> rows(Graph graph, int[] values, int width) {
        List<GraphValue> all = list(graph, values);
        return IntStream.range(0, values.length / width)
                .mapToObj(i -> all.subList(i * width, (i + 1) * width))
                .toList();
    }

    @Override
    public GraphValue plus(GraphValue other) {
        return new GraphValue(graph, graph.add(value, other.value));
    }

    @Override
    public GraphValue times(GraphValue other) {
        return new GraphValue(graph, graph.multiply(value, other.value));
    }

    @Override
    public GraphValue negate() {
        return new GraphValue(graph, Graph.negate(value));
    }

    @Override
    public GraphValue inverse() {
        return new GraphValue(graph, graph.apply(Op.RECIPROCAL, value));
    }

    @Override
    public GraphValue pivotInverse(GraphValue diagonal) {
        return new GraphValue(graph, graph.apply(Op.PIVOT_INVERSE, value, diagonal.value));
    }

    @Override
    public GraphValue named() {
        return this;
    }

    @Override
    public boolean isZero() {
        return value == Graph.ZERO;
    }
}
