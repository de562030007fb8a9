package dev.undershoot.modeling.algebra;

import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Trees;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes out the definitions that some results need, numbered from zero. */
public final class DefinitionExport {
    private final Map<String, Expr> renamed = new HashMap<>();
    private final BitSet listed = new BitSet();
    private final List<Expr> definitions = new ArrayList<>();

    /** Returns the term as an expression, and lists the definitions that it needs. */
    public Expr add(Term term) {
        for (Definition node : Definition.reach(term.nodes(), each -> !each.isVariable() && !listed.get(each.number))) {
            listed.set(node.number);
            renamed.put(node.name.name(), Role.TERM.at(definitions.size()).name());
            definitions.add(rename(node.definition));
        }
        return rename(term.expr());
    }

    public List<Expr> definitions() {
        return List.copyOf(definitions);
    }

    private Expr rename(Expr expr) {
        return expr instanceof Expr.Name name
                ? renamed.getOrDefault(name.name(), name)
                : Trees.mapOperands(expr, this::rename);
    }
}
