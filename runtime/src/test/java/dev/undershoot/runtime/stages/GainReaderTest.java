package dev.undershoot.runtime.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GainReaderTest {
    private final GainTable table = GainTable.of(
            new double[] {0, 1, 3},
            List.of(new double[] {1, 2, 3, 4}, new double[] {3, 2, 1, 0}, new double[] {7, 2, 1, -8}));
    private final GainReader reader = new GainReader(table);

    @Test
    void gainsAreLinearBetweenTheirRowsAndHeldOutside() {
        assertThat(timesTenAndOne(2)).containsExactly(52, 6);
        assertThat(timesTenAndOne(0.5)).containsExactly(22, 22);
        assertThat(timesTenAndOne(9)).containsExactly(72, 2);
        assertThat(timesTenAndOne(-1)).containsExactly(12, 34);
    }

    @Test
    void inAnyOrderItAppliesTheBitsOfTheTable() {
        double[] gains = new double[4];
        double[] lastThree = new double[3];
        new Random(1).doubles(200, -1, 4).forEach(t -> {
            table.evaluate(t, gains);
            reader.moveTo(t);
            reader.multiply(1, new double[] {1, Double.NaN}, 1, lastThree);
            assertThat(lastThree).containsExactly(gains[1], gains[2], gains[3]);
        });
    }

    private double[] timesTenAndOne(double t) {
        double[] product = new double[2];
        reader.moveTo(t);
        reader.multiply(0, new double[] {10, 1}, 2, product);
        return product;
    }
}
