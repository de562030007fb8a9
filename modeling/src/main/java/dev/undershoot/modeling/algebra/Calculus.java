package dev.undershoot.modeling.algebra;

import dev.undershoot.modeling.equations.Symbol;
import dev.undershoot.modeling.equations.Symbol.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Automatic differentiation and substitution along the list of definitions. Symja gives each one's partials. */
public final class Calculus {
    private final Algebra algebra;
    private final Partials partials;

    public Calculus(Algebra algebra) {
        this.algebra = algebra;
        this.partials = new Partials(algebra);
    }

    /** Forward mode: returns the derivative in a direction, which gives a rate to each variable of the given roles. */
    public UnaryOperator<Term> forwardMode(Set<Role> roles, Function<Symbol, Term> direction) {
        int moving = Definition.traitsOf(roles);
        UnaryOperator<Term> rate = sweep(moving, direction, name -> algebra.zero(), (node, rates) -> {
            List<Term> summands = new ArrayList<>();
            partials.forEach(
                    node,
                    operand -> !rates.apply(operand).isZero(),
                    (operand, partial) -> summands.add(partial.times(rates.apply(operand))));
            return sum(summands);
        });
        return term -> term.nodes().isEmpty() ? algebra.zero() : rate.apply(term);
    }

    /** Returns the operation that replaces each variable of the given roles. */
    public UnaryOperator<Term> substitution(Set<Role> roles, Function<Symbol, Term> replacement) {
        return sweep(
                Definition.traitsOf(roles),
                replacement,
                node -> node.term,
                (node, values) -> algebra.of(node.definition, name -> values.apply(algebra.node(name))));
    }

    /** Returns the derivatives by the first {@code count} variables of a role. */
    public List<Term> gradient(Term function, Role role, int count) {
        return reverseMode(List.of(function), List.of(algebra.number(1)), role, count);
    }

    /** Reverse mode: returns Σ weightᵢ·∂functionᵢ/∂x for the first {@code count} variables x of a role, in one pass. */
    public List<Term> reverseMode(List<Term> functions, List<Term> weights, Role role, int count) {
        int moving = Definition.traitsOf(EnumSet.of(role));
        Map<Definition, List<Term>> shares = new HashMap<>();
        for (int i = 0; i < functions.size(); i++) {
            Term function = functions.get(i);
            for (Definition node : function.nodes()) {
                Term sign = algebra.of(function.expr(), name -> algebra.number(1));
                shares.computeIfAbsent(node, key -> new ArrayList<>()).add(sign.times(weights.get(i)));
            }
        }
        List<Definition> nodes = Definition.reach(Term.nodesOf(functions), node -> node.has(moving));
        Collections.reverse(nodes);
        List<Term> result = new ArrayList<>(Collections.nCopies(count, algebra.zero()));
        for (Definition node : nodes) {
            Term weight = sum(shares.getOrDefault(node, List.of()));
            if (node.isVariable()) {
                result.set(node.symbol.index(), weight);
            } else if (!weight.isZero()) {
                partials.forEach(
                        node,
                        operand -> operand.has(moving),
                        (operand, partial) -> shares.computeIfAbsent(operand, key -> new ArrayList<>())
                                .add(partial.times(weight)));
            }
        }
        return result;
    }

    /** Maps each node that has one of the traits after its operands, and remembers the results between calls. */
    private UnaryOperator<Term> sweep(
            int traits,
            Function<Symbol, Term> ofVariable,
            Function<Definition, Term> ofOther,
            BiFunction<Definition, Function<Definition, Term>, Term> ofDefinition) {
        Map<Definition, Term> done = new HashMap<>();
        Function<Definition, Term> lookUp = node -> done.containsKey(node) ? done.get(node) : ofOther.apply(node);
        return term -> {
            for (Definition node :
                    Definition.reach(term.nodes(), each -> each.has(traits) && !done.containsKey(each))) {
                Term image = node.isVariable() ? ofVariable.apply(node.symbol) : ofDefinition.apply(node, lookUp);
                done.put(node, image.named());
            }
            return algebra.of(term.expr(), name -> lookUp.apply(algebra.node(name)))
                    .named();
        };
    }

    private Term sum(List<Term> summands) {
        return summands.stream().reduce(algebra.zero(), Term::plus).named();
    }
}
