package dev.undershoot.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Classes that version 0.1.0 generated run on today's runtime. The model is a pendulum in Cartesian coordinates. */
class ReleasedClassesTest {
    @ParameterizedTest
    @ValueSource(strings = {"Bead", "FrozenBead"})
    void theyGiveThePendulumsClosedForm(String fixture) throws IOException {
        String source = Files.readString(Models.own("release-0.1/" + fixture + ".java.txt"));
        Mechanism bead =
                SourceCompiler.compile("released.Bead", source).instantiate().withFrictionSpeed(1);
        double[] q = {0.3, -0.4};
        double[] v = {0.8, 0.6};
        double[] a = new double[2];
        double[] lambda = new double[1];
        bead.forwardDynamics(q, v, new double[1], a, lambda);
        // The tension is m (v²/l + g cos θ) = 20, along −q/l.
        assertThat(lambda[0]).isCloseTo(-40, within(1e-12));
        assertThat(a).containsExactly(new double[] {-6, -2}, within(1e-12));

        double[] jacobian = new double[8];
        bead.constraintJacobian(q, v, jacobian);
        assertThat(jacobian).containsExactly(new double[] {0.3, -0.4, 0, 0, 0.8, 0.6, 0.3, -0.4}, within(1e-15));
        double[] byU = new double[2];
        bead.forwardDynamicsJacobians(q, v, new double[1], new double[4], new double[4], byU);
        assertThat(byU).containsExactly(new double[] {0.32, 0.24}, within(1e-14));

        assertThat(bead.signature().relativeDegree()).containsExactly(2);
        assertThat(bead.hasFriction()).isFalse();
        assertThat(bead.effortLimits()).containsExactly(Double.POSITIVE_INFINITY);
        assertThat(bead.reactionNames()).isEmpty();
    }

    @Test
    void theirParametersStillChange() throws IOException {
        Mechanism bead = SourceCompiler.compile(
                        "released.Bead", Files.readString(Models.own("release-0.1/Bead.java.txt")))
                .instantiate()
                .with(Map.of("m", 3.0));
        double[] f = new double[2];
        bead.forces(bead.startingGuess(), new double[2], f);
        assertThat(f).containsExactly(new double[] {0, -30}, within(0.0));
    }
}
