package dev.undershoot.modeling.algebra;

import dev.undershoot.modeling.equations.Symbol;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Trees;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The values of terms at one point, computed when first asked for. A variable that was given no value is zero. */
public final class Valuation {
    private final Algebra algebra;
    private final @Nullable Valuation base;
    private final Role role;
    private final int changed;
    private final IntFunction<Noisy> variables;
    private final Map<Node, Noisy> values = new HashMap<>();

    public Valuation(Algebra algebra) {
        this(algebra, null, Role.TERM, index -> Noisy.ZERO);
    }

    private Valuation(Algebra algebra, @Nullable Valuation base, Role role, IntFunction<Noisy> variables) {
        this.algebra = algebra;
        this.base = base;
        this.role = role;
        this.changed = Node.traitsOf(EnumSet.of(role));
        this.variables = variables;
    }

    /** Returns the point at which the variables of one role have other values. It shares all that they leave alone. */
    public Valuation with(Role changedRole, IntFunction<Noisy> byIndex) {
        return new Valuation(algebra, this, changedRole, byIndex);
    }

    public Noisy of(Term term) {
        for (Node node : Node.reach(term.nodes(), each -> !owner(each).values.containsKey(each))) {
            owner(node).values.put(node, node.isVariable() ? variable(node.symbol) : evaluate(node.definition));
        }
        return evaluate(term.expr());
    }

    public List<Noisy> of(List<Term> terms) {
        return terms.stream().map(this::of).toList();
    }

    public List<List<Noisy>> ofRows(List<List<Term>> rows) {
        return rows.stream().map(this::of).toList();
    }

    private Valuation owner(Node node) {
        return base == null || node.has(changed) ? this : base.owner(node);
    }

    private Noisy variable(Symbol symbol) {
        return symbol.role() == role || base == null ? variables.apply(symbol.index()) : base.variable(symbol);
    }

    Noisy evaluate(Expr expr) {
        if (expr instanceof Expr.Name) {
            Node node = algebra.node(expr);
            return Objects.requireNonNull(owner(node).values.get(node));
        }
        List<Expr> operands = Trees.operands(expr);
        if (operands.isEmpty()) {
            return Noisy.exact(Evaluator.apply(expr, new double[0]));
        }
        Noisy result = evaluate(operands.get(0));
        if (expr instanceof Expr.Sum || expr instanceof Expr.Product) {
            for (Expr operand : operands.subList(1, operands.size())) {
                result = expr instanceof Expr.Sum ? result.plus(evaluate(operand)) : result.times(evaluate(operand));
            }
            return result;
        }
        // A function's argument is disturbed too, so that the cosine of a rounded π/2 is negligible.
        Noisy x = result.disturbed(Math.abs(result.value()), 0);
        Noisy last = operands.size() == 1 ? x : evaluate(operands.get(1));
        ToDoubleFunction<ToDoubleFunction<Noisy>> copy =
                part -> Evaluator.apply(expr, new double[] {part.applyAsDouble(x), part.applyAsDouble(last)});
        return new Noisy(
                copy.applyAsDouble(Noisy::value), copy.applyAsDouble(Noisy::first), copy.applyAsDouble(Noisy::second));
    }
}
