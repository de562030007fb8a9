package dev.undershoot.runtime.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.runtime.linalg.Vectors;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BoxedQuadraticTest {
    /** The matrix may be singular but for a little give, as it is for joints that hold one motion together. */
    @Property(tries = 300, seed = "1")
    void theResultMeetsTheConditionsOfAMinimum(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 8) int size,
            @ForAll @IntRange(min = 1, max = 9) int rank) {
        SplittableRandom random = new SplittableRandom(seed);
        BoxedQuadratic problem = new BoxedQuadratic(size);
        double[] factor = random.doubles((long) size * rank, -1, 1).toArray();
        double[] load = random.doubles(rank, -2, 2).toArray();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                problem.matrix[i][j] = Vectors.dot(factor, i * rank, factor, j * rank, rank) + (i == j ? 1e-10 : 0);
            }
            problem.slope[i] = Vectors.dot(factor, i * rank, load, 0, rank);
            problem.bound[i] = random.nextDouble(0.01, 2);
        }
        double[] x = problem.minimize(size);
        for (int i = 0; i < size; i++) {
            double gradient = problem.slope[i] + Vectors.dot(problem.matrix[i], 0, x, 0, size);
            assertThat(Math.abs(x[i])).isLessThanOrEqualTo(problem.bound[i]);
            assertThat(Math.abs(x[i]) < problem.bound[i] ? Math.abs(gradient) : gradient * Math.signum(x[i]))
                    .isLessThan(1e-9);
        }
    }
}
