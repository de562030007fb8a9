package dev.undershoot.codegen.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Decides which values get a statement, and in which order. A value that is used once is written inside its user.
 * Sines and cosines come first where they can, so that their calls interrupt no arithmetic.
 */
final class Schedule {
    /** Keeps statements short enough to read. */
    private static final int OPERATIONS_IN_A_STATEMENT = 8;

    private final Graph graph;
    private final boolean hoisting;
    private final BitSet inlined = new BitSet();
    private final List<Integer> statements = new ArrayList<>();
    private final int[] uses;
    private int operations;

    /** Schedules the roots; with {@code hoisting}, fixed values are taken as known. */
    Schedule(Graph graph, int[] roots, boolean hoisting) {
        this.graph = graph;
        this.hoisting = hoisting;
        this.uses = new int[graph.size()];
        int[] reached = graph.reachable(roots);
        for (int root : roots) {
            uses[Graph.node(root)]++;
        }
        for (int x : reached) {
            for (int i = 0; i < arity(x); i++) {
                uses[Graph.node(graph.operand(x, i))]++;
            }
        }
        chooseInlined(reached);
        order(reached, roots);
    }

    /** Returns the unsigned values that get a statement, each after its operands. */
    List<Integer> statements() {
        return statements;
    }

    /** Returns whether a value is there before the kernel starts. */
    boolean isKnown(int x) {
        return graph.op(x).arity() == 0 || (hoisting && graph.isFixed(x));
    }

    boolean isInlined(int x) {
        return inlined.get(Graph.node(x));
    }

    /** Returns the number of operations and results that read a value. */
    int uses(int x) {
        return uses[Graph.node(x)];
    }

    int operations() {
        return operations;
    }

    private int arity(int x) {
        return isKnown(x) ? 0 : graph.op(x).arity();
    }

    private void chooseInlined(int[] reached) {
        int[] sizes = new int[graph.size()];
        for (int x : reached) {
            if (isKnown(x)) {
                continue;
            }
            operations++;
            int size = 1;
            for (int i = 0; i < arity(x); i++) {
                int operand = graph.operand(x, i);
                int operandSize = sizes[Graph.node(operand)];
                if (!isKnown(operand)
                        && uses(operand) == 1
                        && !graph.op(operand).isSineOrCosine()
                        && (size + operandSize <= OPERATIONS_IN_A_STATEMENT || operandSize == 1)) {
                    inlined.set(Graph.node(operand));
                    size += operandSize;
                }
            }
            sizes[Graph.node(x)] = size;
        }
    }

    private void order(int[] reached, int[] roots) {
        BitSet done = new BitSet();
        int[] stack = new int[reached.length];
        for (int x : reached) {
            if (graph.op(x).isSineOrCosine()) {
                visit(x, done, stack);
            }
        }
        for (int x : Boolean.getBoolean("dfs") ? roots : reached) {
            visit(x, done, stack);
        }
    }

    private void visit(int root, BitSet done, int[] stack) {
        int depth = 0;
        if (isPending(root, done)) {
            stack[depth++] = Graph.magnitude(root);
        }
        while (depth > 0) {
            int x = stack[depth - 1];
            if (isPending(graph.left(x), done)) {
                stack[depth++] = Graph.magnitude(graph.left(x));
            } else if (isPending(graph.right(x), done)) {
                stack[depth++] = Graph.magnitude(graph.right(x));
            } else {
                depth--;
                done.set(Graph.node(x));
                if (!isInlined(x)) {
                    statements.add(x);
                }
            }
        }
    }

    private boolean isPending(int x, BitSet done) {
        return !isKnown(x) && !done.get(Graph.node(x));
    }
}
