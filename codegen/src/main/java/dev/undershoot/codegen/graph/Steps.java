package dev.undershoot.codegen.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lists a kernel's steps, with each result stored as soon as it is there, so that few values stay live. */
final class Steps {
    /** With more zeros than this, clearing a result first is cheaper than storing each. */
    private static final int FEW_ZEROS = 16;

    private Steps() {}

    static List<Step> of(Graph graph, OperationOrder order, List<ResultArray> results) {
        List<Step> steps = new ArrayList<>();
        Map<Integer, List<Step.Store>> stores = new HashMap<>();
        for (ResultArray result : results) {
            boolean cleared = zeros(result) > FEW_ZEROS;
            if (cleared) {
                steps.add(new Step.Clear(result.array(), result.length()));
            }
            for (int i = 0; i < result.length(); i++) {
                int x = result.get(i);
                if (!order.isKnown(x)) {
                    boolean computes = order.uses(x) == 1 && !graph.op(x).isSineOrCosine();
                    stores.computeIfAbsent(Graph.magnitude(x), unused -> new ArrayList<>())
                            .add(new Step.Store(result.array(), i, x, computes));
                } else if (x != Graph.ZERO || !cleared) {
                    steps.add(new Step.Store(result.array(), i, x, false));
                }
            }
        }
        Set<Integer> angles = new HashSet<>();
        for (int x : order.statements()) {
            List<Step.Store> own = stores.getOrDefault(x, List.of());
            if (graph.op(x).isSineOrCosine()) {
                if (angles.add(graph.left(x))) {
                    steps.add(new Step.SinCos(graph.left(x)));
                }
            } else if (own.isEmpty() || !own.get(0).computes()) {
                steps.add(new Step.Define(x));
            }
            steps.addAll(own);
        }
        return steps;
    }

    private static int zeros(ResultArray result) {
        int count = 0;
        for (int i = 0; i < result.length(); i++) {
            count += result.get(i) == Graph.ZERO ? 1 : 0;
        }
        return count;
    }
}
