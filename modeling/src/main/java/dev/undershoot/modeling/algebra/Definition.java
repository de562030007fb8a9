package dev.undershoot.modeling.algebra;

import dev.undershoot.modeling.equations.Symbol;
import dev.undershoot.modeling.expression.Expr;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** A variable, or a term with its definition. Nodes are unique, so they compare by identity. */
public final class Definition {
    /** The trait of a term that may vanish, or nearly so, in one region and not in another. */
    static final int PIECEWISE = 1 << Symbol.Role.values().length;

    /** The traits of all that is not a constant. */
    static final int VARYING = ~traitOf(Symbol.Role.PARAMETER);

    /** Counts the nodes of one algebra, variables too, in the order in which they were made. */
    final int number;

    final Symbol symbol;
    public final Term term;
    public final Expr.Name name;
    /** For a variable, its name. */
    public final Expr definition;

    public final List<Definition> operands;
    /** A bit for each role that the value depends on, and {@link #PIECEWISE}. */
    final int traits;

    Definition(Algebra algebra, Symbol symbol, Expr definition, List<Definition> operands, int traits) {
        this.number = algebra.nodeCount();
        this.symbol = symbol;
        this.name = symbol.name();
        this.term = new Term(algebra, algebra.translation.symbol(name), true);
        this.definition = definition;
        this.operands = operands;
        this.traits = traits;
    }

    public boolean isVariable() {
        return symbol.role() != Symbol.Role.TERM;
    }

    public boolean isConstant() {
        return !has(VARYING);
    }

    boolean has(int anyOfTraits) {
        return (traits & anyOfTraits) != 0;
    }

    @SuppressWarnings("EnumOrdinal") // The bits never leave memory, so the order of the roles does not matter.
    static int traitOf(Symbol.Role role) {
        return 1 << role.ordinal();
    }

    static int traitsOf(Collection<Symbol.Role> roles) {
        int traits = 0;
        for (Symbol.Role role : roles) {
            traits |= traitOf(role);
        }
        return traits;
    }

    /** Returns the open nodes that the roots reach through open nodes, each after its operands. */
    public static List<Definition> reach(Collection<Definition> roots, Predicate<Definition> open) {
        if (roots.size() == 1 && !open.test(roots.iterator().next())) {
            return new ArrayList<>();
        }
        Set<Definition> seen = new HashSet<>();
        List<Definition> found = new ArrayList<>();
        Deque<Definition> pending = new ArrayDeque<>(roots);
        while (!pending.isEmpty()) {
            Definition node = pending.pop();
            if (open.test(node) && seen.add(node)) {
                found.add(node);
                for (Definition operand : node.operands) {
                    if (open.test(operand)) {
                        pending.push(operand);
                    }
                }
            }
        }
        found.sort(Comparator.comparingInt(each -> each.isVariable() ? -1 : each.symbol.index()));
        return found;
    }
}
