package dev.undershoot.modeling.algebra;

import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.MathFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IASTAppendable;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IRational;

/**
 * A sum of products of names. Arithmetic only builds it up; {@link #named} has Symja simplify it and gives it a name, so
 * that whatever uses it stays small.
 */
public final class Term implements Scalar<Term> {
    private final Algebra algebra;
    public final IExpr form;
    private @Nullable Term named;
    private @Nullable Expr expr;
    private @Nullable List<Definition> nodes;

    Term(Algebra algebra, IExpr form, boolean isNamed) {
        this.algebra = algebra;
        this.form = form;
        this.named = isNamed ? this : null;
    }

    public Algebra algebra() {
        return algebra;
    }

    @Override
    public Term plus(Term other) {
        return isZero() ? other : other.isZero() ? this : join(S.Plus, form, other.form);
    }

    @Override
    public Term times(Term other) {
        if (isZero() || other.form.isOne()) {
            return this;
        } else if (other.isZero() || form.isOne()) {
            return other;
        }
        return join(S.Times, factor(), other.factor());
    }

    public Term times(long factor) {
        return times(algebra.number(factor));
    }

    public Term over(Term divisor) {
        return times(divisor.inverse());
    }

    public Term half() {
        return times(new Term(algebra, F.C1D2, true));
    }

    public Term squared() {
        return named().times(named());
    }

    @Override
    public Term negate() {
        return times(-1);
    }

    @Override
    public Term inverse() {
        return algebra.power(this, algebra.number(-1));
    }

    public Term apply(MathFunction function) {
        return algebra.call(function, List.of(this));
    }

    /** Returns an equal term that is a small number, or a name with or without a minus sign. */
    @Override
    public Term named() {
        if (named == null) {
            named = algebra.define(form);
        }
        return named;
    }

    /** Returns whether this is the number 0. A sum that cancels becomes that once it is named. */
    @Override
    public boolean isZero() {
        return form instanceof IRational && form.isZero();
    }

    public boolean dependsOn(Role role) {
        return has(Definition.traitOf(role));
    }

    /** Returns whether this may vanish, or nearly so, in one region and not in another, as x + abs(x) does. */
    public boolean isPiecewise() {
        return has(Definition.PIECEWISE);
    }

    /** Combines two lists entry by entry, and names the results. */
    public static List<Term> zip(List<Term> a, List<Term> b, BiFunction<Term, Term, Term> combine) {
        List<Term> result = new ArrayList<>();
        for (int i = 0; i < a.size(); i++) {
            result.add(combine.apply(a.get(i), b.get(i)).named());
        }
        return result;
    }

    public Expr expr() {
        if (expr == null) {
            expr = algebra.translation.fromSymja(named().form).orElseThrow();
        }
        return expr;
    }

    public List<Definition> nodes() {
        if (nodes == null) {
            nodes = algebra.nodesOf(expr());
        }
        return nodes;
    }

    static List<Definition> nodesOf(List<Term> terms) {
        return terms.stream().flatMap(term -> term.nodes().stream()).toList();
    }

    private boolean has(int traits) {
        return nodes().stream().anyMatch(node -> node.has(traits));
    }

    private IExpr factor() {
        return form.isPlus() || named != null ? named().form : form;
    }

    private Term join(IExpr head, IExpr left, IExpr right) {
        IASTAppendable joined = F.ast(head, left.size() + right.size() + 2);
        appendFlat(joined, left);
        appendFlat(joined, right);
        return new Term(algebra, joined, false);
    }

    private static void appendFlat(IASTAppendable joined, IExpr side) {
        if (side instanceof IAST tree && tree.head().equals(joined.head())) {
            joined.appendArgs(tree);
        } else {
            joined.append(side);
        }
    }
}
