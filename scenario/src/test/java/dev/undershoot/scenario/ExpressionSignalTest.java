package dev.undershoot.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.modeling.expression.MathFunction;
import dev.undershoot.modeling.expression.Parser;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExpressionSignalTest {
    private static double[] derivatives(String text, double t, int count) {
        double[] out = new double[count];
        new ExpressionSignal(Parser.parse(text), Map.of("n", 3.0, "zero", 0.0)).derivatives(t, out);
        return out;
    }

    @Test
    void wholePowersAreExactAtZero() {
        assertThat(derivatives("t^n + 2*t + sqrt(zero)", 0, 5))
                .containsExactly(new double[] {0, 2, 0, 6, 0}, within(0.0));
    }

    @Test
    void powersAndQuotientsFollowTheirClosedForms() {
        double ln2 = Math.log(2);

        assertThat(derivatives("2^t", 1, 3)).containsExactly(new double[] {2, 2 * ln2, 2 * ln2 * ln2}, within(1e-14));
        assertThat(derivatives("1/(t - 3)", 1, 3)).containsExactly(new double[] {-0.5, -0.25, -0.25}, within(1e-14));
        assertThat(derivatives("t^1.5", 4, 3)).containsExactly(new double[] {8, 3, 0.375}, within(1e-14));
    }

    @ParameterizedTest
    @EnumSource(MathFunction.class)
    void everyFunctionAgreesWithADifferenceQuotient(MathFunction function) {
        String text = function.spelling() + (function.arity() == 1 ? "(t^2)" : "(t^2, t - 1)");
        double slope = (derivatives(text, 0.6 + 1e-6, 1)[0] - derivatives(text, 0.6 - 1e-6, 1)[0]) / 2e-6;

        assertThat(derivatives(text, 0.6, 2))
                .containsExactly(new double[] {derivatives(text, 0.6, 1)[0], slope}, within(1e-8));
    }
}
