package dev.undershoot.runtime.inversion;

import static dev.undershoot.runtime.inversion.InverseChecks.derivative;
import static dev.undershoot.runtime.inversion.InverseChecks.input;
import static dev.undershoot.runtime.inversion.InverseChecks.inputError;
import static dev.undershoot.runtime.inversion.InverseChecks.limited;
import static dev.undershoot.runtime.inversion.InverseChecks.move;
import static dev.undershoot.runtime.inversion.InverseChecks.optimal;
import static dev.undershoot.runtime.inversion.InverseChecks.peak;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.fixtures.CartesianPendulum;
import dev.undershoot.runtime.fixtures.LinearMechanism;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import dev.undershoot.runtime.fixtures.RubbingMechanism;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Signal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OptimalInversionTest {
    @Test
    void itFindsTheExactInverseWithItsPreactuation() {
        Inverse exact = new Feedforward().invert(new PoleOnCart(), move(2, 0.5), 4);
        Inverse found = optimal().invert(new PoleOnCart(), move(2, 0.5), 4);
        assertThat(found.start()).isEqualTo(exact.start()).isNegative();
        assertThat(inputError(found, 0, t -> input(exact, 0, t))).isLessThan(3e-4);
        assertThat(found.notices()).isEmpty();
    }

    @Test
    void itStaysOnTheConstraints() {
        Inverse found = optimal().invert(new CartesianPendulum(), move(1, 2), 2);
        assertThat(inputError(found, 0, t -> derivative(found, 2, t) + 9.81 * Math.sin(derivative(found, 0, t))))
                .isLessThan(3e-4);
        assertThat(Vectors.norm(found.state(0.4321).q())).isCloseTo(1, within(1e-8));
    }

    @Test
    void aChainOfThreeMassesGetsSmootherWaypointsAndItsFlatInput() {
        Inverse found = new Feedforward().invert(LinearMechanism.chain(3, 40, 2), move(2, 1), 3);
        assertThat(found.method()).isEqualTo(InversionMethod.OPTIMAL);
        assertThat(found.notices())
                .singleElement()
                .asString()
                .contains("no vector relative degree", "optimal feedforward");
        assertThat(derivative(found, 6, 1e-9)).isCloseTo(0, within(1e-3));
        assertThat(inputError(
                        found,
                        0,
                        t -> 3 * derivative(found, 2, t)
                                + 4 * derivative(found, 4, t) / 40
                                + derivative(found, 6, t) / 1600))
                .isLessThan(5e-3);
    }

    @Test
    void aStiffSpringSetsNoLimitOnTheStep() {
        Inverse found = new Feedforward().invert(LinearMechanism.chain(2, 1e9, 1), move(1, 1), 2);
        assertThat(inputError(found, 0, t -> 2 * derivative(found, 2, t))).isLessThan(1e-3);
        assertThat(found.mesh().length).isLessThan(1500);
    }

    @Test
    void twoEqualMotorsShareTheWork() {
        Mechanism mass = new LinearMechanism(new double[][] {{0}}, new double[][] {{1, 1}}, new double[][] {{1}});
        Inverse found = new Feedforward().invert(mass, move(1, 1), 2);
        assertThat(found.notices()).singleElement().asString().contains("2 inputs for 1 output");
        assertThat(inputError(found, 0, t -> derivative(found, 2, t) / 2)).isLessThan(1e-3);
        assertThat(inputError(found, 1, t -> derivative(found, 2, t) / 2)).isLessThan(1e-3);
    }

    @Test
    void aSpareJointTakesOverAtTheEndOfARangeAndBothComeToRest() {
        double[][] identity = {{1, 0}, {0, 1}};
        Mechanism stacked = new LinearMechanism(new double[2][2], identity, new double[][] {{1, 1}}) {
            @Override
            public double[] upperBounds() {
                return new double[] {0.2, Double.POSITIVE_INFINITY};
            }
        };
        Inverse found = new Feedforward().invert(stacked, move(1, 1), 2);
        assertThat(peak(found, "q1")).isBetween(0.19, 0.2);
        assertThat(found.pathError()).isLessThan(1e-6);
        assertThat(found.state(2).v()).containsOnly(new double[] {0}, within(1e-4));
    }

    @Test
    void withMoreOutputsThanInputsItSaysHowNearItCame() {
        // At rest both masses are in one place, and the nearest such point to (1, 0.8) is (0.9, 0.9).
        Inverse found = new Feedforward().invert(LinearMechanism.chain(2, 1e4, 0, 1), move(2, 1, 0.8), 4);
        assertThat(found.state(4).q()).containsExactly(new double[] {0.9, 0.9}, within(1e-4));
        assertThat(found.pathError()).isCloseTo(Math.sqrt(0.02), within(1e-3));
        assertThat(found.notices().get(1)).contains("misses the reference by up to 0.14", "cannot steer y2");
        double[] aim = new double[2];
        found.reference(1, aim);
        assertThat(aim).containsExactly(new double[] {0.5, 0.4}, within(1e-8));
    }

    @Test
    void thePathGivesWayToALimitAndATimingThatFitsIsNamed() {
        // The peak errors are those of SciPy's bounded least squares, over forces that are held for 5 ms.
        Inverse mild = limited(optimal(), new SlidingMass(), move(1, 1), 3, "force", 8);
        Inverse hard = limited(optimal(), new SlidingMass(), move(1, 1), 3, "force", 3);
        assertThat(peak(mild, "force")).isBetween(7.99, 8.0);
        assertThat(peak(hard, "force")).isBetween(2.99, 3.0);
        assertThat(mild.pathError()).isCloseTo(0.00271, withinPercentage(10));
        assertThat(hard.pathError()).isCloseTo(0.2051, withinPercentage(3));
        assertThat(hard.state(3).q()[0]).isCloseTo(1, within(1e-4));
        // √(9.372/3) = 1.7675
        assertThat(String.join(" ", hard.notices()))
                .contains("keeps force within ±3")
                .containsPattern("multiplied by 1.7[78]");
    }

    @Test
    void aRoughReferenceIsRoundedOffWithANotice() {
        Reference kink = Reference.expressions(
                Map.of("x", Signal.of(t -> t.subtract(1).abs().add(t).subtract(1))));
        Inverse found = optimal().invert(new SlidingMass(), kink, 2);
        assertThat(found.notices().get(0)).contains("too rough", "order 1 of x jumps at t = 1 s");
        assertThat(found.pathError()).isLessThan(0.05);
        assertThat(found.state(2).x()).containsExactly(new double[] {2, 2}, within(0.01));
    }

    @Test
    void anExosystemIsSeenWhateverItsPeriod() {
        // 0.01 (cos 2πt − 1) is zero at each sixteenth of the duration.
        double[][] a = {{0, 2 * Math.PI, 0}, {-2 * Math.PI, 0, 0}, {0, 0, 0}};
        Reference waves = Reference.exosystem(a, new double[][] {{0.01, 0, -0.01}}, new double[] {1, 0, 1});

        Inverse found = optimal().horizon(0).invert(new SlidingMass(), waves, 16);

        assertThat(found.path().orElseThrow().extent()).isCloseTo(0.02, withinPercentage(0.1));
        assertThat(input(found, 0, 7.5)).isCloseTo(0.04 * Math.PI * Math.PI, withinPercentage(0.1));
    }

    @Test
    void knownFrictionIsCompensated() {
        Inverse found = optimal().invert(new RubbingMechanism(new SlidingMass(), 2), move(1, 1), 2);
        assertThat(input(found, 0, 0.5)).isCloseTo(2, within(2e-3));
        assertThat(found.pathError()).isLessThan(1e-5);
    }

    @Test
    void itIsStoredWithWhatItAimedAt(@TempDir Path folder) throws IOException {
        Mechanism chain = LinearMechanism.chain(2, 100, 0, 1);
        Inverse found = new Feedforward().invert(chain, move(2, 1, 1), 3);
        Path file = folder.resolve("table");
        found.save(file);
        Inverse loaded = Inverse.load(file, chain);
        assertThat(loaded.method()).isEqualTo(InversionMethod.OPTIMAL);
        assertThat(loaded.pathError()).isEqualTo(found.pathError()).isPositive();
        assertThatThrownBy(() -> Inverse.load(file, LinearMechanism.chain(2, 102, 0, 1)))
                .hasMessageContaining("do not give its acceleration");
    }

    @Test
    void theExactMethodCannotBeForcedWhereThereIsNone() {
        assertThatThrownBy(() -> new Feedforward()
                        .method(InversionMethod.EXACT)
                        .invert(LinearMechanism.chain(2, 1, 0, 1), move(1, 1, 1), 2))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("1 input for 2 outputs", "method: optimal");
    }
}
