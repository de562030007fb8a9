package dev.undershoot.runtime.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.linear.SquareRootSweep.Stage;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class BoundedSweepTest {
    /** z⁺ = z + u is to be 1, at each of five stages. */
    private static final List<Stage> STAGES =
            Collections.nCopies(5, new Stage(new double[][] {{1, 1, -1}}, new double[][] {{1, 1, 0}}));

    @Test
    void aLimitedInputStaysAtItsLimitUntilTheTargetIsMet() {
        double[][] vectors = solve(new double[] {-1, 0, 0.3}).orElseThrow();
        assertThat(Arrays.stream(vectors).mapToDouble(vector -> vector[0]).toArray())
                .containsExactly(new double[] {0.3, 0.3, 0.3, 0.1, 0}, within(1e-6));
    }

    @Test
    void boundsThatContradictEachOtherGiveNothing() {
        assertThat(solve(new double[] {-1, 0, 0.3}, new double[] {1, 0, -0.4})).isEmpty();
    }

    private static Optional<double[][]> solve(double[]... bounds) {
        return BoundedSweep.solve(
                STAGES, Collections.nCopies(5, bounds).toArray(double[][][]::new), SquareRootSweep.solve(STAGES));
    }
}
