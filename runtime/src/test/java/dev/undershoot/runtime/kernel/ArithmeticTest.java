package dev.undershoot.runtime.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
    private static final MathContext PRECISE = new MathContext(50);
    private static final BigDecimal TWO_PI =
            new BigDecimal("6.283185307179586476925286766559005768394338798750211641949889");

    @Test
    void sineAndCosineAreWithinTwoUlpOfTheirSeries() {
        Random random = new Random(1);
        DoubleStream spread = DoubleStream.generate(() -> random.nextGaussian() * Math.pow(10, random.nextInt(8) - 2));
        DoubleStream nearZerosAndSeams = IntStream.range(0, 600).mapToDouble(i -> i * i / 3 * Math.PI / 4);
        DoubleStream.concat(spread.limit(1500), nearZerosAndSeams).forEach(angle -> {
            double[] both = new double[3];
            Arithmetic.sinCos(angle, both, 1);
            assertThat(ulps(both[1], series(angle, 1))).as("sin %s", angle).isLessThan(2);
            assertThat(ulps(both[2], series(angle, 0))).as("cos %s", angle).isLessThan(2);
        });
    }

    @Test
    void tanhHasTheBitsOfStrictMath() {
        DoubleStream seams = DoubleStream.of(0, Double.MIN_VALUE, 22, Math.nextUp(22.0), 1 / 0.0, Double.NaN);
        DoubleStream.concat(seams, new Random(3).doubles(1000, 0, 30))
                .flatMap(x -> DoubleStream.of(x, -x))
                .forEach(x -> assertThat((Object) Arithmetic.tanh(x)).isEqualTo(StrictMath.tanh(x)));
    }

    /** StrictMath is within 1 ulp, so being within one of it is being within two of the truth. */
    @Test
    void manyAnglesAreWithinOneUlpOfStrictMath() {
        double[] both = new double[2];
        double worst = new Random(2)
                .doubles(500_000, -50, 50)
                .map(angle -> {
                    Arithmetic.sinCos(angle, both, 0);
                    double sine = StrictMath.sin(angle);
                    double cosine = StrictMath.cos(angle);
                    return Math.max(
                            Math.abs(both[0] - sine) / Math.ulp(sine), Math.abs(both[1] - cosine) / Math.ulp(cosine));
                })
                .max()
                .orElseThrow();
        assertThat(worst).isLessThanOrEqualTo(1);
    }

    @Test
    void zeroIsExactAndWhatIsNotFiniteGivesNaN() {
        double[] all = new double[6];
        Arithmetic.sinCos(0, all, 0);
        Arithmetic.sinCos(Double.NaN, all, 2);
        Arithmetic.sinCos(Double.NEGATIVE_INFINITY, all, 4);
        assertThat(all).containsExactly(0, 1, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    @Test
    void anUpdateFollowsTheAngleFromANewArrayOn() {
        double[] kept = new double[4];
        for (double angle : new double[] {0, 0.5, 0.5, Double.NaN, 0.5, -2, 0}) {
            Arithmetic.updateSinCos(angle, kept, 1);
            assertThat(kept).containsExactly(new double[] {0, Math.sin(angle), Math.cos(angle), angle}, within(3e-16));
        }
    }

    @Test
    void aPivotThatIsRoundingNoiseHasNoInverse() {
        assertThat(Arithmetic.pivotInverse(0.5, 3)).isEqualTo(2);
        assertThat(Arithmetic.pivotInverse(1e-16, 3)).isZero();
        assertThat(Arithmetic.pivotInverse(0, 0)).isZero();
    }

    private static double ulps(double actual, BigDecimal exact) {
        return new BigDecimal(actual).subtract(exact).abs().doubleValue() / Math.ulp(exact.doubleValue());
    }

    /** Sums Taylor's series, which starts with the power 1 for the sine and 0 for the cosine. */
    private static BigDecimal series(double angle, int firstPower) {
        BigDecimal x = new BigDecimal(angle).remainder(TWO_PI).round(PRECISE);
        BigDecimal factor = x.multiply(x, PRECISE).negate();
        BigDecimal term = x.pow(firstPower);
        BigDecimal sum = term;
        for (long power = firstPower + 2L; power < 70; power += 2) {
            term = term.multiply(factor).divide(BigDecimal.valueOf(power * (power - 1)), PRECISE);
            sum = sum.add(term, PRECISE);
        }
        return sum;
    }
}
