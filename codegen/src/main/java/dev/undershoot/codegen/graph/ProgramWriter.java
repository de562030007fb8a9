package dev.undershoot.codegen.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes a kernel's statements, giving each value a local, a place in the scratch array, or both. */
final class ProgramWriter {
    private final Graph graph;
    private final @Nullable ParameterTerms terms;
    private final OperationOrder schedule;
    private final Partition partition;
    private final Expressions expressions;
    private final int[] locals;
    private final int[] slots;
    private final int[] angleSlots;
    private final BitSet taken = new BitSet();
    private final Map<Integer, List<Integer>> freedAfterPart = new HashMap<>();
    private final List<String> statements = new ArrayList<>();
    private final Set<String> arrays = new HashSet<>();
    private final Set<String> functions = new HashSet<>();
    private int part;
    private int localCount;
    private int scratch;

    ProgramWriter(Graph graph, List<ResultArray> results, @Nullable ParameterTerms terms, int methodBytes) {
        this.graph = graph;
        this.terms = terms;
        schedule = new OperationOrder(graph, ResultArray.valuesOf(results), terms != null);
        partition = new Partition(graph, schedule, Steps.of(graph, schedule, results), methodBytes);
        expressions = new Expressions(graph, schedule, this::name, functions);
        locals = new int[schedule.nodes()];
        slots = new int[schedule.nodes()];
        angleSlots = new int[schedule.nodes()];
    }

    Program write() {
        List<ProgramPart> parts = new ArrayList<>();
        for (part = 0; part < partition.parts().size(); part++) {
            partition.parts().get(part).forEach(this::write);
            parts.add(new ProgramPart(List.copyOf(statements), Set.copyOf(arrays), Set.copyOf(functions)));
            functions.clear();
            statements.clear();
            arrays.clear();
            freedAfterPart.getOrDefault(part, List.of()).forEach(taken::clear);
        }
        return new Program(parts, schedule.operations(), scratch);
    }

    private void write(Step step) {
        if (step instanceof Step.Define define) {
            define(define.value());
        } else if (step instanceof Step.Store store) {
            String value = store.computes() ? expressions.define(store.value()) : expressions.use(store.value());
            statements.add(entry(store.array(), store.index()) + " = " + value + ";");
        } else if (step instanceof Step.SinCos call) {
            angleSlots[Graph.node(call.angle())] = scratch;
            arrays.add(Program.SCRATCH);
            functions.add("sinCos");
            statements.add("sinCos(" + expressions.use(call.angle()) + ", " + Program.SCRATCH + ", " + scratch + ");");
            taken.set(scratch, scratch + 2);
            scratch += 2;
        } else if (step instanceof Step.Clear clear) {
            arrays.add(clear.array());
            functions.add("fill");
            statements.add("fill(" + clear.array() + ", 0, " + clear.length() + ", 0.0);");
        }
    }

    private void define(int x) {
        String value = expressions.define(x);
        if (partition.isReadLocally(x)) {
            locals[Graph.node(x)] = localCount++;
            statements.add("double " + name(x) + " = " + value + ";");
            value = name(x);
        }
        if (partition.lastReadIn(x) > part) {
            int slot = taken.nextClearBit(0);
            taken.set(slot);
            scratch = Math.max(scratch, slot + 1);
            slots[Graph.node(x)] = slot;
            freedAfterPart
                    .computeIfAbsent(partition.lastReadIn(x), unused -> new ArrayList<>())
                    .add(slot);
            statements.add(entry(Program.SCRATCH, slot) + " = " + value + ";");
        }
    }

    private String name(int x) {
        if (terms != null && graph.isFixed(x)) {
            return entry(ParameterTerms.ARRAY, terms.indexOf(x));
        }
        Op op = graph.op(x);
        if (op == Op.LOAD) {
            return entry(graph.source(x).array(), graph.index(x));
        }
        if (op.isSineOrCosine()) {
            return entry(Program.SCRATCH, angleSlots[Graph.node(graph.left(x))] + (op == Op.SIN ? 0 : 1));
        }
        return partition.definedIn(x) == part
                ? "t" + locals[Graph.node(x)]
                : entry(Program.SCRATCH, slots[Graph.node(x)]);
    }

    private String entry(String array, int index) {
        arrays.add(array);
        return array + "[" + index + "]";
    }
}
