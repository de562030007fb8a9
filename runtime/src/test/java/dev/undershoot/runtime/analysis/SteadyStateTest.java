package dev.undershoot.runtime.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.fixtures.CartesianPendulum;
import dev.undershoot.runtime.fixtures.LinearMechanism;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import dev.undershoot.runtime.mechanics.State;
import org.junit.jupiter.api.Test;

class SteadyStateTest {
    @Test
    void aPoseThatAnInputCanHoldIsKept() {
        SteadyState steady = near(new RaisedPendulum());

        assertThat(steady.state().q()).containsExactly(new double[] {0.6, -0.8}, within(1e-9));
        assertThat(steady.input()).containsExactly(new double[] {9.81 * 0.6}, within(1e-6));
    }

    @Test
    void anUndrivenJointMovesToItsBalanceAndTheRestStays() {
        SteadyState steady = near(new LeaningPole());

        assertThat(steady.state().q()).containsExactly(new double[] {2, 0}, within(1e-8));
        assertThat(steady.input()).containsExactly(new double[] {0}, within(1e-8));
    }

    private static SteadyState near(Mechanism model) {
        State guess = State.atRest(model.startingGuess());
        double[] y = new double[1];
        model.outputs(guess.q(), guess.v(), y);
        return SteadyState.near(model, y, guess).orElseThrow();
    }

    private static final class RaisedPendulum extends CartesianPendulum {
        @Override
        protected Mechanism create(double[] parameters) {
            return new RaisedPendulum();
        }

        @Override
        public double[] startingGuess() {
            return new double[] {0.6, -0.8};
        }
    }

    private static final class LeaningPole extends PoleOnCart {
        @Override
        protected Mechanism create(double[] parameters) {
            return new LeaningPole();
        }

        @Override
        public double[] startingGuess() {
            return new double[] {2, 0.3};
        }
    }

    @Test
    void itHoldsAConstrainedPendulumAtAnAngle() {
        SteadyState steady = SteadyState.near(new CartesianPendulum(), new double[] {0.7}, State.atRest(0, -1))
                .orElseThrow();
        assertThat(steady.onTarget()).isTrue();
        assertThat(steady.state().q()).containsExactly(new double[] {Math.sin(0.7), -Math.cos(0.7)}, within(1e-10));
        assertThat(steady.input()[0]).isCloseTo(9.81 * Math.sin(0.7), within(1e-8));
    }

    @Test
    void spareInputsAreLeast() {
        Mechanism sprung = new LinearMechanism(new double[][] {{10}}, new double[][] {{1, 2}}, new double[][] {{1}});
        assertThat(SteadyState.near(sprung, new double[] {1}, State.atRest(0))
                        .orElseThrow()
                        .input())
                .containsExactly(new double[] {2, 4}, within(1e-8));
    }

    @Test
    void outputsThatNothingHoldsGiveAStateNearThem() {
        SteadyState steady = SteadyState.near(
                        LinearMechanism.chain(2, 5, 0, 1), new double[] {1, 0.8}, State.atRest(0, 0))
                .orElseThrow();
        assertThat(steady.onTarget()).isFalse();
        assertThat(steady.state().q()).containsExactly(new double[] {0.9, 0.9}, within(1e-6));
    }
}
