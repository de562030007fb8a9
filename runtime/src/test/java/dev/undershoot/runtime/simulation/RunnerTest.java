package dev.undershoot.runtime.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.mechanics.State;
import java.util.Map;
import java.util.stream.IntStream;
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

    /** A triangle wave from 0 to 1 has the mean 1/2. */
    @Test
    void aControllersCornersAreMetAndUseUpNoSteps() {
        Controller zigzag = new Controller() {
            @Override
            public boolean step(double t, double[] q, double[] v, double[] u) {
                u[0] = 2 * Math.abs(500 * t - Math.rint(500 * t));
                return true;
            }

            @Override
            public double[] corners() {
                return IntStream.range(0, 1000).mapToDouble(k -> k / 1000.0).toArray();
            }
        };
        Run run = new Simulation(1).mostSteps(100).run(new SlidingMass(1, 0, 0), State.atRest(0), zigzag);
        assertThat(run.status()).isEqualTo(Run.Status.OK);
        assertThat(run.trajectory().column("der(x)")[1000]).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void aControllerThatFlagsItsStateIsNotTakenForADivergence() {
        Run run = new Simulation(1).period(0.1).run(new SlidingMass(), State.atRest(0), (t, readings, u) -> t < 0.45);
        assertThat(run.endTime()).isEqualTo(0.5);
        assertThat(run.message()).contains("the controller flagged its state");
    }
}
