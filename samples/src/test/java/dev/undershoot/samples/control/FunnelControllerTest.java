package dev.undershoot.samples.control;

import static dev.undershoot.samples.control.Moves.at;
import static dev.undershoot.samples.control.Moves.finished;
import static dev.undershoot.samples.control.Moves.mismatched;
import static dev.undershoot.samples.control.Moves.move;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import control.UndampedFlatCar;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.funnel.Funnel;
import dev.undershoot.runtime.funnel.FunnelController;
import dev.undershoot.runtime.inversion.Feedforward;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.law.LawController;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Signal;
import dev.undershoot.runtime.simulation.Run;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntConsumer;
import models.CartPole;
import models.LoopArmBench;
import models.MassOnCar;
import models.WheeledRobot;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;

class FunnelControllerTest {
    private static final Mechanism HANGING = new CartPole().with(Map.of("g", -9.81));

    /** Hipparchus's Taylor arithmetic is the second method. */
    @Test
    void aMinimumPhasePlantGetsThePlainLawWithExactDerivatives() {
        double[] gains = {2, 3, 1.5, 7};
        double[] starts = {1, 5, 20, 90};
        Funnel[] funnels = new Funnel[4];
        Arrays.setAll(funnels, j -> Funnel.exponential(starts[j], 0.1 * starts[j], 1.3, gains[j]));
        double[] u = new double[1];
        atRest(new UndampedFlatCar(), funnels).step(0.4, at(0.2, 0.1), at(-0.3, 0.5), u);

        DSFactory factory = new DSFactory(1, 3);
        // y = x + s, and ÿ = -k s / m2.
        DerivativeStructure error = factory.build(0.3, 0.2, -2 * 0.1, -2 * 0.5);
        DerivativeStructure decay =
                factory.variable(0, 0.4).multiply(-1.3).exp().multiply(0.9).add(0.1);
        DerivativeStructure pull = error;
        for (int j = 0; j < 4; j++) {
            pull = error.multiply(gains[j])
                    .divide(error.divide(decay.multiply(starts[j]))
                            .pow(2)
                            .negate()
                            .add(1));
            error = factory.build(Arrays.copyOfRange(error.getAllDerivatives(), 1, 5))
                    .add(pull);
        }
        assertThat(u[0]).isCloseTo(-pull.getValue(), withinPercentage(1e-9));
    }

    @Test
    void outsideTheFunnelTheInputIsBoundedCorrectlySignedAndFlagged() {
        FunnelController controller =
                atRest(new MassOnCar(), Funnel.exponential(1, 1, 0, 1), Funnel.exponential(2, 2, 0, 3));
        double[] u = new double[1];
        double last = 0;
        for (double x : at(0.1, 0.5, 0.7, 0.8, 0.999, 1, 1.001, 2, 1e6)) {
            // ē = x / (1 - x²) reaches its boundary of 2 at x = 0.78.
            assertThat(controller.step(1, at(x, 0), at(0, 0), u)).isEqualTo(x < 0.78);
            assertThat(controller.funnelRatio() < 1).isEqualTo(x < 0.78);
            assertThat(-u[0]).isGreaterThanOrEqualTo(last - 1e-9).isLessThan(51 * 3 * 2);
            last = -u[0];
        }
        assertThat(controller.step(1, at(Double.NaN, 0), at(0, 0), u)).isFalse();
        assertThat(u[0]).isZero();
    }

    @Test
    void aStepAllocatesNothing() {
        Rig rig = Moves.heavyArm().prepare();
        FunnelController controller = rig.design().orElseThrow().controller();
        State state = rig.inverse().orElseThrow().state(0.5);
        double[] q = state.q();
        double[] v = state.v();
        double[] u = new double[2];
        assertAllocatesNothing(i -> controller.step(0.01 * i, q, v, u));
    }

    @Test
    void norDoesAStepOnReadings() {
        Feedback given = new Feedback()
                .period(0.001)
                .bandwidth(40)
                .integralRate(10)
                .estimatorBandwidth(70)
                .estimatorDoubt(30);
        LawController controller = Moves.read("src/main/models/loop-arm-bench", new LoopArmBench())
                .feedback(given)
                .prepare()
                .law()
                .orElseThrow()
                .controller();
        double[] readings = new double[3];
        double[] u = new double[2];
        assertAllocatesNothing(i -> controller.step(readings, u));
    }

