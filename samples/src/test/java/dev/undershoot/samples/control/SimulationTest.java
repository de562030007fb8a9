package dev.undershoot.samples.control;

import static dev.undershoot.samples.control.Moves.at;
import static dev.undershoot.samples.control.Moves.finished;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import control.FoldingSliderCrank;
import control.Satellite;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.reference.Signal;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Trajectory;
import java.util.List;
import java.util.Map;
import models.LoopArm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    @ParameterizedTest
    @ValueSource(doubles = {1, Math.PI / 2})
    void aCurvedBranchIsKeptThroughSingularPosesAndFromOne(double start) {
        Trajectory run = finished(new Experiment(new FoldingSliderCrank(), 5)
                        .initial(
                                Map.of("theta", start, "phi", -2 * start, "s", 2 * Math.cos(start)),
                                Map.of("theta", 2.5, "phi", -5.0)))
                .trajectory();
        double[] theta = run.column("theta");
        double[] rate = run.column("der(theta)");
        double[] s = run.column("s");
        for (int i = 0; i < theta.length; i++) {
            assertThat(s[i]).isCloseTo(2 * Math.cos(theta[i]), within(1e-7));
            assertThat(energy(theta[i], rate[i])).isCloseTo(energy(start, 2.5), within(1e-5));
        }
        assertThat(theta[theta.length - 1]).isGreaterThan(4 * Math.PI);
    }

    @Test
    void inputsAndDisturbancesAddButOnlyInputsAreRecorded() {
        Run run = finished(new Experiment(new Satellite(), 2)
                .sample(0.3)
                .inputs(Map.of("torque", Signal.of(t -> t.multiply(6))))
                .disturbance(Map.of("torque", Signal.constant(4))));
        assertThat(run.trajectory().times()).containsExactly(0, 0.3, 0.6, 0.9, 1.2, 1.5, 1.8, 2);
        // J ä = -(6 t + 4)
        assertThat(run.trajectory().column("attitude")[7]).isCloseTo(-(8 + 8) / 10.0, within(1e-9));
        assertThat(run.peakInput()).containsExactly(12);
    }

    @Test
    void aShortPulseIsNotSteppedOver() {
        Signal pulse = (t, out) -> out[0] = t > 13.3712 && t < 13.3737 ? 400 : 0;
        for (Experiment struck : List.of(
                new Experiment(new Satellite(), 20).inputs(Map.of("torque", pulse)),
                new Experiment(new Satellite(), 20).disturbance(Map.of("torque", pulse)))) {
            assertThat(finished(struck).trajectory().column("der(attitude)")[20_000])
                    .isCloseTo(-0.1, within(1e-6));
        }
    }

    @Test
    void theInverseKeepsTheMomentumOfTheInitialState() {
        Experiment turn = new Experiment(new Satellite(), 10)
                .reference(Moves.move(at(0), 8, at(1)))
                .initial(Map.of(), Map.of("wheel", 50.0));
        assertThat(turn.prepare().inverse().orElseThrow().state(10).x())
                .containsExactly(at(1, 500 - 101, 0, 50), within(1e-5));
    }

    @Test
    void errorsDoNotDependOnTheRowsAskedFor() {
        Experiment replay = Moves.heavyArm().runs(Mode.FEEDFORWARD);
        double fine = finished(replay).integralError().orElseThrow();
        assertThat(finished(replay.sample(0.5)).integralError().orElseThrow()).isCloseTo(fine, within(1e-6));
    }

    @Test
    void anImpossibleStartNamesItsConstraintAndGap() {
        assertThatThrownBy(() -> new Experiment(new LoopArm(), 1)
                        .initial(Map.of("s2", 2.0), Map.of())
                        .run())
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContainingAll("gap of 1.8", "s2");
    }

    @Test
    void tooManyRowsAreRefused() {
        assertThatThrownBy(() -> new Experiment(new LoopArm(), 1e6).run())
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("limit");
    }

    private static double energy(double theta, double rate) {
        double sine = Math.sin(theta);
        return (2.0 / 3 + 6 * sine * sine) * rate * rate / 2 + 9.81 * sine;
    }
}
