package dev.undershoot.codegen.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiteralsTest {
    /** JDK 17 prints 2e23 as 1.9999999999999998E23, and JDK 25 as 2.0E23. */
    @ParameterizedTest
    @CsvSource({"0, 0.0", "-100, -100.0", "0.1, 0.1", "2e23, 2E+23", "12345678901, 12345678901.0", "1.5e-9, 1.5E-9"})
    void literalsAreShortAndNeverIntegers(double value, String text) {
        assertThat(Literals.of(value)).isEqualTo(text);
    }

    @Test
    void everyFiniteValueReadsBack() {
        new Random(5)
                .longs(2000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .forEach(value ->
                        assertThat(Double.parseDouble(Literals.of(value))).isEqualTo(value));
    }
}
