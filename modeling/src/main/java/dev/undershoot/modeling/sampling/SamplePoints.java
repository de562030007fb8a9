package dev.undershoot.modeling.sampling;

import dev.undershoot.modeling.algebra.PerturbedNumber;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.kinematics.ModelTerms;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded numbers, and the points that they make. */
public final class SamplePoints {
    /** A coordinate that is zero still has the uncertainty of one of this size. */
    private static final double SMALLEST_SIZE = 1e-2;

    private SamplePoints() {}

    /** Returns numbers of either sign, between 0.3 and 1 in size. */
    public static double[] scatter(Random random, int count) {
        double[] numbers = new double[count];
        for (int i = 0; i < count; i++) {
            numbers[i] = (0.3 + 0.7 * random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
        }
        return numbers;
    }

    public static double[] moved(double[] from, double[] direction, double step) {
        return IntStream.range(0, from.length)
                .mapToDouble(i -> from[i] + step * direction[i])
                .toArray();
    }

    /** Returns the point at rest at q, at the file's parameters. */
    public static Valuation at(ModelTerms scope, double[] q) {
        return scope.parameters.with(Role.COORDINATE, i -> PerturbedNumber.near(q[i], Math.abs(q[i]) + SMALLEST_SIZE));
    }

    public static double[] values(List<PerturbedNumber> numbers) {
        return numbers.stream().mapToDouble(PerturbedNumber::value).toArray();
    }

    public static double norm(double[] numbers) {
        double sum = 0;
        for (double number : numbers) {
            sum += number * number;
        }
        return Math.sqrt(sum);
    }
}
