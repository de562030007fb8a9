package dev.undershoot.codegen.graph;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Rebuilds some values with their loads replaced, as often as needed. Whatever becomes constant is folded. */
public final class Substitution {
    private final Graph graph;
    private final int[] roots;
    private final int[] reached;

    public Substitution(Graph graph, int... roots) {
        this.graph = graph;
        this.roots = roots.clone();
        this.reached = graph.reachable(roots);
    }

    /** Returns the roots, with each load replaced by what the function gives for it. */
    public int[] apply(IntUnaryOperator replacement) {
        int[] images = new int[reached.length];
        for (int i = 0; i < reached.length; i++) {
            int x = reached[i];
            Op op = graph.op(x);
            images[i] = switch (op) {
                case LITERAL -> x;
                case LOAD -> replacement.applyAsInt(x);
                default ->
                    graph.apply(
                            op,
                            image(images, graph.left(x)),
                            op.arity() == 2 ? image(images, graph.right(x)) : Graph.ZERO);
            };
        }
        return Arrays.stream(roots).map(root -> image(images, root)).toArray();
    }

    private int image(int[] images, int x) {
        return Graph.withSignOf(x, images[Arrays.binarySearch(reached, Graph.magnitude(x))]);
    }
}
