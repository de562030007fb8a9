package dev.undershoot.modeling.closedform;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Trees;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How expressions are put together for reading. It reorders and regroups, and computes nothing. */
final class ExprArithmetic {

    private ExprArithmetic() {}

    /** Returns how many symbols a reader sees. */
    static int length(Expr expr) {
        List<Expr> operands = Trees.operands(expr);
        if (operands.isEmpty()) {
            return expr.equals(Expr.MINUS_ONE) ? 0 : 1;
        }
        return operands.stream().mapToInt(ExprArithmetic::length).sum() + (expr instanceof Expr.Call ? 1 : 0);
    }

    /** Returns the first of the shortest. */
    static Expr shortest(Stream<Expr> candidates) {
        return candidates.reduce((a, b) -> length(b) < length(a) ? b : a).orElseThrow();
    }

    /** Returns a flat sum that starts with a positive summand, if it has one. */
    static Expr sum(List<Expr> parts) {
        List<Expr> terms = new ArrayList<>();
        parts.forEach(part -> terms.addAll(summands(part)));
        terms.removeIf(Expr.ZERO::equals);
        terms.stream().filter(term -> !isNegative(term)).findFirst().ifPresent(positive -> {
            terms.remove(positive);
            terms.add(0, positive);
        });
        return terms.isEmpty() ? Expr.ZERO : terms.size() == 1 ? terms.get(0) : new Expr.Sum(List.copyOf(terms));
    }

    /** Returns a flat product with one number in front. */
    static Expr product(List<Expr> parts) {
        List<Expr> factors = new ArrayList<>();
        Expr.Rational number = Expr.Rational.of(1);
        for (Expr factor : parts.stream()
                .flatMap(part -> factors(part).stream())
                .flatMap(ExprArithmetic::withDivisorSplit)
                .flatMap(ExprArithmetic::withSignOut)
                .toList()) {
            if (factor instanceof Expr.Rational other) {
                number = Expr.Rational.of(
                        number.numerator().multiply(other.numerator()),
                        number.denominator().multiply(other.denominator()));
            } else {
                multiply(factors, factor);
            }
        }
        if (number.equals(Expr.MINUS_ONE) && factors.size() == 1 && factors.get(0) instanceof Expr.Sum sum) {
            return negated(sum);
        } else if (number.equals(Expr.ZERO) || factors.isEmpty()) {
            return number;
        } else if (!number.equals(Expr.ONE)) {
            factors.add(0, number);
        }
        return factors.size() == 1 ? factors.get(0) : new Expr.Product(List.copyOf(factors));
    }

    /** Adds a factor, or joins it with a whole power of the same base. */
    private static void multiply(List<Expr> factors, Expr factor) {
        for (int i = 0; i < factors.size(); i++) {
            Expr other = factors.get(i);
            if (base(other).equals(base(factor)) && isWholePower(other) && isWholePower(factor)) {
                long exponent = (long) (exponent(other) + exponent(factor));
                if (exponent == 0) {
                    factors.remove(i);
                } else {
                    factors.set(i, power(base(factor), exponent));
                }
                return;
            }
        }
        factors.add(factor);
    }

    /** Writes the reciprocal of a product as a product of reciprocals, so that each can cancel. */
    private static Stream<Expr> withDivisorSplit(Expr factor) {
        if (exponent(factor) != -1 || !factors(base(factor)).stream().allMatch(ExprArithmetic::isWholePower)) {
            return Stream.of(factor);
        }
        return factors(base(factor)).stream()
                .map(part -> part instanceof Expr.Rational number && !number.equals(Expr.ZERO)
                        ? Expr.Rational.of(/* numerator= */ number.denominator(), /* denominator= */ number.numerator())
                        : power(base(part), -(long) exponent(part)));
    }

    private static Expr power(Expr base, long exponent) {
        return exponent == 1 ? base : new Expr.Power(base, Expr.Rational.of(exponent));
    }

    private static boolean isWholePower(Expr factor) {
        return exponent(factor) == (int) exponent(factor);
    }

    /** Splits the sign off a sum, or off a divisor, whose summands are all negative. */
    private static Stream<Expr> withSignOut(Expr factor) {
        boolean divisor = factor instanceof Expr.Power power && power.exponent().equals(Expr.MINUS_ONE);
        if ((divisor ? base(factor) : factor) instanceof Expr.Sum sum
                && sum.terms().stream().allMatch(ExprArithmetic::isNegative)) {
            return Stream.of(Expr.MINUS_ONE, divisor ? new Expr.Power(negated(sum), Expr.MINUS_ONE) : negated(sum));
        }
        return Stream.of(factor);
    }

    private static Expr negated(Expr.Sum sum) {
        return sum(sum.terms().stream()
                .map(term -> product(List.of(Expr.MINUS_ONE, term)))
                .toList());
    }

    /** Replaces names, and flattens what that nests. */
    static Expr substitute(Expr expr, UnaryOperator<Expr> names) {
        if (expr instanceof Expr.Name) {
            return names.apply(expr);
        }
        Expr mapped = Trees.mapOperands(expr, operand -> substitute(operand, names));
        if (mapped instanceof Expr.Power outer
                && outer.base() instanceof Expr.Power inner
                && inner.exponent().equals(Expr.MINUS_ONE)) {
            return new Expr.Power(inner.base(), product(List.of(Expr.MINUS_ONE, outer.exponent())));
        }
        return mapped instanceof Expr.Sum sum
                ? sum(sum.terms())
                : mapped instanceof Expr.Product product ? product(product.factors()) : mapped;
    }

    static List<Expr> summands(Expr expr) {
        return expr instanceof Expr.Sum sum ? sum.terms() : List.of(expr);
    }

    static List<Expr> factors(Expr expr) {
        return expr instanceof Expr.Product product ? product.factors() : List.of(expr);
    }

    static boolean isNegative(Expr term) {
        return factors(term).get(0) instanceof Expr.Rational number
                && number.numerator().signum() < 0;
    }

    /** Returns a factor without its numeric exponent. */
    static Expr base(Expr factor) {
        return factor instanceof Expr.Power power && power.exponent() instanceof Expr.Rational ? power.base() : factor;
    }

    /** Returns a factor's numeric exponent. */
    static double exponent(Expr factor) {
        return factor instanceof Expr.Power power && power.exponent() instanceof Expr.Rational number
                ? number.doubleValue()
                : 1;
    }

    /** Groups the summands by those of their factors that pass a test, and returns each group's other factors. */
    static Map<Expr, List<Expr>> group(List<Expr> summands, Predicate<Expr> inKey) {
        Map<Expr, List<Expr>> groups = new LinkedHashMap<>();
        for (Expr summand : summands) {
            Map<Boolean, List<Expr>> split = factors(summand).stream()
                    .collect(Collectors.partitioningBy(
                            factor -> !(factor instanceof Expr.Rational) && inKey.test(factor)));
            groups.computeIfAbsent(product(split.getOrDefault(true, List.of())), key -> new ArrayList<>())
                    .add(product(split.getOrDefault(false, List.of())));
        }
        return groups;
    }
}
