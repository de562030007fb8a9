package mechanics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.mechanics.Assembly;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.reference.Signal;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Simulation;
import dev.undershoot.runtime.simulation.Trajectory;
import java.util.Map;
import java.util.stream.Stream;
import models.Andrews;
import models.DoubleFourBar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkagesTest {
    /** The solution at t = 0.03 from the Test Set for IVP Solvers (University of Bari), whose λ has the other sign. */
    @Test
    void andrewsMechanismReachesThePublishedState() {
        Mechanism squeezer = new Andrews();
        Run run = new Simulation(0.03)
                .sample(0.0001)
                .tolerance(1e-12)
                .run(squeezer, new Assembly(squeezer).operatingPoint(), Map.of("torque", Signal.constant(0.033)));
        assertThat(run.ok()).as(run.message()).isTrue();
        assertEndsAt(run, Quantity.Q, 1e-8, """
                15.81077119629904 -15.75637105984298 0.04082224013073101 -0.5347301163226948
                0.5244099658805304 0.5347301163226948 1.048080741042263""");
        assertEndsAt(run, Quantity.V, 1e-6, """
                1139.920302151208 -1424.379294994111 11.03291221937134 19.29337464421385
                0.5735699284790808 -19.29337464421385 0.3231791658026955""");
        assertEndsAt(run, Quantity.LAMBDA, 1e-5, """
                -199.1753333731910 29.75531228015052 -23.06654119098399
                -31.45271365475927 -22.64249232082739 -11.61740700019673""");
    }

    /** On its branch the mechanism obeys 3θ̈ = −3.5·g·cos θ. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1e-10})
    void doubleFourBarKeepsItsBranchAndItsEnergyThroughSingularPoses(double tolerance) {
        Mechanism linkage = new DoubleFourBar();
        Assembly assembly = new Assembly(linkage);
        State start = assembly.assemble(assembly.operatingPoint(), Map.of(), Map.of("theta1", -1.0));
        Run run = new Simulation(10).tolerance(tolerance).run(linkage, start, Map.of());
        assertThat(run.ok()).as(run.message()).isTrue();
        Trajectory path = run.trajectory();
        double[] angle = path.column("theta1");
        double[] rate = path.column("der(theta1)");
        for (int i = 0; i < angle.length; i++) {
            assertThat(1.5 * rate[i] * rate[i] + 3.5 * 9.81 * Math.sin(angle[i]))
                    .isCloseTo(1.5 + 3.5 * 9.81, within(1e-5));
        }
        assertThat(path.column("theta2")).containsExactly(angle, within(1e-6));
        assertThat(path.column("theta3")).containsExactly(angle, within(1e-6));
        assertEndsAt(run, Quantity.OUTPUT, 1e-5, "0.328458112 0.944518538");
    }

    private static void assertEndsAt(Run run, Quantity quantity, double relative, String published) {
        double[][] columns = run.trajectory().values(quantity);
        double[] expected = Stream.of(published.split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(columns).hasNumberOfRows(expected.length);
        for (int i = 0; i < expected.length; i++) {
            assertThat(columns[i][columns[i].length - 1])
                    .as("%s[%d]", quantity, i)
                    .isCloseTo(expected[i], within(relative * Math.abs(expected[i])));
        }
    }
}
