package dev.undershoot.runtime.identification;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.runtime.fixtures.SlidingMass;
import java.util.List;
import org.junit.jupiter.api.Test;

class ParameterFitTest {
    @Test
    void aLargeMissThatNoiseMayExplainIsNeitherPraisedNorCalledPoor() {
        // Of a motion of 1, an error of 0.5 leaves 0.4 beyond a noise of 0.3, and 0.49 beyond one of 0.1.
        assertThat(headline(0.5, 0.3)).startsWith("The model follows the logs as far as the noise of x lets one tell,");
        assertThat(headline(0.5, 0.1)).startsWith("The fit is poor");
        assertThat(headline(0.05, 0.03)).startsWith("The model follows the logs,");
    }

    private static String headline(double error, double noise) {
        Validation validation =
                new Validation(1, List.of(new Validation.Score("x", 1, noise, noise, 1, error)), List.of());
        List<Estimate> mass = List.of(new Estimate("m", 1, 2, 0.1));
        return new ParameterFit(new SlidingMass(), mass, List.of(), List.of(), validation, true, List.of()).headline();
    }
}
