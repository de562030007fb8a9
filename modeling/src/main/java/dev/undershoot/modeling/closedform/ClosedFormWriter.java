package dev.undershoot.modeling.closedform;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.Definition;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.equations.Symbol;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Trees;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Writes terms for people: in closed form where that is short, and otherwise in as few named steps as will do. Each
 * closed form is checked against the term's value before it is trusted.
 */
final class ClosedFormWriter {

    /** The monomials that one part of the equations may form. Work is counted, so the text is the same anywhere. */
    private static final int BUDGET = 5000;

    private static final int SMALL_BUDGET = 600;
    private static final int MOST_MONOMIALS_OF_A_STEP = 8;

    /** In symbols that a reader sees, as are the next two. */
    private static final int LONGEST_CLOSED = 160;

    private static final int LONGEST_STEP = 30;
    /** A closed form this short is never given a name. */
    private static final int LONGEST_UNNAMED = 10;

    private final Algebra algebra;
    private final Valuation witness;
    private final PolynomialExpansion expansion;
    private final ClosedFormSearch search;
    /** How each term that is needed is written, in the names of other terms. */
    private final Map<Definition, Expr> forms = new HashMap<>();

    private final Set<Definition> closed = new HashSet<>();
    private final List<Expr> results = new ArrayList<>();
    private int longest = LONGEST_CLOSED;

    /** The results in the order given, and the definition of each {@code TERM} in them by its index. */
    record Text(List<Expr> results, List<Expr> terms) {}

    /** Starts with the point at which closed forms are checked. */
    ClosedFormWriter(Algebra algebra, Valuation witness) {
        this.algebra = algebra;
        this.witness = witness;
        expansion = new PolynomialExpansion(algebra);
        search = new ClosedFormSearch(algebra, expansion);
    }

    /** Keeps a term in one piece wherever later results use it. */
    void keep(Term term) {
        expansion.allow(SMALL_BUDGET);
        for (Definition node : term.nodes()) {
            if (!node.isVariable() && ExprArithmetic.length(close(node)) > LONGEST_UNNAMED) {
                expansion.keep(node);
            }
        }
    }

    /**
     * Adds results that share one budget.
     *
     * @param solved whether they come from a linear solve, whose steps read better than a long closed form
     */
    void add(List<Term> terms, boolean solved) {
        longest = solved ? LONGEST_STEP : LONGEST_CLOSED;
        expansion.allow(solved ? SMALL_BUDGET : BUDGET);
        for (Term term : terms) {
            results.add(ExprArithmetic.substitute(term.expr(), name -> {
                Definition node = algebra.node(name);
                Expr form = close(node);
                return closed.contains(node) ? form : name;
            }));
        }
        expansion.allow(SMALL_BUDGET);
        writeSteps(results.subList(results.size() - terms.size(), results.size()));
    }

    /** Writes into its user each term that is short, or that is used once, and numbers the others. */
    Text text() {
        List<Definition> order = neededInOrder();
        Map<String, Integer> uses = new HashMap<>();
        Stream.concat(results.stream(), order.stream().map(forms::get)).forEach(expr -> count(expr, uses));
        Map<Expr, Expr> written = new HashMap<>();
        UnaryOperator<Expr> write = expr -> ExprArithmetic.substitute(expr, name -> written.getOrDefault(name, name));
        List<Expr> terms = new ArrayList<>();
        for (Definition node : order) {
            Expr form = write.apply(forms.get(node));
            int length = ExprArithmetic.length(form);
            boolean plain = Trees.names(form).stream()
                    .noneMatch(name -> Symbol.of(Expr.Name.of(name)).role() == Role.TERM);
            boolean once = uses.getOrDefault(node.name.name(), 0) == 1;
            int trivial = PolynomialExpansion.isReciprocal(node) ? 2 : 1;
            if (length <= (once ? LONGEST_STEP : plain ? LONGEST_UNNAMED : trivial)) {
                written.put(node.name, form);
            } else {
                written.put(node.name, Role.TERM.at(terms.size()).name());
                terms.add(form);
            }
        }
        return new Text(results.stream().map(write).toList(), terms);
    }

    private Expr close(Definition node) {
        return node.isVariable() ? node.name : formOf(node, longest, longest);
    }

    private Expr formOf(Definition node, int mostMonomials, int mostSymbols) {
        if (!closed.contains(node)) {
            Optional<Expr> found = search.of(node, mostMonomials)
                    .filter(form -> ExprArithmetic.length(form) <= mostSymbols && agrees(form, node));
            if (found.isPresent() || PolynomialExpansion.isFunction(node)) {
                closed.add(node);
            }
            forms.put(node, found.orElse(node.definition));
        }
        return Objects.requireNonNull(forms.get(node));
    }

    private boolean agrees(Expr form, Definition node) {
        algebra.nodesOf(form).forEach(each -> witness.of(each.term));
        return witness.evaluate(form).minus(witness.of(node.term)).isNegligible();
    }

    private void writeSteps(List<Expr> roots) {
        Deque<Definition> pending = new ArrayDeque<>();
        Set<Definition> seen = new HashSet<>();
        roots.forEach(root -> pending.addAll(algebra.nodesOf(root)));
        while (!pending.isEmpty()) {
            Definition node = pending.pop();
            if (!node.isVariable() && seen.add(node)) {
                if (PolynomialExpansion.isFunction(node)) {
                    node.operands.forEach(this::close);
                }
                Expr form = forms.containsKey(node)
                        ? forms.get(node)
                        : formOf(node, MOST_MONOMIALS_OF_A_STEP, LONGEST_STEP);
                pending.addAll(algebra.nodesOf(form));
            }
        }
    }

    /** A closed form may name a function that is younger than its term, so the terms' own order will not do. */
    private List<Definition> neededInOrder() {
        Set<Definition> ordered = new LinkedHashSet<>();
        Deque<Definition> pending = new ArrayDeque<>();
        results.forEach(result -> pending.addAll(algebra.nodesOf(result)));
        while (!pending.isEmpty()) {
            Definition node = pending.element();
            Optional<Definition> missing = node.isVariable() || ordered.contains(node)
                    ? Optional.empty()
                    : algebra.nodesOf(forms.computeIfAbsent(node, key -> key.definition)).stream()
                            .filter(operand -> !operand.isVariable() && !ordered.contains(operand))
                            .findFirst();
            missing.ifPresentOrElse(pending::push, () -> ordered.add(pending.pop()));
        }
        return ordered.stream().filter(node -> !node.isVariable()).toList();
    }

    private static void count(Expr expr, Map<String, Integer> uses) {
        if (expr instanceof Expr.Name name) {
            uses.merge(name.name(), 1, Integer::sum);
        }
        Trees.operands(expr).forEach(operand -> count(operand, uses));
    }
}
