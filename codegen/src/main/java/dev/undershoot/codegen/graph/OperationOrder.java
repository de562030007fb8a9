package dev.undershoot.codegen.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Decides which values get a statement, and in which order. A value that is used once is written inside its user.
 * Sines and cosines come first where they can, so that their calls interrupt no arithmetic.
 */
final class OperationOrder {
    /** Keeps statements short enough to read. */
    private static final int OPERATIONS_IN_A_STATEMENT = 8;

    private final Graph graph;
    private final boolean hoisting;
    private final BitSet inlined = new BitSet();
    private final List<Integer> statements = new ArrayList<>();
    private final int[] uses;
    private int operations;

    /** Schedules the roots; with {@code hoisting}, fixed values are taken as known. */
    OperationOrder(Graph graph, int[] roots, boolean hoisting) {
        this.graph = graph;
        this.hoisting = hoisting;
        int[] reached = graph.reachable(roots);
        uses = new int[reached.length == 0 ? 0 : Graph.node(reached[reached.length - 1]) + 1];
        for (int root : roots) {
            uses[Graph.node(root)]++;
        }
        for (int x : reached) {
            for (int i = 0; i < arity(x); i++) {
                uses[Graph.node(graph.operand(x, i))]++;
            }
        }
        chooseInlined(reached);
        order(reached);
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

    /** Returns the length of an array that has room for each node that the roots reach. */
    int nodes() {
        return uses.length;
    }

    int operations() {
        return operations;
    }

    private int arity(int x) {
        return isKnown(x) ? 0 : graph.op(x).arity();
    }

    private void chooseInlined(int[] reached) {
        int[] sizes = new int[nodes()];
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

    /** Keeps the order of derivation. Going depth first from the results gave slower code. */
    private void order(int[] reached) {
        int[] angles = Arrays.stream(reached)
                .filter(x -> !isKnown(x) && graph.op(x).isSineOrCosine())
                .toArray();
        BitSet done = new BitSet();
        for (int[] group : List.of(graph.reachable(angles), reached)) {
            for (int x : group) {
                if (!isKnown(x) && !isInlined(x) && !done.get(Graph.node(x))) {
                    done.set(Graph.node(x));
                    statements.add(x);
                }
            }
        }
    }
}