    private static void assertAllocatesNothing(IntConsumer step) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 5; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 100; i++) {
                step.accept(i);
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }

    @Test
    void aVeryTightFunnelIsIntegratedImplicitly() {
        Funnel tight = Funnel.exponential(1e-4, 1e-5, 1, 1);
        Experiment experiment = mismatched(new MassOnCar(), "m1", at(0), 4, at(1));
        Run run = finished(
                experiment.feedback(new Feedback().funnels(tight, tight)).runs(Mode.FEEDBACK));
        assertThat(run.peakError().orElseThrow()).isLessThan(1e-4);
        // So tight a loop applies the plant's own inverse.
        Run exact = finished(new Experiment(new MassOnCar().with(Map.of("m1", 4.6)), 8)
                .reference(move(at(0), 4, at(1)))
                .runs(Mode.FEEDFORWARD));
        assertThat(run.peakInput()[0]).isCloseTo(exact.peakInput()[0], withinPercentage(0.5));
    }

    @Test
    void aFunnelWithAPoleTakesAnyStart() {
        Funnel open = Funnel.of(Signal.of(t -> t.reciprocal().add(0.01)), 1);
        Run run = finished(mismatched(new MassOnCar(), "m1", at(0), 4, at(1))
                .initial(Map.of("x", 30.0), Map.of())
                .feedback(new Feedback().funnels(open, open)));
        assertThat(run.finalError().orElseThrow()).isLessThan(1.0 / 8 + 0.01);
    }

    @Test
    void marginalZerosAreDampedOnlyOnRequest() {
        Experiment swinging =
                new Experiment(HANGING, 6).reference(move(at(0), 1, at(0))).initial(Map.of("theta", 0.1), Map.of());
        // Tight funnels hold the cart still, and then nothing damps the pole.
        Funnel tight = Funnel.exponential(1e-4, 1e-4, 0, 100);
        assertThat(lateSwing(finished(swinging.feedback(new Feedback().funnels(tight, tight)))))
                .isCloseTo(0.1, within(1e-4));
        // Integrals would add a slow mode of their own, which is not the zeros' doing.
        Feedback damping = new Feedback().marginal(Feedback.Marginal.STABILIZE).integral(false);
        assertThat(lateSwing(finished(swinging.feedback(damping)))).isLessThan(1e-4);
    }

    @Test
    void assumptionsThatFailAreNamed() {
        Feedback stabilize =
                new Feedback().marginal(Feedback.Marginal.STABILIZE).target(Feedback.Target.LINEARIZED);
        double zero = Math.sqrt(0.2 * 9.81 * 0.4 / 0.042);
        Reference resonant =
                Reference.exosystem(new double[][] {{0, zero}, {-zero, 0}}, new double[][] {{0.001, 0}}, at(0, 1));
        assertThatThrownBy(() -> new Experiment(HANGING, 3)
                        .reference(resonant)
                        .feedback(stabilize)
                        .prepare())
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("(A2)");
        assertThatThrownBy(() -> mismatched(new WheeledRobot(), "m", at(0, 0), 2, at(1, 0))
                        .feedback(stabilize)
                        .prepare())
                .hasMessageContainingAll("(A1)", "marginal: leave");
        assertThatThrownBy(() -> Moves.cartPole()
                        .feedback(new Feedback().funnels(Funnel.exponential(1, 1, 0, 1)))
                        .prepare())
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("3 error levels");
    }

    @Test
    void sylvestersEquationGivesTheTargetThatALongHorizonDoes() {
        Reference wave = Reference.exosystem(new double[][] {{0, 2}, {-2, 0}}, new double[][] {{0.05, 0}}, at(0, 1));
        Feedback linear = new Feedback()
                .target(Feedback.Target.LINEARIZED)
                .funnels(
                        Funnel.exponential(1, 1, 0, 5),
                        Funnel.exponential(9, 9, 0, 5),
                        Funnel.exponential(90, 90, 0, 50));
        Inverse far = new Feedforward().invert(new CartPole(), wave, 2);
        Inverse near = new Feedforward().horizon(0).invert(new CartPole(), wave, 2);
        double[] expected = new double[1];
        double[] actual = new double[1];
        linear.design(far).feedbackOnly().step(1.9, at(0, 0), at(0, 0), expected);
        linear.exosystem(wave.generator().orElseThrow())
                .design(near)
                .feedbackOnly()
                .step(1.9, at(0, 0), at(0, 0), actual);
        assertThat(actual).containsExactly(expected, within(1e-6 * Math.abs(expected[0])));
    }

    private static double lateSwing(Run run) {
        double[] theta = run.trajectory().column("theta");
        return Moves.largest(Arrays.copyOfRange(theta, theta.length * 3 / 4, theta.length));
    }

    private static FunnelController atRest(Mechanism model, Funnel... funnels) {
        return new Feedback()
                .funnels(funnels)
                .design(new Feedforward().invert(model, move(at(0), 1, at(0)), 2))
                .controller();
    }
}
