package dev.undershoot.runtime.funnel;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.fixtures.Designs;
import dev.undershoot.runtime.fixtures.HandWrittenMechanism;
import dev.undershoot.runtime.mechanics.State;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlatOutputsTest {
    /** The zeros are ±1, ±2, ±4, … ±256. */
    private static final double[] OCTAVES =
            IntStream.range(0, 9).mapToDouble(i -> Math.pow(4, i)).toArray();

    @Test
    void theAdviceIsForTheModeThatIsOutOfReach() {
        Feedback stabilize = new Feedback().marginal(Feedback.Marginal.STABILIZE);
        double[] swingAndFall = {-4, 9};
        assertThatThrownBy(() -> findChains(new Modes(swingAndFall, new double[] {1, 0}), stabilize))
                .hasMessageEndingWith("Choose other outputs, or add an input");
        assertThatThrownBy(() -> findChains(new Modes(swingAndFall, new double[] {0, 1}), stabilize))
                .hasMessageEndingWith("Use marginal: leave");
    }

    /** The swing at 300 rad/s has the least real part and the largest magnitude. */
    @Test
    void theRangeOfTheZerosIsThatOfTheirMagnitudes() {
        double[] squares = Arrays.copyOf(OCTAVES, OCTAVES.length + 1);
        squares[OCTAVES.length] = -300 * 300;
        Feedback stabilize = new Feedback().marginal(Feedback.Marginal.STABILIZE);
        assertThatThrownBy(() -> findChains(new Modes(squares, squares), stabilize))
                .hasMessageContaining("its 11 zeros, from 1 to 300 rad/s");
    }

    @Test
    void givenFunnelsGetAWholeSentenceAndAdvice() {
        assertThatThrownBy(() -> Designs.design(
                        Designs.proportionalDerivative(1, 1), Designs.move(new Modes(OCTAVES, OCTAVES), 0, 0, 2)))
                .hasMessageStartingWith("No funnel design was found")
                .hasMessageContaining("its 9 zeros, from 1 to 256 rad/s")
                .hasMessageEndingWith("Use law: lqr");
    }

    private static void findChains(Mechanism model, Feedback settings) {
        InternalDynamics internal = new NormalForm(model).linearize(State.atRest(model.startingGuess()));
        FlatOutputs.of(new UnstableModes(internal, List.of(2), settings), new double[] {1}, 1);
    }

    /** ÿ = u, and q̈ᵢ = aᵢ qᵢ + bᵢ y. The zeros are ±√aᵢ, and y reaches those whose bᵢ is not 0. */
    private static final class Modes extends HandWrittenMechanism {
        private final double[] a;
        private final double[] b;

        Modes(double[] a, double[] b) {
            super(signature("Modes", "", "x " + names("q", a.length), "force", "x", "", names("eta", 2 * a.length), 2));
            this.a = a;
            this.b = b;
        }

        @Override
        protected Mechanism create(double[] parameters) {
            return new Modes(a, b);
        }

        @Override
        public void massMatrix(double[] q, double[] mass) {
            Arrays.setAll(mass, i -> i % (q.length + 1) == 0 ? 1 : 0);
        }

        @Override
        public void forces(double[] q, double[] v, double[] f) {
            Arrays.setAll(f, i -> i == 0 ? 0 : acceleration(q, i));
        }

        @Override
        public void inputMatrix(double[] q, double[] matrix) {
            Arrays.setAll(matrix, i -> i == 0 ? 1 : 0);
        }

        @Override
        public void outputs(double[] q, double[] v, double[] y) {
            y[0] = q[0];
        }

        @Override
        public void normalForm(double[] q, double[] v, double[] phi) {
            for (int i = 0; i < q.length; i++) {
                phi[2 * i] = q[i];
                phi[2 * i + 1] = v[i];
            }
        }

        @Override
        public void internalDynamics(double[] q, double[] v, double[] etaDot) {
            for (int i = 1; i < q.length; i++) {
                etaDot[2 * i - 2] = v[i];
                etaDot[2 * i - 1] = acceleration(q, i);
            }
        }

        private double acceleration(double[] q, int i) {
            return a[i - 1] * q[i] + b[i - 1] * q[0];
        }

        private static String names(String prefix, int count) {
            return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).collect(Collectors.joining(" "));
        }
    }
}
