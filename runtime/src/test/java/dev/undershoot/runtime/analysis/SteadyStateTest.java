package dev.undershoot.runtime.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.fixtures.CartesianPendulum;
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
}
