package dev.undershoot.runtime.mechanics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.fixtures.CartesianPendulum;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import org.junit.jupiter.api.Test;

class TrimTest {
    @Test
    void aPoseThatAnInputCanHoldIsKept() {
        Trim trim = Trim.near(new RaisedPendulum());

        assertThat(trim.state().q()).containsExactly(new double[] {0.6, -0.8}, within(1e-9));
        assertThat(trim.input()).containsExactly(new double[] {9.81 * 0.6}, within(1e-6));
    }

    @Test
    void anUndrivenJointMovesToItsBalanceAndTheRestStays() {
        Trim trim = Trim.near(new LeaningPole());

        assertThat(trim.state().q()).containsExactly(new double[] {2, 0}, within(1e-8));
        assertThat(trim.input()).containsExactly(new double[] {0}, within(1e-8));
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
