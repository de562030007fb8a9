package dev.undershoot.runtime.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.bvp.PanelTable;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TableThinningTest {
    @Test
    void itKeepsItsToleranceAndAJumpWithFarFewerPanels() {
        double[] edges =
                IntStream.rangeClosed(0, 400).mapToDouble(i -> i / 100.0).toArray();
        PanelTable fine = PanelTable.tabulate(edges, 2, (point, t, row) -> {
            row[0] = Math.sin(3 * t);
            row[1] = t < 1.5 ? 0 : 1e-3;
        });
        PanelTable thin = TableThinning.thinned(fine, 1e-5);
        assertThat(thin.panels()).isLessThan(25);
        double[] row = new double[2];
        for (double t = 0.0007; t < 4; t += 0.003) {
            thin.evaluate(t, 0, row);
            assertThat(row[0]).isCloseTo(Math.sin(3 * t), within(1.1e-5));
            assertThat(row[1]).isCloseTo(t < 1.5 ? 0 : 1e-3, within(1e-8));
        }
    }
}
