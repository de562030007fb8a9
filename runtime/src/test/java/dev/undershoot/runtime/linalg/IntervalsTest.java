package dev.undershoot.runtime.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class IntervalsTest {
    private static final double[] TIMES = {0, 1, 3};

    @Test
    void anIntervalHoldsItsStart() {
        assertThat(DoubleStream.of(-1, -0.0, 0.5, 1, 3, 4).mapToInt(t -> Intervals.floor(TIMES, t)))
                .containsExactly(-1, 0, 0, 1, 2, 2);
        assertThat(DoubleStream.of(-1, 1, 3, 4).mapToInt(t -> Intervals.at(TIMES, t)))
                .containsExactly(0, 1, 1, 1);
    }

    @Test
    void aCutLeavesNoSliver() {
        assertThat(Intervals.cut(0, 3 * 0.1, new double[] {0, 0.1, Math.nextUp(0.1), 0.3, 1}))
                .containsExactly(0, 0.1, 3 * 0.1);
    }
}
