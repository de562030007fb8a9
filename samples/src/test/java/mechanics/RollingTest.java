package mechanics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.mechanics.Assembly;
import dev.undershoot.runtime.mechanics.Dynamics;
import dev.undershoot.runtime.mechanics.Linearization;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Simulation;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import models.Bicycle;
import models.RollingDisc;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Straight, upright rolling. The bicycle's eigenvalues are those of Meijaard et al., Proc. R. Soc. A 463 (2007). */
class RollingTest {
    private final Mechanism bicycle = new Bicycle();

    @ParameterizedTest
    @ValueSource(doubles = {0, 2, 6})
    void discLeansAsTheClosedFormSays(double spin) {
        Complex root = new Complex(4 * 9.81 / (5 * 0.3) - 12 * spin * spin / 5).sqrt();
        assertEigenvalues(new RollingDisc(), 0.3 * spin, root, root.negate());
    }

    @Test
    void bicycleAtRestFallsOver() {
        assertEigenvalues(
                bicycle,
                0,
                DoubleStream.of(3.13164324790656, -3.13164324790656, 5.53094371765393, -5.53094371765393)
                        .mapToObj(Complex::new)
                        .toArray(Complex[]::new));
    }

    @Test
    void bicycleAtFiveMetresASecondIsStable() {
        Complex weave = new Complex(-0.77534188219585, 4.46486771378823);
        assertEigenvalues(
                bicycle, 5, weave, weave.conjugate(), new Complex(-0.32286642900409), new Complex(-14.07838969279820));
    }

    @Test
    void bicycleCoastsAtASteerAngleOfExactlyZero() {
        State upright = new State(bicycle.startingGuess(), new double[] {5, 0, 0, 0, 0, 0, -5 / 0.3, 0, -5 / 0.35});
        assertThat(Dynamics.at(bicycle, upright, 0).acceleration()).containsExactly(new double[9], within(1e-10));
    }

    @Test
    void bicycleRightsItselfAfterAPush() {
        Run run = new Simulation(20)
                .sample(0.1)
                .run(bicycle, moving(bicycle, Map.of("x", 4.6, "lean", 0.5, "steer", 0.0)), Map.of());
        double[] lean = run.trajectory().column("lean");
        assertThat(run.ok()).as(run.message()).isTrue();
        assertThat(run.constraintDrift()).isLessThan(1e-9);
        assertThat(DoubleStream.of(lean).max().orElseThrow()).isGreaterThan(0.05);
        assertThat(lean[lean.length - 1]).isCloseTo(0, within(1e-3));
    }

    private static State moving(Mechanism model, Map<String, Double> velocities) {
        Assembly assembly = new Assembly(model);
        return assembly.assemble(assembly.operatingPoint(), Map.of(), velocities);
    }

    private static void assertEigenvalues(Mechanism model, double speed, Complex... expected) {
        double[] u = new double[model.signature().inputs().size()];
        List<Complex> nonZero = Linearization.about(model, moving(model, Map.of("x", speed)), u).eigenvalues().stream()
                .filter(value -> value.norm() > 0.01)
                .toList();
        assertThat(nonZero).hasSameSizeAs(expected);
        for (Complex value : expected) {
            assertThat(nonZero).anyMatch(found -> found.subtract(value).norm() < 1e-8, "near " + value);
        }
    }
}
