package dev.undershoot.runtime.bvp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.bvp.Collocation.Condition;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CollocationTest {
    @Test
    void aNonlinearProblemConvergesWithOrderFour() {
        assertThat(error(20)).isLessThan(1e-5);
        assertThat(error(20) / error(40)).isCloseTo(16, within(1.5));
    }

    @Test
    void aPanelTableHoldsAQuarticAndAJump() {
        PanelTable table = PanelTable.tabulate(new double[] {0, 1, 3}, 2, (index, t, row) -> {
            row[0] = Math.pow(t, 4);
            row[1] = t < 1 ? -1 : 1;
        });
        double[] row = new double[2];
        table.evaluate(0.9, 0, row);
        assertThat(row).containsExactly(new double[] {0.6561, -1}, within(1e-14));
        table.evaluate(1, 0, row);
        assertThat(row[1]).isEqualTo(1);
        table.evaluate(7, 0, row);
        assertThat(row[0]).isCloseTo(81, within(1e-12));
    }

    /** ÿ = 1.5 y² with y(0) = 4 and y(1) = 1 has the solution 4 / (1 + t)². */
    private static double error(int intervals) {
        double[] times = IntStream.rangeClosed(0, 2 * intervals)
                .mapToDouble(i -> 0.5 * i / intervals)
                .toArray();
        Collocation.Field field = (point, z, rate, jacobian) -> {
            rate[0] = z[1];
            rate[1] = 1.5 * z[0] * z[0];
            jacobian[1] = 1;
            jacobian[2] = 3 * z[0];
            return true;
        };
        double[] position = {1, 0};
        double[][] z = new double[times.length][2];
        Collocation problem = new Collocation(
                field, times, List.of(Condition.linear(position, 4)), List.of(Condition.linear(position, 1)));
        assertThat(problem.solve(z, 1e-13)).isTrue();
        return Math.abs(z[intervals][0] - 4 / 2.25);
    }
}
