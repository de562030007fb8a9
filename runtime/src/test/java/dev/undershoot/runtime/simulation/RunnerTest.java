package dev.undershoot.runtime.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.mechanics.State;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RunnerTest {
    /** Dry friction, written as a force that switches. */
    private static final class SwitchingForce extends SlidingMass {
        @Override
        public Mechanism copy() {
            return new SwitchingForce();
        }

        @Override
        public void forces(double[] q, double[] v, double[] f) {
            f[0] = -Math.signum(v[0]);
        }
    }

    @Test
    void aSignThatStallsTheIntegratorIsPointedToFriction() {
        State sliding = new State(new double[1], new double[] {1});
        Run run = new Simulation(3).mostSteps(20_000).run(new SwitchingForce(), sliding, Map.of());
        assertThat(run.status()).isEqualTo(Run.Status.SOLVER_FAILED);
        assertThat(run.endTime()).isGreaterThanOrEqualTo(1);
        assertThat(run.message()).contains("der(x)", "sign", "type friction");
    }

    @Test
    void aControllerThatFlagsItsStateIsNotTakenForADivergence() {
        Run run = new Simulation(1).period(0.1).run(new SlidingMass(), State.atRest(0), (t, readings, u) -> t < 0.45);
        assertThat(run.endTime()).isEqualTo(0.5);
        assertThat(run.message()).contains("the controller flagged its state");
    }
}
