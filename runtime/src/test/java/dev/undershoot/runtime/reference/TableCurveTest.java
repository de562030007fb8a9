package dev.undershoot.runtime.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.undershoot.runtime.SetupException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TableCurveTest {
    private static final double[] TIMES =
            IntStream.rangeClosed(0, 400).mapToDouble(i -> i / 100.0).toArray();

    @Test
    void aRoundedCornerIsNamed() {
        assertThat(curve(t -> Math.max(0, Math.min(1, t - 1))).notices())
                .singleElement()
                .asString()
                .contains("column y", "more than the rows' noise")
                .containsPattern("t = [12] s");
    }

    @Test
    void noiseAloneIsNot() {
        Random random = new Random(1);
        assertThat(curve(t -> Math.pow(Math.sin(Math.PI * t / 4), 4) + 1e-3 * random.nextGaussian())
                        .notices())
                .isEmpty();
    }

    @Test
    void aTableThatTheRunNeverMeetsIsRefused() {
        assertThatThrownBy(() -> new TableCurve(new double[] {5, 6}, List.of("y"), List.of(new double[] {0, 1}), 2, 4))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("starts at t = 5 s");
    }

    private static Curve curve(DoubleUnaryOperator function) {
        return new TableCurve(
                TIMES, List.of("y"), List.of(Arrays.stream(TIMES).map(function).toArray()), 2, 4);
    }
}
