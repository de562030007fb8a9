package dev.undershoot.codegen.graph;

import dev.undershoot.runtime.kernel.Arithmetic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes a kernel's statements, giving each value a local, a place in the scratch array, or both. */
final class ProgramWriter {
    /** A sine, a cosine and their angle. */
    private static final int SLOTS_PER_ANGLE = 3;

    private final Graph graph;
    private final @Nullable ParameterTerms terms;
    private final OperationOrder order;
    private final Partition partition;
    private final RightSides sides;
    private final int remembered;
    private final int[] locals;
    private final int[] slots;
    private final int[] angleSlots;
    private final BitSet taken = new BitSet();
    private final Map<Integer, List<Integer>> freedAfterPart = new HashMap<>();
    private final List<Code> statements = new ArrayList<>();
    private final Set<String> arrays = new HashSet<>();
    private int part;
    private int localCount;
    private int scratch;

    /** The first coordinates, up to the number {@code remembered}, have lasting places in the scratch array. */
    ProgramWriter(
            Graph graph, List<ResultArray> results, @Nullable ParameterTerms terms, int methodBytes, int remembered) {
        this.graph = graph;
        this.terms = terms;
        order = new OperationOrder(graph, ResultArray.valuesOf(results), terms != null);
        partition = new Partition(graph, order, Steps.of(graph, order, results), methodBytes);
        sides = new RightSides(graph, order, this::place);
        locals = new int[order.nodes()];
        slots = new int[order.nodes()];
        angleSlots = new int[order.nodes()];
        this.remembered = remembered;
        scratch = SLOTS_PER_ANGLE * remembered;
        taken.set(0, scratch);
    }

    Program write() {
        List<ProgramPart> parts = new ArrayList<>();
        for (part = 0; part < partition.parts().size(); part++) {
            partition.parts().get(part).forEach(this::write);
            parts.add(new ProgramPart(List.copyOf(statements), Set.copyOf(arrays)));
            statements.clear();
            arrays.clear();
            freedAfterPart.getOrDefault(part, List.of()).forEach(taken::clear);
        }
        return new Program(parts, order.operations(), scratch);
    }

    private void write(Step step) {
        if (step instanceof Step.Define define) {
            define(define.value());
        } else if (step instanceof Step.Store store) {
            Code value = store.computes() ? sides.define(store.value()) : sides.use(store.value());
            statements.add(new Code.Assignment(entry(store.array(), store.index()), value));
        } else if (step instanceof Step.SinCos call) {
            sinCos(call.angle());
        } else if (step instanceof Step.Clear clear) {
            List<Code> arguments = List.of(
                    whole(clear.array()), new Code.Count(0), new Code.Count(clear.length()), sides.use(Graph.ZERO));
            statements.add(new Code.Call(Arrays.class, "fill", arguments));
        }
    }

    private void sinCos(int angle) {
        boolean lasts =
                graph.op(angle) == Op.LOAD && graph.source(angle) == SourceArray.Q && graph.index(angle) < remembered;
        int slot = lasts ? SLOTS_PER_ANGLE * graph.index(angle) : scratch;
        if (!lasts) {
            taken.set(scratch, scratch + 2);
            scratch += 2;
        }
        angleSlots[Graph.node(angle)] = slot;
        List<Code> arguments = List.of(sides.use(angle), whole(Program.SCRATCH), new Code.Count(slot));
        statements.add(new Code.Call(Arithmetic.class, lasts ? "updateSinCos" : "sinCos", arguments));
    }

    private void define(int x) {
        Code value = sides.define(x);
        if (partition.isReadLocally(x)) {
            locals[Graph.node(x)] = localCount++;
            statements.add(new Code.Assignment(place(x), value));
            value = place(x);
        }
        if (partition.lastReadIn(x) > part) {
            int slot = taken.nextClearBit(0);
            taken.set(slot);
            scratch = Math.max(scratch, slot + 1);
            slots[Graph.node(x)] = slot;
            freedAfterPart
                    .computeIfAbsent(partition.lastReadIn(x), unused -> new ArrayList<>())
                    .add(slot);
            statements.add(new Code.Assignment(entry(Program.SCRATCH, slot), value));
        }
    }

    private Code place(int x) {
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
                ? new Code.Local(locals[Graph.node(x)])
                : entry(Program.SCRATCH, slots[Graph.node(x)]);
    }

    private Code entry(String array, int index) {
        arrays.add(array);
        return new Code.Entry(array, index);
    }

    private Code whole(String array) {
        arrays.add(array);
        return new Code.WholeArray(array);
    }
}
