package dev.undershoot.modeling.closedform;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.Definition;
import dev.undershoot.modeling.algebra.RecentForms;
import dev.undershoot.modeling.algebra.SymjaEngine;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.MathFunction;
import dev.undershoot.modeling.expression.Trees;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;

/**
 * Multiplies terms out into polynomials, within a budget. Variables and functions are the atoms, and no sine is left
 * squared, so that equal trigonometric polynomials look the same.
 */
final class PolynomialExpansion {
    private static final int MOST_MONOMIALS = 120;
    /** Multiplying out a quotient of sums only makes it longer. */
    private static final int MOST_WITH_A_DIVISOR = 10;

    private static final int MOST_BEFORE_COLLECTING = 400;

    private static final int COST_OF_A_CALL = 3;

    private final Algebra algebra;
    private final Map<Definition, Optional<IExpr>> known = new HashMap<>();
    private long budget;

    PolynomialExpansion(Algebra algebra) {
        this.algebra = algebra;
    }

    /** Sets how many monomials may be formed from now on. */
    void allow(long monomials) {
        budget = monomials;
    }

    /** Takes from the budget, and returns whether there was enough. */
    boolean spend(long cost) {
        budget -= cost;
        return budget >= 0;
    }

    /** Makes a term an atom of the polynomials that use it. */
    void keep(Definition node) {
        known.put(node, Optional.of(symbol(node)));
    }

    static boolean isFunction(Definition node) {
        return node.definition instanceof Expr.Call
                || (node.definition instanceof Expr.Power power && !isWhole(power.exponent(), 1));
    }

    static boolean isReciprocal(Definition node) {
        return node.definition instanceof Expr.Power power && power.exponent().equals(Expr.MINUS_ONE);
    }

    static boolean isCall(Definition node, MathFunction function) {
        return node.definition instanceof Expr.Call call && call.function() == function;
    }

    static int monomials(IExpr polynomial) {
        return polynomial.isPlus() ? polynomial.argSize() : 1;
    }

    /** Returns a term's definition, multiplied out. */
    Optional<IExpr> of(Definition root) {
        Predicate<Definition> open = node -> !known.containsKey(node) && !isAtom(node);
        for (Definition node : budget < 0 ? List.<Definition>of() : Definition.reach(root.operands, open)) {
            Optional<IExpr> polynomial = expand(node);
            if (budget >= 0) {
                known.put(node, polynomial);
            }
        }
        Optional<IExpr> found = known.getOrDefault(root, Optional.empty());
        return found.filter(polynomial -> !polynomial.equals(symbol(root))).or(() -> expand(root));
    }

    /** Multiplies out, and replaces the square of each sine or of each cosine by one minus the other's. */
    IExpr normalize(IExpr form, MathFunction unwanted) {
        IExpr expanded = RecentForms.evaluate(F.Expand(form), algebra.translation);
        IExpr replaced = expanded.replaceAll(part -> part.isPower() ? reduce(part, unwanted) : F.NIL);
        return replaced.isPresent() ? RecentForms.evaluate(F.Expand(replaced), algebra.translation) : expanded;
    }

    Optional<Definition> nodeOf(IExpr form) {
        return form.isSymbol()
                ? algebra.translation
                        .fromSymja(form)
                        .filter(Expr.Name.class::isInstance)
                        .map(algebra::node)
                : Optional.empty();
    }

    private IExpr reduce(IExpr power, MathFunction unwanted) {
        int exponent = power.exponent().toIntDefault(0);
        Optional<IExpr> radicand =
                nodeOf(power.base()).filter(PolynomialExpansion::isRoot).flatMap(this::inside);
        if (Math.abs(exponent) > 1 && radicand.isPresent()) {
            return F.Times(F.Power(power.base(), exponent % 2), F.Power(radicand.get(), exponent / 2));
        }
        Optional<Definition> base = nodeOf(power.base()).filter(node -> exponent > 1 && isCall(node, unwanted));
        if (base.isEmpty()) {
            return F.NIL;
        }
        Expr argument = ((Expr.Call) base.get().definition).arguments().get(0);
        IExpr other =
                algebra.own(argument).apply(unwanted == MathFunction.SIN ? MathFunction.COS : MathFunction.SIN).form;
        return F.Times(F.Power(power.base(), exponent % 2), F.Power(F.Subtract(F.C1, F.Sqr(other)), exponent / 2));
    }

