package dev.undershoot.modeling.expression;

import dev.undershoot.modeling.source.Position;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An expression, as a user wrote it or as Symja derived it. */
public sealed interface Expr {
    Expr ZERO = Rational.of(0);
    Expr ONE = Rational.of(1);
    Expr MINUS_ONE = Rational.of(-1);

    /** An exact number in lowest terms, with a positive denominator. */
    record Rational(BigInteger numerator, BigInteger denominator) implements Expr {
        public static Rational of(long value) {
            return new Rational(BigInteger.valueOf(value), BigInteger.ONE);
        }

        /** Returns the quotient in lowest terms. The denominator must not be zero. */
        public static Rational of(BigInteger numerator, BigInteger denominator) {
            BigInteger divisor = numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
            return new Rational(numerator.divide(divisor), denominator.divide(divisor));
        }

        public static Rational of(BigDecimal value) {
            BigDecimal scaled = value.setScale(Math.max(value.scale(), 0));
            return of(scaled.unscaledValue(), BigInteger.TEN.pow(scaled.scale()));
        }

        /** Returns the shortest decimal that rounds to a finite value. Double.toString differs between JDKs. */
        public static Rational nearest(double value) {
            BigDecimal exact = new BigDecimal(value);
            for (int digits = 1; ; digits++) {
                BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
                if (rounded.doubleValue() == value) {
                    return of(rounded);
                }
            }
        }

        public Rational negate() {
            return new Rational(numerator.negate(), denominator);
        }

        public double doubleValue() {
            if (numerator.bitLength() <= 53 && denominator.bitLength() <= 53) {
                return numerator.doubleValue() / denominator.doubleValue();
            }
            return new BigDecimal(numerator)
                    .divide(new BigDecimal(denominator), new MathContext(60))
                    .doubleValue();
        }
    }

    /** The constant π. {@code 30 deg} is the product 30·π·180⁻¹. */
    record Pi() implements Expr {}

    /** A name. A world coordinate of a point is one name with dots, such as {@code link.tip.x}. */
    record Name(String name, Position position) implements Expr {
        public static Name of(String name) {
            return new Name(name, Position.NOWHERE);
        }

        // A derivation compares and hashes millions of names, and a record's own methods are slow until optimised.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Name that && name.equals(that.name) && Objects.equals(position, that.position);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    /** A sum of two or more terms. A subtracted term is a product with −1. */
    record Sum(List<Expr> terms) implements Expr {}

    /** A product of two or more factors. A divisor is a power with a negative exponent. */
    record Product(List<Expr> factors) implements Expr {}

    /** A base raised to an exponent. */
    record Power(Expr base, Expr exponent) implements Expr {}

    /** A function applied to its arguments. */
    record Call(MathFunction function, List<Expr> arguments) implements Expr {}

    /** The time derivative of a position expression. */
    record Der(Expr operand, Position position) implements Expr {}
}
