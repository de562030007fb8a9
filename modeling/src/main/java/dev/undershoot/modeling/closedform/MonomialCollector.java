package dev.undershoot.modeling.closedform;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.Definition;
import dev.undershoot.modeling.expression.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.matheclipse.core.expression.F;

/** Writes a sum of monomials as a paper would: collected by functions, then by velocities, with common factors out. */
final class MonomialCollector {
    /** Only sums as small as a trinomial's square are tried as squares. A full factorisation may not end. */
    private static final int MOST_FACTORISED = 6;

    private static final int LONGEST_FACTORISED = 20;

    /** The kinds of factor, in the order in which a product shows them. */
    private enum Kind {
        CONSTANT,
        FUNCTION,
        STATE,
        DIVISOR
    }

    private final Algebra algebra;

    MonomialCollector(Algebra algebra) {
        this.algebra = algebra;
    }

    Expr collect(Expr polynomial) {
        return collect(
                ExprArithmetic.summands(polynomial).stream().map(this::tidy).toList(),
                List.of(Kind.DIVISOR, Kind.FUNCTION, Kind.STATE));
    }

    private Expr collect(List<Expr> summands, List<Kind> kinds) {
        if (summands.size() == 1) {
            return summands.get(0);
        }
        Expr common = commonFactor(summands);
        if (!common.equals(Expr.ONE)) {
            Expr inverse = new Expr.Power(common, Expr.MINUS_ONE);
            List<Expr> rests = summands.stream()
                    .map(summand ->
                            tidy(algebra.simplify(new Expr.Product(List.of(summand, inverse)), UnaryOperator.identity())
                                    .orElseThrow()))
                    .toList();
            return ordered(List.of(common, grouped(rests, kinds)));
        }
        return grouped(summands, kinds);
    }

    private Expr grouped(List<Expr> summands, List<Kind> kinds) {
        Expr plain = ExprArithmetic.sum(summands);
        if (kinds.isEmpty()) {
            return factorised(plain);
        }
        Map<Expr, List<Expr>> groups = ExprArithmetic.group(summands, factor -> kind(factor) == kinds.get(0));
        List<Kind> finer = kinds.subList(1, kinds.size());
        if (groups.size() == 1) {
            return grouped(summands, finer);
        }
        List<Expr> parts = new ArrayList<>();
        groups.forEach((key, rests) -> parts.add(
                key.equals(Expr.ONE) ? 0 : parts.size(),
                key.equals(Expr.ONE) ? grouped(rests, finer) : ordered(List.of(collect(rests, finer), key))));
        return ExprArithmetic.shortest(Stream.of(ExprArithmetic.sum(parts), factorised(plain)));
    }

    private Expr factorised(Expr sum) {
        List<Expr> summands = ExprArithmetic.summands(sum);
        boolean polynomial = summands.stream()
                .flatMap(summand -> ExprArithmetic.factors(summand).stream())
                .allMatch(MonomialCollector::isPlain);
        if (!polynomial
                || summands.size() < 3
                || summands.size() > MOST_FACTORISED
                || ExprArithmetic.length(sum) > LONGEST_FACTORISED) {
            return sum;
        }
        return ExprArithmetic.shortest(
                Stream.concat(Stream.of(sum), algebra.simplify(sum, F::FactorSquareFree).map(this::tidy).stream()));
    }

    private static boolean isPlain(Expr factor) {
        return factor instanceof Expr.Rational number
                ? number.numerator().bitLength() + number.denominator().bitLength() <= Byte.SIZE
                : factor instanceof Expr.Name
                        || (ExprArithmetic.base(factor) instanceof Expr.Name && ExprArithmetic.exponent(factor) == 2);
    }

    /** Returns the lowest power of each name that all summands hold, and the number if they share that too. */
    private static Expr commonFactor(List<Expr> summands) {
        List<Expr> common = new ArrayList<>();
        for (Expr factor : ExprArithmetic.factors(summands.get(0))) {
            List<Expr> powers = summands.stream()
                    .flatMap(summand -> ExprArithmetic.factors(summand).stream())
                    .filter(other -> ExprArithmetic.base(other).equals(ExprArithmetic.base(factor))
                            && ExprArithmetic.exponent(other) * ExprArithmetic.exponent(factor) > 0)
                    .toList();
            if (ExprArithmetic.base(factor) instanceof Expr.Name && powers.size() == summands.size()) {
                common.add(Collections.min(
                        powers, Comparator.comparingDouble(power -> Math.abs(ExprArithmetic.exponent(power)))));
            }
        }
        List<Expr.Rational> sizes =
                summands.stream().map(MonomialCollector::size).toList();
        common.add(sizes.stream().distinct().count() == 1 ? sizes.get(0) : Expr.ONE);
        common.add(summands.stream().allMatch(ExprArithmetic::isNegative) ? Expr.MINUS_ONE : Expr.ONE);
        return ExprArithmetic.product(common);
    }

    private static Expr.Rational size(Expr summand) {
        return ExprArithmetic.factors(summand).get(0) instanceof Expr.Rational number
                ? new Expr.Rational(number.numerator().abs(), number.denominator())
                : Expr.Rational.of(1);
    }

    private Expr tidy(Expr monomial) {
        return ordered(ExprArithmetic.factors(monomial));
    }

    private Expr ordered(List<Expr> parts) {
        return ExprArithmetic.product(parts.stream()
                .flatMap(part -> ExprArithmetic.factors(part).stream())
                .sorted(Comparator.comparing(this::kind)
                        .thenComparing(factor -> ExprArithmetic.base(factor) instanceof Expr.Sum))
                .toList());
    }

    private Kind kind(Expr factor) {
        Expr base = ExprArithmetic.base(factor);
        List<Definition> nodes = algebra.nodesOf(base);
        if (base instanceof Expr.Name && PolynomialExpansion.isReciprocal(nodes.get(0))) {
            return Kind.DIVISOR;
        } else if (base instanceof Expr.Call
                || (base instanceof Expr.Name && PolynomialExpansion.isFunction(nodes.get(0)))) {
            return Kind.FUNCTION;
        }
        return nodes.stream().allMatch(Definition::isConstant) ? Kind.CONSTANT : Kind.STATE;
    }
}
