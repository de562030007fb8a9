package dev.undershoot.codegen.graph;

import java.util.ArrayList;
import java.util.List;

/** Splits steps into methods of bounded size, and notes where each value is read. */
final class Partition {
    // Bounds on the bytecode for a literal or a local, an array's entry, and a call with its sign.
    private static final int VALUE_BYTES = 3;
    private static final int ENTRY_BYTES = 5;
    private static final int CALL_BYTES = 4;

    private final Graph graph;
    private final OperationOrder order;
    private final List<List<Step>> parts = new ArrayList<>();
    private final int[] definedIn;
    private final int[] lastReadIn;
    private final boolean[] readLocally;

    Partition(Graph graph, OperationOrder order, List<Step> steps, int methodBytes) {
        this.graph = graph;
        this.order = order;
        definedIn = new int[order.nodes()];
        lastReadIn = new int[order.nodes()];
        readLocally = new boolean[order.nodes()];
        parts.add(new ArrayList<>());
        int bytes = 0;
        for (Step step : steps) {
            if (bytes > methodBytes) {
                parts.add(new ArrayList<>());
                bytes = 0;
            }
            parts.get(parts.size() - 1).add(step);
            bytes += place(step);
        }
    }

    List<List<Step>> parts() {
        return parts;
    }

    int definedIn(int x) {
        return definedIn[Graph.node(x)];
    }

    int lastReadIn(int x) {
        return lastReadIn[Graph.node(x)];
    }

    /** Returns whether the part that computes a value also reads it. */
    boolean isReadLocally(int x) {
        return readLocally[Graph.node(x)];
    }

    /** Records what a step reads and defines, and returns its size. Any value may have to be handed on. */
    private int place(Step step) {
        if (step instanceof Step.Define define) {
            definedIn[Graph.node(define.value())] = parts.size() - 1;
            return compute(define.value()) + 2 * VALUE_BYTES + ENTRY_BYTES;
        }
        if (step instanceof Step.Store store) {
            return ENTRY_BYTES + 1 + (store.computes() ? compute(store.value()) : read(store.value()));
        }
        return ENTRY_BYTES + CALL_BYTES + (step instanceof Step.SinCos call ? read(call.angle()) : VALUE_BYTES);
    }

    private int compute(int x) {
        Op op = graph.op(x);
        int size = op.function().isEmpty() && op.arity() == 2 ? 1 : CALL_BYTES;
        for (int i = 0; i < op.arity(); i++) {
            size += read(graph.operand(x, i));
        }
        return size;
    }

    private int read(int x) {
        if (order.isInlined(x)) {
            return compute(x);
        }
        if (order.isKnown(x) || graph.op(x).isSineOrCosine()) {
            return graph.isLiteral(x) ? VALUE_BYTES : ENTRY_BYTES;
        }
        int part = parts.size() - 1;
        boolean local = definedIn(x) == part;
        lastReadIn[Graph.node(x)] = part;
        readLocally[Graph.node(x)] |= local;
        return local ? VALUE_BYTES : ENTRY_BYTES;
    }
}
