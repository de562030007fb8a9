package dev.undershoot.runtime.bvp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PanelTableTest {
    @Test
    void cornersAreTheEdgesWhereASlopeJumps() {
        PanelTable table = PanelTable.tabulate(new double[] {0, 0.1, 0.25, 0.3, 0.4, 0.5}, 3, (index, t, row) -> {
            row[0] = Math.sin(t);
            row[1] = 5 + Math.abs(t - 0.25) - 0.1 * Math.abs(t - 0.4);
            row[2] = 0;
        });
        assertThat(table.corners(0)).isEmpty();
        assertThat(table.corners(1)).containsExactly(0.25, 0.4);
        assertThat(table.corners(2)).isEmpty();
    }
}
