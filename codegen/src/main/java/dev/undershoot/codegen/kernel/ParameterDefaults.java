package dev.undershoot.codegen.kernel;

import dev.undershoot.codegen.graph.Graph;
import dev.undershoot.codegen.graph.Op;
import dev.undershoot.codegen.graph.SourceArray;
import dev.undershoot.modeling.equations.Symbol;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.source.DependencyOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Resolves parameters whose defaults refer to each other, in any order. */
final class ParameterDefaults {
    private ParameterDefaults() {}

    /** Returns each parameter's value: a literal if they are frozen, else in terms of the given values. */
    static int[] resolve(Graph graph, List<Expr> defaults, boolean frozen) {
        Map<String, Set<String>> needs = new LinkedHashMap<>();
        for (int i = 0; i < defaults.size(); i++) {
            needs.put(Symbol.Role.PARAMETER.at(i).toString(), Trees.names(defaults.get(i)));
        }
        int[] values = new int[defaults.size()];
        Lowering lowering = new Lowering(graph, List.of(), index -> values[index]);
        for (String name : DependencyOrder.of(needs, cycle -> {
            throw new IllegalArgumentException("The parameters have a cycle: " + cycle);
        })) {
            int index = Symbol.of(Expr.Name.of(name)).index();
            int value = lowering.lower(defaults.get(index));
            values[index] = frozen ? value : graph.apply(Op.GIVEN_OR, graph.load(SourceArray.GIVEN, index), value);
        }
        return values;
    }
}
