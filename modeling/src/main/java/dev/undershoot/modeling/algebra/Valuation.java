package dev.undershoot.modeling.algebra;

import dev.undershoot.modeling.equations.Symbol;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Trees;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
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

    /** By the nodes' numbers. */
    private @Nullable PerturbedNumber[] values = new PerturbedNumber[0];

    public Valuation(Algebra algebra) {
        this(algebra, null, Role.TERM, index -> PerturbedNumber.ZERO);
    }

    private Valuation(Algebra algebra, @Nullable Valuation base, Role role, IntFunction<PerturbedNumber> variables) {
        this.algebra = algebra;
        this.base = base;
        this.role = role;
        this.changed = Definition.traitOf(role);
        this.variables = variables;
    }

    /** Returns the point at which the variables of one role have other values. It shares all that they leave alone. */
    public Valuation with(Role changedRole, IntFunction<PerturbedNumber> byIndex) {
        return new Valuation(algebra, this, changedRole, byIndex);
    }

    public PerturbedNumber of(Term term) {
        for (Definition node : term.nodes()) {
            if (known(node) == null) {
                compute(node);
            }
        }
        return evaluate(term.expr());
    }

    public List<PerturbedNumber> of(List<Term> terms) {
        return terms.stream().map(this::of).toList();
    }

    public List<List<PerturbedNumber>> ofRows(List<List<Term>> rows) {
        return rows.stream().map(this::of).toList();
    }

    private @Nullable PerturbedNumber known(Definition node) {
        Valuation owner = owner(node);
        return node.number < owner.values.length ? owner.values[node.number] : null;
    }

    private void remember(Definition node, PerturbedNumber value) {
        if (node.number >= values.length) {
            values = Arrays.copyOf(values, 2 * node.number + 1);
        }
        values[node.number] = value;
    }

    /** Goes depth first with a stack of its own, since chains of terms are thousands long. */
    private void compute(Definition root) {
        Deque<Definition> pending = new ArrayDeque<>();
        pending.push(root);
        while (!pending.isEmpty()) {
            Definition node = pending.element();
            int waiting = pending.size();
            for (Definition operand : node.operands) {
                if (known(operand) == null) {
                    pending.push(operand);
                }
            }
            if (pending.size() == waiting && known(pending.pop()) == null) {
                owner(node).remember(node, node.isVariable() ? variable(node.symbol) : evaluate(node.definition));
            }
        }
    }

    private Valuation owner(Definition node) {
        return base == null || node.has(changed) ? this : base.owner(node);
    }

    private PerturbedNumber variable(Symbol symbol) {
        return symbol.role() == role || base == null ? variables.apply(symbol.index()) : base.variable(symbol);
    }

    public PerturbedNumber evaluate(Expr expr) {
        if (expr instanceof Expr.Name) {
            return Objects.requireNonNull(known(algebra.node(expr)));
        }
        List<Expr> operands = Trees.operands(expr);
        if (operands.isEmpty()) {
            return PerturbedNumber.exact(Evaluator.apply(expr, new double[0]));
        }
        PerturbedNumber result = evaluate(operands.get(0));
        if (expr instanceof Expr.Sum || expr instanceof Expr.Product) {
            for (int i = 1; i < operands.size(); i++) {
                PerturbedNumber operand = evaluate(operands.get(i));
                result = expr instanceof Expr.Sum ? result.plus(operand) : result.times(operand);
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
