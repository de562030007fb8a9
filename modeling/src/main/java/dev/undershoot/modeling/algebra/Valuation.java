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
    private final IntFunction<PerturbedNumber> variables;
    private final Map<Definition, PerturbedNumber> values = new HashMap<>();

    public Valuation(Algebra algebra) {
        this(algebra, null, Role.TERM, index -> PerturbedNumber.ZERO);
    }

    private Valuation(Algebra algebra, @Nullable Valuation base, Role role, IntFunction<PerturbedNumber> variables) {
        this.algebra = algebra;
        this.base = base;
        this.role = role;
        this.changed = Definition.traitsOf(EnumSet.of(role));
        this.variables = variables;
    }

    /** Returns the point at which the variables of one role have other values. It shares all that they leave alone. */
    public Valuation with(Role changedRole, IntFunction<PerturbedNumber> byIndex) {
        return new Valuation(algebra, this, changedRole, byIndex);
    }

    public PerturbedNumber of(Term term) {
        for (Definition node :
                Definition.reach(term.nodes(), each -> !owner(each).values.containsKey(each))) {
            owner(node).values.put(node, node.isVariable() ? variable(node.symbol) : evaluate(node.definition));
        }
        return evaluate(term.expr());
    }

    public List<PerturbedNumber> of(List<Term> terms) {
        return terms.stream().map(this::of).toList();
    }

    public List<List<PerturbedNumber>> ofRows(List<List<Term>> rows) {
        return rows.stream().map(this::of).toList();
    }

    private Valuation owner(Definition node) {
        return base == null || node.has(changed) ? this : base.owner(node);
    }

    private PerturbedNumber variable(Symbol symbol) {
        return symbol.role() == role || base == null ? variables.apply(symbol.index()) : base.variable(symbol);
    }

    public PerturbedNumber evaluate(Expr expr) {
        if (expr instanceof Expr.Name) {
            Definition node = algebra.node(expr);
            return Objects.requireNonNull(owner(node).values.get(node));
        }
        List<Expr> operands = Trees.operands(expr);
        if (operands.isEmpty()) {
            return PerturbedNumber.exact(Evaluator.apply(expr, new double[0]));
        }
        PerturbedNumber result = evaluate(operands.get(0));
        if (expr instanceof Expr.Sum || expr instanceof Expr.Product) {
            for (Expr operand : operands.subList(1, operands.size())) {
                result = expr instanceof Expr.Sum ? result.plus(evaluate(operand)) : result.times(evaluate(operand));
            }
            return result;
        }
        // A function's argument is disturbed too, so that the cosine of a rounded π/2 is negligible.
        PerturbedNumber x = result.disturbed(Math.abs(result.value()), 0);
        PerturbedNumber last = operands.size() == 1 ? x : evaluate(operands.get(1));
        ToDoubleFunction<ToDoubleFunction<PerturbedNumber>> copy =
                part -> Evaluator.apply(expr, new double[] {part.applyAsDouble(x), part.applyAsDouble(last)});
        return new PerturbedNumber(
                copy.applyAsDouble(PerturbedNumber::value),
                copy.applyAsDouble(PerturbedNumber::first),
                copy.applyAsDouble(PerturbedNumber::second));
    }
}
