package dev.undershoot.report.math;

import dev.undershoot.modeling.expression.Expr;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** A term taken apart into its sign, its exact coefficient and the factors above and below the line. */
final class Quotient {
    final List<Expr> above = new ArrayList<>();
    final List<Expr> below = new ArrayList<>();
    private BigInteger top = BigInteger.ONE;
    private BigInteger bottom = BigInteger.ONE;

    Quotient(Expr term) {
        take(term);
    }

    boolean negative() {
        return top.signum() < 0;
    }

    /** Returns the coefficient without its sign. */
    Expr.Rational size() {
        return Expr.Rational.of(top.abs(), bottom);
    }

    private void take(Expr factor) {
        if (factor instanceof Expr.Product product) {
            product.factors().forEach(this::take);
        } else if (factor instanceof Expr.Rational number) {
            top = top.multiply(number.numerator());
            bottom = bottom.multiply(number.denominator());
        } else if (factor instanceof Expr.Power power
                && power.exponent() instanceof Expr.Rational exponent
                && exponent.numerator().signum() < 0) {
            divide(exponent.negate().equals(Expr.ONE) ? power.base() : new Expr.Power(power.base(), exponent.negate()));
        } else {
            above.add(factor);
        }
    }

    private void divide(Expr divisor) {
        if (divisor instanceof Expr.Rational number && number.numerator().signum() > 0) {
            take(new Expr.Rational(number.denominator(), number.numerator()));
        } else {
            below.add(divisor);
        }
    }
}
