package dev.undershoot.modeling.closedform;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.Definition;
import dev.undershoot.modeling.algebra.RecentForms;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.MathFunction;
import dev.undershoot.modeling.expression.Trees;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;

/** Looks for a short closed form of a term, in variables and in the names of functions. */
final class ClosedFormSearch {
    // Symja's TrigReduce and Together have no bound of their own, so they get small forms only.
    private static final int HIGHEST_REDUCED_DEGREE = 4;
    private static final int COST_OF_A_REDUCTION = 30;
    private static final int LONGEST_FRACTION = 120;

    /** An angle with more monomials keeps its name. */
    private static final int MOST_IN_AN_ANGLE = 4;

    private final Algebra algebra;
    private final PolynomialExpansion expansion;
    private final MonomialCollector collector;
    private final Map<Expr, Optional<Expr>> reduced = new HashMap<>();

    ClosedFormSearch(Algebra algebra, PolynomialExpansion expansion) {
        this.algebra = algebra;
        this.expansion = expansion;
        this.collector = new MonomialCollector(algebra);
    }

    /** Returns the closed form, unless the term multiplies out to more than the given number of monomials. */
    Optional<Expr> of(Definition node, int mostMonomials) {
        return expansion
                .of(node)
                .filter(polynomial -> PolynomialExpansion.monomials(polynomial) <= mostMonomials)
                .filter(polynomial -> !polynomial.equals(algebra.translation.symbol(node.name))
                        || PolynomialExpansion.isReciprocal(node))
                .flatMap(polynomial -> asFraction(polynomial).or(() -> condense(polynomial)))
                .filter(closed -> !Trees.names(closed).contains(node.name.name()));
    }

    /** Brings a small term with nested divisions over one denominator. */
    private Optional<Expr> asFraction(IExpr polynomial) {
        IExpr nested = polynomial;
        int depth = 0;
        for (IExpr next = unfold(nested); next.isPresent(); next = unfold(nested)) {
            nested = next;
            depth++;
            if (nested.leafCount() > LONGEST_FRACTION) {
                return Optional.empty();
            }
        }
        if (depth < 2 || !expansion.spend(nested.leafCount())) {
            return Optional.empty();
        }
        IExpr fraction = RecentForms.evaluate(F.Together(nested), algebra.translation);
        Optional<Expr> below = condense(expansion.normalize(F.Denominator(fraction), MathFunction.SIN));
        return condense(expansion.normalize(F.Numerator(fraction), MathFunction.SIN))
                .flatMap(above -> below.map(
                        divisor -> ExprArithmetic.product(List.of(above, new Expr.Power(divisor, Expr.MINUS_ONE)))));
    }

    private IExpr unfold(IExpr form) {
        return form.replaceAll(part -> expansion
                .nodeOf(part)
                .filter(PolynomialExpansion::isReciprocal)
                .flatMap(node -> node.operands.stream().findFirst())
                .flatMap(expansion::of)
                .<IExpr>map(inner -> F.Power(inner, F.CN1))
                .orElse(F.NIL));
    }

    private Optional<Expr> condense(IExpr polynomial) {
        if (!expansion.spend(3L * PolynomialExpansion.monomials(polynomial))) {
            return Optional.empty();
        }
        return algebra.translation.fromSymja(polynomial).map(expanded -> {
            List<Expr> summands = new ArrayList<>();
            ExprArithmetic.group(ExprArithmetic.summands(expanded), factor -> !isTrigonometric(factor))
                    .forEach((coefficient, waves) -> ExprArithmetic.summands(shortened(ExprArithmetic.sum(waves)))
                            .forEach(wave -> summands.add(ExprArithmetic.product(List.of(coefficient, wave)))));
            return collector.collect(ExprArithmetic.sum(summands));
        });
    }

    /** Returns a polynomial in sines and cosines as it is, with squared sines, or in sums of angles. */
    private Expr shortened(Expr waves) {
        if (!(waves instanceof Expr.Sum sum)) {
            return waves;
        }
        List<Expr> parts = sum.terms().stream()
                .flatMap(term -> ExprArithmetic.group(List.of(term), this::isTrigonometric).entrySet().stream())
                .flatMap(entry ->
                        reduce(entry.getKey())
                                .map(each -> ExprArithmetic.product(
                                        List.of(entry.getValue().get(0), each)))
                                .stream())
                .toList();
        Optional<Expr> summed = parts.size() == sum.terms().size()
                ? algebra.simplify(new Expr.Sum(parts), F::Expand)
                : Optional.empty();
        Optional<Expr> sines = algebra.simplify(waves, form -> expansion.normalize(form, MathFunction.COS));
        return Stream.of(Optional.of(waves), sines, summed.map(this::withTidyAngles))
                .flatMap(Optional::stream)
                .min(Comparator.comparingInt(this::lengthWithFunctions))
                .orElseThrow();
    }

    private int lengthWithFunctions(Expr expr) {
        return ExprArithmetic.length(
                ExprArithmetic.substitute(expr, name -> isTrigonometric(name) ? algebra.node(name).definition : name));
    }

    private Optional<Expr> reduce(Expr product) {
        double degree = ExprArithmetic.factors(product).stream()
                .mapToDouble(ExprArithmetic::exponent)
                .map(exponent -> exponent < 0 ? Double.POSITIVE_INFINITY : exponent)
                .sum();
        if (!reduced.containsKey(product)
                && (degree > HIGHEST_REDUCED_DEGREE || !expansion.spend(COST_OF_A_REDUCTION))) {
            return Optional.empty();
        }
        return reduced.computeIfAbsent(
                product,
                key -> algebra.simplify(
                        ExprArithmetic.substitute(key, name -> algebra.node(name).definition),
                        form -> F.ExpandAll(F.TrigReduce(form))));
    }

    /** Writes out the angles that are short sums, and names each plain sine or cosine as the polynomials do. */
    private Expr withTidyAngles(Expr expr) {
        if (!(expr instanceof Expr.Call call)) {
            return Trees.mapOperands(expr, this::withTidyAngles);
        }
        Expr angle = call.arguments().get(0);
        if (angle instanceof Expr.Name) {
            return algebra.own(call).expr();
        }
        Optional<Expr> written =
                algebra.own(angle).nodes().stream().findFirst().flatMap(node -> of(node, MOST_IN_AN_ANGLE));
        return new Expr.Call(call.function(), List.of(written.orElse(angle)));
    }

    private boolean isTrigonometric(Expr factor) {
        return ExprArithmetic.base(factor) instanceof Expr.Name name
                && (PolynomialExpansion.isCall(algebra.node(name), MathFunction.SIN)
                        || PolynomialExpansion.isCall(algebra.node(name), MathFunction.COS));
    }
}
