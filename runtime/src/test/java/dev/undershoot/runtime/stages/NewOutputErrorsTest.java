package dev.undershoot.runtime.stages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.fixtures.SlidingMass;
import java.util.List;
import org.junit.jupiter.api.Test;

/** For a sliding mass, Φ is (x, ẋ). */
class NewOutputErrorsTest {
    @Test
    void eachRowIsWeighedLessItsTargetAndDividedByItsOrdersFactorial() {
        assertThat(errors(new double[] {2, 0, 0, 3, 1, 1}, 5, 7)).containsExactly(9, 20, 5.5);
    }

    @Test
    void anEntryWithoutAValueSpoilsTheErrorsEvenIfNoRowWeighsIt() {
        assertThat(errors(new double[] {2, 0, 3, 0, 1, 0}, 5, Double.NaN)[0]).isNaN();
    }

    private static double[] errors(double[] weights, double x, double speed) {
        PanelTable rows = PanelTable.tabulate(
                new double[] {0, 1},
                weights.length,
                (point, t, row) -> System.arraycopy(weights, 0, row, 0, row.length));
        FunnelData law = new FunnelData(new int[] {3}, new boolean[1], 0, false, false, rows, rows, List.of());
        double[] errors = new double[3];
        new NewOutputErrors(law, new SlidingMass())
                .measure(0, new double[] {x}, new double[] {speed}, new double[2], new double[] {1, 1, 1}, errors);
        return errors;
    }
}
