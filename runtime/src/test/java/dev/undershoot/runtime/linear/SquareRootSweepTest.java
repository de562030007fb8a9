package dev.undershoot.runtime.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linear.SquareRootSweep.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class SquareRootSweepTest {
    @Test
    void itAgreesWithOneLeastSquaresProblemOverAllStages() {
        Random random = new Random(1);
        int count = 6;
        List<Stage> stages = new ArrayList<>();
        // Each z, and each residual, as an affine function of all inputs.
        SimpleMatrix z = new SimpleMatrix(3, 2 * count + 1);
        SimpleMatrix all = new SimpleMatrix(0, 2 * count + 1);
        for (int k = 0; k < count; k++) {
            SimpleMatrix residuals = SimpleMatrix.random_DDRM(4, 6, -1, 1, random);
            SimpleMatrix next = SimpleMatrix.random_DDRM(3, 6, -1, 1, random);
            stages.add(new Stage(residuals.toArray2(), next.toArray2()));
            SimpleMatrix identity = SimpleMatrix.identity(2 * count + 1);
            SimpleMatrix vector = identity.rows(2 * k, 2 * k + 2).concatRows(z, identity.getRow(2 * count));
            all = Matrices.stack(all, residuals.mult(vector));
            z = next.mult(vector);
        }
        double[] found = Arrays.stream(SquareRootSweep.solve(stages))
                .flatMapToDouble(vector -> Arrays.stream(vector, 0, 2))
                .toArray();
        assertThat(found)
                .containsExactly(
                        Matrices.flat(all.cols(0, 2 * count)
                                .solve(all.getColumn(2 * count))
                                .negative()),
                        within(1e-10));
    }

    @Test
    void aTinyWeightStillDecidesWhatTheLargeOnesLeaveOpen() {
        // u1 + u2 = 5 at the least u1² + (2 u2)².
        Stage stage = new Stage(
                new double[][] {{1e-13, 0, 0, 0}, {0, 2e-13, 0, 0}, {1, 1, 0, -5}}, new double[][] {{0, 0, 1, 0}});
        assertThat(SquareRootSweep.solve(List.of(stage))[0]).containsExactly(new double[] {4, 1, 0, 1}, within(1e-12));
    }
}