    private Optional<IExpr> expand(Definition node) {
        if (node.definition.equals(Algebra.TINY)) {
            return Optional.of(F.C0);
        } else if (isAtom(node)) {
            return Optional.of(symbol(node));
        } else if (isFunction(node)) {
            // The root of a number can be multiplied with others, and the reciprocal of a monomial can cancel.
            Predicate<IExpr> simple = inner -> isRoot(node) ? inner.isRational() : !inner.isZero();
            if (inside(node).filter(simple).isEmpty()) {
                return Optional.of(symbol(node));
            }
        }
        if (!node.operands.stream().allMatch(operand -> lookUp(operand).isPresent())) {
            return Optional.empty();
        }
        double size = estimate(node.definition);
        if (!spend((long) Math.min(size, MOST_BEFORE_COLLECTING) + COST_OF_A_CALL) || size > MOST_BEFORE_COLLECTING) {
            return Optional.empty();
        }
        return Optional.of(normalize(withOperands(node.definition), MathFunction.SIN))
                .filter(result -> monomials(result) <= (hasDivisor(result) ? MOST_WITH_A_DIVISOR : MOST_MONOMIALS));
    }

    private boolean hasDivisor(IExpr polynomial) {
        return !polynomial.isFree(
                part -> nodeOf(part)
                        .filter(node -> isReciprocal(node) && !node.isConstant())
                        .isPresent(),
                false);
    }

    private Optional<IExpr> lookUp(Definition node) {
        return known.getOrDefault(node, isAtom(node) ? Optional.of(symbol(node)) : Optional.empty());
    }

    private double estimate(Expr expr) {
        if (expr instanceof Expr.Name) {
            return lookUp(algebra.node(expr))
                    .map(PolynomialExpansion::monomials)
                    .orElse(1);
        } else if (expr instanceof Expr.Power power && power.exponent() instanceof Expr.Rational exponent) {
            return Math.pow(estimate(power.base()), Math.abs(exponent.doubleValue()));
        }
        DoubleStream sizes = Trees.operands(expr).stream().mapToDouble(this::estimate);
        return expr instanceof Expr.Sum ? sizes.sum() : sizes.reduce(1, (a, b) -> a * b);
    }

    private static boolean isAtom(Definition node) {
        return node.isVariable() || (isFunction(node) && !isReciprocal(node) && !isRoot(node));
    }

    private static boolean isRoot(Definition node) {
        return node.definition instanceof Expr.Power power && power.exponent().equals(Algebra.HALF);
    }

    /** Returns what a root or a reciprocal is taken of, if that is a single monomial. */
    private Optional<IExpr> inside(Definition node) {
        Expr base = ((Expr.Power) node.definition).base();
        return node.operands.stream()
                        .allMatch(operand ->
                                lookUp(operand).filter(inner -> !inner.isPlus()).isPresent())
                ? Optional.of(SymjaEngine.evaluate(withOperands(base)))
                : Optional.empty();
    }

    private IExpr withOperands(Expr expr) {
        return algebra.translation.toSymja(
                expr, name -> lookUp(algebra.node(name)).orElseThrow());
    }

    private static boolean isWhole(Expr expr, int least) {
        return expr instanceof Expr.Rational number
                && number.denominator().equals(BigInteger.ONE)
                && number.doubleValue() >= least
                && number.numerator().bitLength() <= Algebra.INLINE_EXPONENT_BITS;
    }

    private IExpr symbol(Definition node) {
        return algebra.translation.symbol(node.name);
    }
}
