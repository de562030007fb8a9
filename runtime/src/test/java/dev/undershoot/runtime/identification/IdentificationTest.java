package dev.undershoot.runtime.identification;

import static dev.undershoot.runtime.identification.SimulatedLogs.PERIOD;
import static dev.undershoot.runtime.identification.SimulatedLogs.noisy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.fixtures.CartesianPendulum;
import dev.undershoot.runtime.fixtures.HandWrittenMechanism;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import dev.undershoot.runtime.fixtures.RubbingMechanism;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.hardware.Actuator;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.mechanics.State;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class IdentificationTest {
    private static final SlidingMass SPRING = new SlidingMass(2, 50, 1);
    private static final SlidingMass GUESS = new SlidingMass(4, 25, 2);

    private static MotionLog shaken(Mechanism plant, Hardware hardware) {
        return SimulatedLogs.driven(
                plant, hardware, new State(new double[] {0.1}, new double[] {-0.4}), t -> 5 * Math.sin(2 * t * t));
    }

    private static Identification fitting(Mechanism guess, String names, MotionLog log) {
        return new Identification(guess, List.of(names.split(" ")))
                .period(PERIOD)
                .log(log);
    }

    private static void assertFinds(ParameterFit fit, Mechanism truth, double percent) {
        assertThat(fit.settled()).isTrue();
        for (Estimate estimate : fit.parameters()) {
            double value =
                    truth.parameterValues()[truth.signature().parameters().indexOf(estimate.name())];
            assertThat(estimate.value())
                    .as(estimate.name())
                    .isCloseTo(value, withinPercentage(percent))
                    .isCloseTo(value, within(4 * estimate.deviation()));
            assertThat(estimate.deviation()).as(estimate.name()).isLessThan(Math.abs(value) * percent / 100);
        }
    }

    @Test
    void theTruthLiesWithinTwoDeviationsAsOftenAsItShould() {
        int[] inside = new int[3];
        double[] squares = new double[3];
        for (int seed = 0; seed < 100; seed++) {
            // Feedback carries the sensor's noise into the input, which biases a fit that ignores it.
            MotionLog log = SimulatedLogs.of(SPRING, noisy(0.005, "x").withSeed(seed), State.atRest(0.1), (t, x, u) -> {
                u[0] = 40 * (0.2 * Math.sin(2 * t * t) - x[0]);
                return true;
            });
            ParameterFit fit = fitting(GUESS, "m k d", SimulatedLogs.rows(log, row -> row < 400))
                    .run();
            for (int i = 0; i < 3; i++) {
                Estimate estimate = fit.parameters().get(i);
                double error = (estimate.value() - SPRING.parameterValues()[i]) / estimate.deviation();
                inside[i] += estimate.determined() && Math.abs(error) < 2 ? 1 : 0;
                squares[i] += error * error / 100;
            }
        }
        for (int i = 0; i < 3; i++) {
            assertThat(inside[i]).isGreaterThanOrEqualTo(85);
            assertThat(Math.sqrt(squares[i])).as("nor are they inflated").isGreaterThan(0.5);
        }
    }

    @Test
    void fitsABalancedPoleBehindDelayLagAndClipping() {
        Hardware hardware = noisy(1e-4, "x", "theta").withDelay(0.0075).withActuator("force", new Actuator(3, 0.004));
        Mechanism plant = new RubbingMechanism(new PoleOnCart(), 0.2, 0);
        double[] last = new double[2];
        MotionLog log = SimulatedLogs.of(plant, hardware, State.atRest(0, 0), (t, q, u) -> {
            u[0] = 5 * (q[0] - 0.3 * Math.sin(3 * t))
                    + 45 * q[1]
                    + (6 * (q[0] - last[0]) + 10 * (q[1] - last[1])) / PERIOD;
            System.arraycopy(q, 0, last, 0, 2);
            return true;
        });
        ParameterFit fit = fitting(plant.with(Map.of("mc", 2.0, "mp", 0.1, "l", 1.0)), "mc mp l", log)
                .hardware(hardware)
                .run();
        assertFinds(fit, plant, 1);
        assertThat(fit.notices()).isEmpty();
    }

    @Test
    void findsAPendulumFromItsCartAlone() {
        Mechanism plant = new PoleOnCart(1, 0.4, 0.5, -9.81);
        MotionLog log = SimulatedLogs.driven(plant, noisy(1e-4, "x"), State.atRest(0, 0.4), t -> 2 * Math.cos(t * t));
        assertFinds(fitting(new PoleOnCart(2, 0.2, 0.25, -9.81), "mc mp l", log).run(), plant, 1);
    }

    @Test
    void fitsAConstraintsLengthFromAnOutputThatTurnsOver() {
        Mechanism plant = new CartesianPendulum(1.5, 0.6, 9.81);
        MotionLog log =
                SimulatedLogs.driven(plant, noisy(1e-3, "angle"), State.atRest(0, -0.6), t -> 14 * Math.exp(-t / 2));
        double[] angle = log.column("angle");
        for (int row = 1; row < angle.length; row++) {
            angle[row] = angle[row - 1] + Math.IEEEremainder(angle[row] - angle[row - 1], 2 * Math.PI);
        }
        assertThat(angle[angle.length - 1]).isGreaterThan(2 * Math.PI);
        assertFinds(
                fitting(new CartesianPendulum(), "m l", SimulatedLogs.with(log, "angle", angle))
                        .run(),
                plant,
                0.5);
    }

    @Test
    void anErrorOfSixMillimetresIsNotATurn() {
        Mechanism inMillimetres = new MillimetreMass(2, 50, 1);
        MotionLog log = shaken(inMillimetres, noisy(4, "y"));

        ParameterFit fit = fitting(new MillimetreMass(4, 25, 2), "m k d", log).run();

        assertFinds(fit, inMillimetres, 5);
        assertThat(fit.validation().scores().get(0).noise()).isCloseTo(4, withinPercentage(8));
    }

    @Test
    void bearsUnevenRowsGapsAndSpikes() {
        MotionLog whole = shaken(SPRING, noisy(1e-4, "x"));
        double[] x = whole.column("x");
        x[100] += 0.05;
        x[650] = Double.NaN;
        SplittableRandom random = new SplittableRandom(1);
        MotionLog log = SimulatedLogs.rows(
                SimulatedLogs.with(whole, "x", x),
                row -> row < 110 || (random.nextDouble() < 0.7 && (row < 300 || row > 400)));
        ParameterFit fit = fitting(GUESS, "m k d", log).run();
        assertFinds(fit, SPRING, 1);
        assertThat(fit.notices()).anyMatch(notice -> notice.contains("x has 1 lone spike, from t = 0.5 s"));
    }

    @Test
    void findsADelayThatNobodyMentioned() {
        ParameterFit fit = new Identification(GUESS, List.of("m", "k", "d"))
                .log(shaken(SPRING, noisy(1e-4, "x").withDelay(0.0175)))
                .run();
        assertFinds(fit, SPRING, 1);
        // Holding a command adds half a period.
        assertThat(fit.notices()).singleElement().asString().startsWith("The inputs act 0.02 ±");
    }

    @Test
    void aFreeSwingDeterminesOnlyRatios() {
        MotionLog log = SimulatedLogs.driven(SPRING, noisy(1e-4, "x"), State.atRest(0.1), t -> 0);
        ParameterFit fit = fitting(GUESS, "k d m", log).run();
        assertThat(fit.undetermined()).containsExactly("k", "d", "m");
        assertThat(fit.get("k/m").value()).isCloseTo(25, withinPercentage(0.1));
        assertThat(fit.get("d/m").value()).isCloseTo(0.5, withinPercentage(1));
        assertThat(fit.yaml()).contains("# undetermined").doesNotContain("uncertain");
    }

    @Test
    void aParameterThatIsLostInTheNoiseIsUndeterminedAndStaysNearItsGuess() {
        MotionLog log = shaken(new SlidingMass(2, 50, 1e-5), noisy(1e-3, "x"));
        ParameterFit fit = fitting(new SlidingMass(3, 50, 2e-5), "m d", log).run();
        assertThat(fit.get("m").value()).isCloseTo(2, withinPercentage(0.1));
        assertThat(fit.undetermined()).containsExactly("d");
        assertThat(fit.get("d").value()).isBetween(0.0, 1e-4);
    }

    @Test
    void aParameterThatIsTiedOnlyToAFaintOneIsNotToldApartFromItself() {
        MotionLog log = shaken(new LoadedMass(1e-9, 2), noisy(1e-3, "x"));
        ParameterFit fit = fitting(new LoadedMass(1e-5, 3), "load m", log).run();
        assertThat(fit.undetermined()).containsExactly("load", "m");
        assertThat(fit.get("load + m").value()).isCloseTo(2, withinPercentage(0.1));
        assertThat(fit.notices())
                .noneMatch(notice -> notice.contains("cannot tell m apart"))
                .anyMatch(notice -> notice.contains("too little effect on the readings: load"));
    }

    @Test
    void saysThatAModelWithoutTheFrictionFitsPoorly() {
        MotionLog log = shaken(new RubbingMechanism(new SlidingMass(0.2, 5, 0), 3), noisy(1e-4, "x"));
        ParameterFit fit = fitting(new SlidingMass(0.2, 5, 0), "m k", log).run();
        assertThat(fit.validation().poor()).isTrue();
        assertThat(fit.json()).contains("\"poor_fit\"");
    }

    @Test
    void stopsAtAPhysicalLimitAndFitsTheRest() {
        ParameterFit fit = fitting(GUESS, "m k d", shaken(new SlidingMass(2, 50, -0.1), noisy(1e-4, "x")))
                .physical(values -> values.get("d") >= 0)
                .run();
        assertThat(fit.get("d").value()).isBetween(0.0, 0.01);
        assertThat(fit.get("m").value()).isCloseTo(2, withinPercentage(3));
        assertThat(fit.notices()).anyMatch(notice -> notice.startsWith("d stopped near"));
        assertThat(fit.yaml()).doesNotContain("[-");
    }

    @Test
    void namesTheParameterThatShouldBeFittedToo() {
        ParameterFit fit = fitting(new SlidingMass(3, 50, 1.5), "m k", shaken(SPRING, noisy(1e-4, "x")))
                .run();
        assertThat(fit.notices()).anyMatch(notice -> notice.matches(".* d is nearer to (0.99|1) than to 1.5.*"));
        assertThat(fit.get("m").value()).isCloseTo(2, within(2 * fit.get("m").deviation()));
    }

    @Test
    void refusesWhatItCannotUse() {
        MotionLog log = shaken(SPRING, noisy(0, "x"));
        assertThatThrownBy(() -> fitting(GUESS, "mass", log)).hasMessageContaining("[m, k, d]");
        assertThatThrownBy(fitting(GUESS, "m", SimulatedLogs.rows(log, row -> row < 5))::run)
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("Record for longer");
        assertThatThrownBy(fitting(GUESS, "m", SimulatedLogs.with(log, "force", log.column("none")))::run)
                .hasMessageContaining("no values of the input force");
        assertThatThrownBy(fitting(GUESS, "m", SimulatedLogs.with(log, "x", new double[log.times().length]))::run)
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("while it moves");
        assertThatThrownBy(() -> new MotionLog("a", new double[] {0, 0}, Map.of()))
                .hasMessageContaining("row 2");
    }

    private static final class LoadedMass extends HandWrittenMechanism {
        LoadedMass(double... parameters) {
            super(signature("LoadedMass", "load m", "x", "force", "x", "", ""), parameters);
        }

        @Override
        protected Mechanism create(double[] parameters) {
            return new LoadedMass(parameters);
        }

        @Override
        public void massMatrix(double[] q, double[] mass) {
            mass[0] = p[0] + p[1];
        }

        @Override
        public void forces(double[] q, double[] v, double[] f) {
            f[0] = -50 * q[0] - v[0];
        }

        @Override
        public void inputMatrix(double[] q, double[] b) {
            b[0] = 1;
        }

        @Override
        public void outputs(double[] q, double[] v, double[] y) {
            y[0] = q[0];
        }
    }

    private static final class MillimetreMass extends HandWrittenMechanism {
        MillimetreMass(double... parameters) {
            super(signature("MillimetreMass", "m k d", "x", "force", "y", "", ""), parameters);
        }

        @Override
        protected Mechanism create(double[] parameters) {
            return new MillimetreMass(parameters);
        }

        @Override
        public void massMatrix(double[] q, double[] mass) {
            mass[0] = p[0];
        }

        @Override
        public void forces(double[] q, double[] v, double[] f) {
            f[0] = -p[1] * q[0] - p[2] * v[0];
        }

        @Override
        public void inputMatrix(double[] q, double[] b) {
            b[0] = 1;
        }

        @Override
        public void outputs(double[] q, double[] v, double[] y) {
            y[0] = 1000 * q[0];
        }
    }
}
