package dev.undershoot.runtime.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linear.RiccatiSweep.Solution;
import dev.undershoot.runtime.linear.RiccatiSweep.Stage;
import java.util.Collections;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RiccatiSweepTest {
    private static final SimpleMatrix ONE = SimpleMatrix.identity(1);
    private static final SimpleMatrix DOUBLE_INTEGRATOR = new SimpleMatrix(new double[][] {{0, 1}, {0, 0}});
    private static final SimpleMatrix PUSH = new SimpleMatrix(new double[] {0, 1});

    /** P = 1 + P / (1 + P) runs through the ratios of Fibonacci numbers. */
    @Test
    void aScalarSystemGivesTheClosedForm() {
        List<Solution> solutions = RiccatiSweep.backward(Collections.nCopies(4, new Stage(ONE, ONE, ONE, ONE, 1)), ONE);
        assertThat(solutions.stream().mapToDouble(s -> s.costToGo().get(0)).toArray())
                .containsExactly(new double[] {55.0 / 34, 21.0 / 13, 8.0 / 5, 3.0 / 2}, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 8, 37})
    void aRepeatedStageEqualsItsSteps(int count) {
        Stage stage = mass(0.1);
        SimpleMatrix terminal = SimpleMatrix.diag(3, 0.5);
        Solution doubled =
                RiccatiSweep.backward(List.of(stage.repeated(count)), terminal).get(0);
        Solution stepped = RiccatiSweep.backward(Collections.nCopies(count, stage), terminal)
                .get(0);
        assertThat(Matrices.flat(doubled.gain())).containsExactly(Matrices.flat(stepped.gain()), within(1e-12));
    }

    /** In continuous time, ∫ 16 x² + u² on a unit mass gives K = (4, √8). */
    @Test
    void shortStepsGiveTheContinuousRegulator() {
        Solution stationary = RiccatiSweep.backward(List.of(mass(1e-6).repeated(1L << 25)), new SimpleMatrix(2, 2))
                .get(0);
        assertThat(Matrices.flat(stationary.gain())).containsExactly(new double[] {4, Math.sqrt(8)}, within(1e-4));
    }

    @Test
    void anUnstableModeOutOfReachIsReported() {
        Stage stage = new Stage(ONE.scale(2), ONE.scale(0), ONE, ONE, 1 << 20);
        assertThatThrownBy(() -> RiccatiSweep.backward(List.of(stage), ONE)).isInstanceOf(NoSolutionException.class);
    }

    @Test
    void aHeldStepOfAStiffSpringIsExact() {
        double rate = 1e5;
        HeldStep step = HeldStep.of(new SimpleMatrix(new double[][] {{0, 1}, {-rate * rate, 0}}), PUSH, 0.01);
        assertThat(step.a().get(0, 0)).isCloseTo(Math.cos(1000), within(1e-11));
        assertThat(step.a().get(0, 1) * rate).isCloseTo(Math.sin(1000), within(1e-11));
        assertThat(step.b().get(0) * rate * rate).isCloseTo(1 - Math.cos(1000), within(1e-11));
    }

    private static Stage mass(double period) {
        HeldStep step = HeldStep.of(DOUBLE_INTEGRATOR, PUSH, period);
        return new Stage(step.a(), step.b(), SimpleMatrix.diag(16, 0), ONE, 1);
    }
}
