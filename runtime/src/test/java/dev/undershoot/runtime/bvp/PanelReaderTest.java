package dev.undershoot.runtime.bvp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PanelReaderTest {
    /** A quartic, a constant, and a channel that is constant until it jumps at t = 1. */
    private final PanelTable table = PanelTable.tabulate(new double[] {-1, 0, 0.3, 1, 2}, 3, (index, t, row) -> {
        row[0] = t * t * t * t - t;
        row[1] = 0.1;
        row[2] = t < 1 ? 5 : t * t;
    });

    private final PanelReader reader = new PanelReader(table);

    @Test
    void quarticsAreExactAJumpIsReadFromTheRightAndTheEndsAreHeld() {
        assertThat(reader.at(1.5)).containsExactly(new double[] {3.5625, 0.1, 2.25}, within(1e-13));
        assertThat(reader.at(0.5)).containsExactly(new double[] {-0.4375, 0.1, 5}, within(1e-13));
        assertThat(reader.at(1)).containsExactly(new double[] {0, 0.1, 1}, within(1e-13));
        assertThat(reader.at(-7)).containsExactly(new double[] {2, 0.1, 5}, within(1e-13));
        assertThat(reader.at(7)).containsExactly(new double[] {14, 0.1, 4}, within(1e-13));
    }

    @Test
    void someChannelsCanBeReadInTheirPlaces() {
        assertThat(new PanelReader(table, 1, 2).at(1.5)).containsExactly(new double[] {0, 0.1, 2.25}, within(1e-13));
    }

    @Test
    void inAnyOrderItGivesTheBitsOfTheTable() {
        double[] row = new double[3];
        new Random(1).doubles(500, -1.5, 2.5).forEach(t -> {
            table.evaluate(t, 0, row);
            assertThat(reader.at(t)).containsExactly(row);
        });
    }
}
