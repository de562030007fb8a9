package dev.undershoot.samples.control;

import static dev.undershoot.samples.control.Moves.at;
import static dev.undershoot.samples.control.Moves.cartPole;
import static dev.undershoot.samples.control.Moves.finished;
import static dev.undershoot.samples.control.Moves.move;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import control.UndampedFlatCar;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Outcome;
import dev.undershoot.runtime.reference.OutputPath;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Signal;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import models.CartPole;
import models.LoopArm;
import models.MassOnCar;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;

class ReferenceTest {
    @Test
    void taskSpaceWaypointsGiveExactDerivativesOfTheOutputs() {
        OutputPath path = move(at(1.6, -0.6), 1, at(0.9, -0.9)).inTaskSpace().on(new LoopArm(), 2);
        for (double time : at(0.1, 0.37, 0.5, 0.93)) {
            DerivativeStructure t = new DSFactory(1, 2).variable(0, time);
            DerivativeStructure share = t.multiply(70)
                    .subtract(315)
                    .multiply(t)
                    .add(540)
                    .multiply(t)
                    .subtract(420)
                    .multiply(t)
                    .add(126)
                    .multiply(t.pow(5));
            DerivativeStructure y2 = share.multiply(0.3).add(0.6).asin();
            DerivativeStructure y1 = share.multiply(-0.7).add(0.8).subtract(y2.cos());
            for (int k = 0; k <= 2; k++) {
                assertThat(Arrays.copyOfRange(path.derivatives(time), 2 * k, 2 * k + 2))
                        .containsExactly(at(y1.getPartialDerivative(k), y2.getPartialDerivative(k)), within(1e-10));
            }
        }
    }

    @Test
    void anExosystemIsItsExpression() {
        OutputPath path = Reference.exosystem(new double[][] {{0, 2}, {-2, 0}}, new double[][] {{0.2, 0}}, at(0, 1))
                .on(new CartPole(), 9);
        assertThat(path.derivatives(7))
                .containsExactly(at(0.2 * Math.sin(14), 0.4 * Math.cos(14), -0.8 * Math.sin(14)), within(1e-11));
    }

    @Test
    void aReferenceThatStartsMovingIsJoinedWithoutPreactuation() {
        Outcome outcome = cartPole()
                .reference(expression(Signal.of(t -> t.sin().multiply(0.2))))
                .run();
        assertThat(outcome.notices()).singleElement().asString().contains("already moving");
        assertThat(outcome.run(Mode.COMBINED).finalError().orElseThrow()).isLessThan(1e-3);
    }

    @Test
    void aCornerIsTooRoughForDegreeTwoButAJumpInAccelerationIsNot() {
        assertThatThrownBy(() -> expression(Signal.of(t -> t.subtract(1).abs())).on(new CartPole(), 4))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("order 1 jumps at t = 1.", "relative degree 2");
        assertThatThrownBy(() -> expression(Signal.of(t -> t.sqrt())).on(new CartPole(), 4))
                .hasMessageContaining("not finite at t = 0");
        Reference parabola = expression(
                Signal.of(t -> t.subtract(1).abs().add(t.subtract(1)).pow(2).multiply(0.01)));
        assertThat(Moves.peakError(cartPole().plant(new CartPole()).reference(parabola)))
                .isLessThan(1e-6);
    }

    @Test
    void aShortBumpInALongReferenceIsFollowed() {
        Signal bump = Signal.of(
                t -> t.subtract(52.3).divide(0.05).pow(2).negate().exp().multiply(0.001));
        Experiment run = new Experiment(new MassOnCar(), 100).sample(0.01).reference(expression(bump));
        assertThat(Moves.peakError(run)).isLessThan(1e-8);
    }

    @Test
    void aTableOfRoundedValuesGivesFourDerivatives() {
        OutputPath path = table(601, 6, t -> Math.rint(1e6 * Math.sin(t)) / 1e6).on(new UndampedFlatCar(), 6);
        for (double t = 1; t < 5; t += 0.31) {
            assertThat(path.derivatives(t))
                    .containsExactly(
                            at(Math.sin(t), Math.cos(t), -Math.sin(t), -Math.cos(t), Math.sin(t)), within(2e-3));
        }
    }

    @Test
    void noiseInATableIsNotDifferentiated() {
        Random random = new Random(1);
        OutputPath path = table(401, 4, t -> 0.25 - 0.25 * Math.cos(Math.PI * t / 4) + 1e-3 * random.nextGaussian())
                .on(new CartPole(), 4);
        for (double t = 0.5; t < 3.5; t += 0.25) {
            // Second differences of the rows would be off by about 25.
            assertThat(path.derivatives(t)[2])
                    .isCloseTo(0.25 * Math.pow(Math.PI / 4, 2) * Math.cos(Math.PI * t / 4), within(0.02));
        }
    }

    @Test
    void aTablesCornersAreRoundedAndItsJumpsRefused() {
        Reference ramp = table(4001, 4, t -> Math.max(0, Math.min(0.5, (t - 0.5) / 4)));
        assertThat(finished(cartPole().reference(ramp)).peakInput()[0]).isLessThan(10);
        assertThat(ramp.on(new CartPole(), 4).outputs(1.5)[0]).isCloseTo(0.25, within(1e-3));
        assertThatThrownBy(() -> table(401, 4, t -> t > 1 ? 0.5 : 0).on(new CartPole(), 4))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("too rough near t = 1");
    }

    private static Reference expression(Signal signal) {
        return Reference.expressions(Map.of("position", signal));
    }

    private static Reference table(int rows, double end, DoubleUnaryOperator function) {
        double[] times =
                IntStream.range(0, rows).mapToDouble(i -> end * i / (rows - 1)).toArray();
        return Reference.table(
                times, Map.of("position", Arrays.stream(times).map(function).toArray()));
    }
}
