package dev.undershoot.modeling.expression;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Writes an expression as text that {@link Parser} reads back to the same value. */
public final class Printer {
    private static final BigInteger FIVE = BigInteger.valueOf(5);

    /** How tightly a piece of text holds together, loosest first. */
    private enum Binding {
        SUM,
        NEGATION,
        PRODUCT,
        POWER,
        ATOM
    }

    private record Text(String text, Binding binding) {
        String atLeast(Binding needed) {
            return binding.compareTo(needed) >= 0 ? text : "(" + text + ")";
        }
    }

    private Printer() {}

    public static String print(Expr expr) {
        return text(expr).text();
    }

    private static Text text(Expr expr) {
        if (expr instanceof Expr.Rational number) {
            return number(number);
        } else if (expr instanceof Expr.Name name) {
            return new Text(name(name.name()), Binding.ATOM);
        } else if (expr instanceof Expr.Sum sum) {
            return sum(sum.terms());
        } else if (expr instanceof Expr.Product product) {
            return product(product.factors());
        } else if (expr instanceof Expr.Power power) {
            return isDivisor(power) ? product(List.of(power)) : power(power.base(), power.exponent());
        } else if (expr instanceof Expr.Call call) {
            return call(call.function().spelling(), call.arguments());
        } else if (expr instanceof Expr.Der der) {
            return call("der", List.of(der.operand()));
        }
        return new Text("pi", Binding.ATOM);
    }

    private static String name(String name) {
        return Arrays.stream(name.split("\\.", -1)).map(Names::spelling).collect(Collectors.joining("."));
    }

    private static Text call(String function, List<Expr> arguments) {
        List<String> texts = new ArrayList<>();
        for (Expr argument : arguments) {
            texts.add(print(argument));
        }
        return new Text(function + "(" + String.join(", ", texts) + ")", Binding.ATOM);
    }

    private static Text sum(List<Expr> terms) {
        StringBuilder out = new StringBuilder();
        for (Expr term : terms) {
            Text text = text(term);
            if (out.isEmpty()) {
                out.append(text.text());
            } else if (text.binding() == Binding.NEGATION) {
                out.append(" - ").append(text.text().substring(1));
            } else {
                out.append(" + ").append(text.atLeast(Binding.PRODUCT));
            }
        }
        return new Text(out.toString(), Binding.SUM);
    }

    private static Text product(List<Expr> factors) {
        boolean negative = false;
        List<String> above = new ArrayList<>();
        List<String> below = new ArrayList<>();
        for (Expr factor : factors) {
            if (factor instanceof Expr.Rational number) {
                negative ^= number.numerator().signum() < 0;
                coefficient(number.numerator().abs(), number.denominator(), above, below);
            } else if (factor instanceof Expr.Power power && isDivisor(power)) {
                below.add(power(power.base(), ((Expr.Rational) power.exponent()).negate())
                        .atLeast(Binding.POWER));
            } else {
                Text text = text(factor);
                negative ^= text.binding() == Binding.NEGATION;
                above.add(
                        text.binding() == Binding.NEGATION ? text.text().substring(1) : text.atLeast(Binding.PRODUCT));
            }
        }
        String text = above.isEmpty() ? "1" : String.join("*", above);
        if (!below.isEmpty()) {
            text += "/" + (below.size() == 1 ? below.get(0) : "(" + String.join("*", below) + ")");
        }
        return negative ? new Text("-" + text, Binding.NEGATION) : new Text(text, Binding.PRODUCT);
    }

    /** Halves, quarters and the like read better as x/2 than as 0.5*x. */
    private static void coefficient(BigInteger top, BigInteger bottom, List<String> above, List<String> below) {
        boolean unit = top.equals(BigInteger.ONE);
        if (isDecimal(bottom) && !(unit && bottom.bitLength() <= 4)) {
            above.add(decimal(top, bottom));
            return;
        }
        if (!unit) {
            above.add(top.toString());
        }
        if (!bottom.equals(BigInteger.ONE)) {
            below.add(bottom.toString());
        }
    }

    private static Text power(Expr base, Expr exponent) {
        return exponent.equals(Expr.ONE)
                ? text(base)
                : new Text(
                        text(base).atLeast(Binding.ATOM) + "^" + text(exponent).atLeast(Binding.ATOM), Binding.POWER);
    }

    private static boolean isDivisor(Expr.Power power) {
        return power.exponent() instanceof Expr.Rational exponent
                && exponent.numerator().signum() < 0;
    }

    private static Text number(Expr.Rational number) {
        boolean decimal = isDecimal(number.denominator());
        String text = decimal
                ? decimal(number.numerator(), number.denominator())
                : number.numerator() + "/" + number.denominator();
        Binding unsigned = decimal ? Binding.ATOM : Binding.PRODUCT;
        return new Text(text, number.numerator().signum() < 0 ? Binding.NEGATION : unsigned);
    }

    private static boolean isDecimal(BigInteger denominator) {
        BigInteger rest = denominator.shiftRight(denominator.getLowestSetBit());
        while (rest.mod(FIVE).signum() == 0) {
            rest = rest.divide(FIVE);
        }
        return rest.equals(BigInteger.ONE);
    }

    private static String decimal(BigInteger numerator, BigInteger denominator) {
        BigDecimal value =
                new BigDecimal(numerator).divide(new BigDecimal(denominator)).stripTrailingZeros();
        return value.scale() < 0 && value.scale() > -10
                ? value.toPlainString()
                : value.toString().replace("E+", "e").replace('E', 'e');
    }
}
