package dev.undershoot.modeling.algebra;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A number together with two copies of it, for which every sum was disturbed by a small fraction of its summands. The
 * copies' scatter says what cannot be told from zero, whatever the units and however long the computation.
 */
public record PerturbedNumber(double value, double first, double second) implements Scalar<PerturbedNumber> {
    public static final PerturbedNumber ZERO = exact(0);

    private static final double DISTURBANCE = 1e-10;
    /** The share of the noise that rounding can reach. */
    private static final double ROUNDING = 1e-4;

    public static PerturbedNumber exact(double value) {
        return new PerturbedNumber(value, value, value);
    }

    /** Returns a value that is uncertain in proportion to {@code size}. */
    public static PerturbedNumber near(double value, double size) {
        return exact(value).disturbed(size, size);
    }

    @Override
    public PerturbedNumber plus(PerturbedNumber other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        return new PerturbedNumber(value + other.value, first + other.first, second + other.second)
                .disturbed(Math.abs(value) + Math.abs(other.value), value);
    }

    @Override
    public PerturbedNumber times(PerturbedNumber other) {
        return new PerturbedNumber(value * other.value, first * other.first, second * other.second);
    }

    @Override
    public PerturbedNumber plusDot(List<PerturbedNumber> a, List<PerturbedNumber> b) {
        return addProducts(1, a, b);
    }

    @Override
    public PerturbedNumber minusDot(List<PerturbedNumber> a, List<PerturbedNumber> b) {
        return addProducts(-1, a, b);
    }

    /** Disturbs the whole sum once, since a large model's matrices take tens of millions of these products. */
    private PerturbedNumber addProducts(double sign, List<PerturbedNumber> a, List<PerturbedNumber> b) {
        double sum = value;
        double firstSum = first;
        double secondSum = second;
        double size = Math.abs(value);
        int summands = isZero() ? 0 : 1;
        for (int i = 0; i < a.size(); i++) {
            PerturbedNumber x = a.get(i);
            PerturbedNumber y = b.get(i);
            double product = sign * x.value * y.value;
            sum += product;
            firstSum += sign * x.first * y.first;
            secondSum += sign * x.second * y.second;
            size += Math.abs(product);
            summands += product == 0 ? 0 : 1;
        }
        return new PerturbedNumber(sum, firstSum, secondSum).disturbed(summands > 1 ? size : 0, size);
    }

    @Override
    public PerturbedNumber negate() {
        return map(x -> -x);
    }

    @Override
    public PerturbedNumber inverse() {
        return map(x -> 1 / x);
    }

    @Override
    public PerturbedNumber named() {
        return this;
    }

    @Override
    public boolean isZero() {
        return value == 0 && first == 0 && second == 0;
    }

    public PerturbedNumber map(DoubleUnaryOperator function) {
        return new PerturbedNumber(
                function.applyAsDouble(value), function.applyAsDouble(first), function.applyAsDouble(second));
    }

    public boolean isFinite() {
        return Double.isFinite(value);
    }

    /** Returns whether the value is lost in its noise. One that is not finite is not. */
    public boolean isNegligible() {
        return isFinite() && Math.abs(value) <= noise();
    }

    /** Returns whether rounding alone explains the value. */
    public boolean isRoundingError() {
        return isFinite() && Math.abs(value) <= ROUNDING * noise();
    }

    /** Returns zero in place of a negligible value. */
    public PerturbedNumber cleaned() {
        return isNegligible() ? ZERO : this;
    }

    PerturbedNumber disturbed(double size, double seed) {
        long bits = Double.doubleToLongBits(seed) + 31 * Double.doubleToLongBits(value);
        double scale = DISTURBANCE * size;
        return new PerturbedNumber(value, first + scale * scatter(bits), second + scale * scatter(~bits));
    }

    private double noise() {
        return Math.max(distance(first), distance(second));
    }

    private double distance(double copy) {
        return Double.isFinite(copy) ? Math.abs(copy - value) : 0;
    }

    /** Returns a number in [−1, 1) that looks random but depends on the argument alone. */
    private static double scatter(long bits) {
        long mixed = (bits ^ (bits >>> 31)) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
        return (mixed ^ (mixed >>> 32)) * 0x1p-63;
    }
}
