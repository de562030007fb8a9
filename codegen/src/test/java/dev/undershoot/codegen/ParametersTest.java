package dev.undershoot.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.undershoot.modeling.equations.DerivedQuantity;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParametersTest {
    private static final HandmadeEquations ROD = new HandmadeEquations(
                    "Rod", List.of("inertia", "mass", "length"), List.of("x"))
            .set(DerivedQuantity.PARAMETERS, "p1*p2^2/4", "3", "2")
            .set(DerivedQuantity.STARTING_GUESS, "p2/2")
            .set(DerivedQuantity.OUTPUTS, "q0*p0/p2");
    private static final Mechanism CHANGEABLE = ROD.compile(false).instantiate();

    private static double output(Mechanism mechanism) {
        double[] y = new double[1];
        mechanism.outputs(new double[] {10}, new double[1], y);
        return y[0];
    }

    @Test
    void aDependentParameterFollowsUntilItIsSet() {
        Mechanism longer = CHANGEABLE.with(Map.of("length", 4.0));
        assertThat(longer.parameterValues()).containsExactly(12, 3, 4);
        assertThat(longer.startingGuess()).containsExactly(2);
        assertThat(output(longer.copy())).isEqualTo(30);
        Mechanism pinned = longer.with(Map.of("inertia", 1.0)).copy().with(Map.of("mass", 5.0));
        assertThat(pinned.parameterValues()).containsExactly(1, 5, 4);
        assertThat(CHANGEABLE.parameterValues()).containsExactly(3, 3, 2);
    }

    @Test
    void parameterOnlyTermsAreNotComputedInKernels() {
        assertThat(ROD.source(false)).contains("y[0] = k[0] * q[0];");
    }

    @Test
    void badChangesAreRefusedByName() {
        assertThatExceptionOfType(SetupException.class)
                .isThrownBy(() -> CHANGEABLE.with(Map.of("Mass", 1.0)))
                .withMessageContainingAll("no parameter Mass", "inertia, mass, length");
        assertThatExceptionOfType(SetupException.class)
                .isThrownBy(() -> CHANGEABLE.with(Map.of("mass", Double.NaN)))
                .withMessageContaining("mass is NaN");
        assertThatExceptionOfType(SetupException.class)
                .isThrownBy(() -> CHANGEABLE.with(Map.of("length", 0.0)))
                .withMessageContainingAll("length = 0.0", "not finite");
    }

    @Test
    void frozenParametersAreConstants() {
        assertThat(ROD.source(true)).contains("y[0] = 1.5 * q[0];").doesNotContain("class Parameters");
        Mechanism frozen = ROD.compile(true).instantiate();
        assertThat(output(frozen.with(Map.of("mass", 3.0)))).isEqualTo(15);
        assertThat(frozen.parameterValues()).containsExactly(3, 3, 2);
        assertThatExceptionOfType(SetupException.class)
                .isThrownBy(() -> frozen.with(Map.of("mass", 4.0)))
                .withMessageContaining("frozen");
    }

    @Test
    void theLargestNumberOfParametersMayEachReferToTheNext() {
        int count = Limits.ENTRIES;
        List<String> names = IntStream.range(0, count).mapToObj(i -> "m" + i).toList();
        String[] defaults = IntStream.range(1, count + 1)
                .mapToObj(i -> i < count ? "p" + i + " + 1" : "0")
                .toArray(String[]::new);
        Mechanism many = new HandmadeEquations("Many", names, List.of("x"))
                .set(DerivedQuantity.PARAMETERS, defaults)
                .set(DerivedQuantity.OUTPUTS, "p0")
                .compile(false)
                .instantiate();
        assertThat(output(many)).isEqualTo(count - 1);
        assertThat(output(many.with(Map.of("m300", 0.5)))).isEqualTo(300.5);
    }
}
