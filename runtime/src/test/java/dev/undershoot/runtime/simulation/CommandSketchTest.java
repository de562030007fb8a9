package dev.undershoot.runtime.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Runs of 2 s with a row each millisecond, under forces that are known functions of time. */
class CommandSketchTest {
    private static final int ROWS = 2001;
    private static final State REST = new State(new double[1], new double[1]);

    private final Simulation whole = new Simulation(2);
    private int calls;

    @Test
    void insideTheBandMostRowsAreSparedTheLawAndThePeakIsExact() {
        whole.run(new SlidingMass(), REST, force(t -> 3 * Math.sin(2 * t)));
        int wholeCalls = calls;
        calls = 0;
        Run run = inside(-5, 5).run(new SlidingMass(), REST, force(t -> 3 * Math.sin(2 * t)));

        assertThat(wholeCalls - calls).isGreaterThan(ROWS * 3 / 4);
        assertThat(run.peakInput()).containsExactly(3 * Math.sin(2 * 0.785));
        assertThat(inputs(run)).containsExactly(atEachRow(run, t -> 3 * Math.sin(2 * t)), within(1e-4));
    }

    @Test
    void everyRowOutsideTheBandIsExact() {
        Run run = inside(-1, 2).run(new SlidingMass(), REST, force(t -> 3 * Math.sin(2 * t)));
        double[] exact = atEachRow(run, t -> 3 * Math.sin(2 * t));

        assertThat(beyond(inputs(run), -1, 2)).hasSizeGreaterThan(ROWS / 3).containsExactly(beyond(exact, -1, 2));
    }

    @Test
    void aRiseThatBreaksOffStillGivesItsPeak() {
        DoubleUnaryOperator sawtooth = t -> t < 1.2345 ? t : 0;
        Run run = inside(-5, 5).run(new SlidingMass(), REST, force(sawtooth));

        assertThat(run.peakInput()).containsExactly(1.234);
    }

    /** The band promises a peak of 4 in its second half, where this run has long stopped. */
    @Test
    void aRunThatIsRepeatedStartsFromItsControllersFirstState() {
        double[] low = Vectors.filled(ROWS, -5);
        Arrays.fill(low, ROWS / 2, ROWS, 4);
        Simulation quick = whole.recordingOutside(new double[][] {low}, new double[][] {Vectors.filled(ROWS, 5)});
        double[] clock = {0.25};
        Controller stopping = new Controller() {
            @Override
            public boolean step(double t, double[] q, double[] v, double[] u) {
                u[0] = clock[0];
                return t < 0.5005;
            }

            @Override
            public double[] state() {
                return clock;
            }

            @Override
            public void stateRate(double[] rate) {
                rate[0] = 1;
            }
        };

        assertThat(quick.run(new SlidingMass(), REST, stopping).peakInput()[0]).isCloseTo(0.75, within(1e-12));
    }

    @Test
    void theFunnelRatioHasItsExactPeakToo() {
        double[] ratio = new double[1];
        Controller watched = new Controller() {
            @Override
            public boolean step(double t, double[] q, double[] v, double[] u) {
                u[0] = Math.exp(-t);
                ratio[0] = t * (1.5 - t) * (1.5 - t);
                return true;
            }

            @Override
            public Map<Quantity, double[]> signals() {
                return Map.of(Quantity.FUNNEL_RATIO, ratio);
            }
        };
        Simulation shorter = new Simulation(1.5);
        Run run = shorter.recordingOutside(band(-5), band(5)).run(new SlidingMass(), REST, watched);

        assertThat(run.peakFunnelRatio()).hasValue(0.5);
    }

    @Test
    void withACoarserToleranceEveryRowIsExact() {
        whole.tolerance(1e-6);
        Run run = inside(-5, 5).run(new SlidingMass(), REST, force(Math::sin));

        assertThat(inputs(run)).containsExactly(atEachRow(run, Math::sin));
    }

    private Simulation inside(double low, double high) {
        return whole.recordingOutside(band(low), band(high));
    }

    private Controller force(DoubleUnaryOperator overTime) {
        return (t, q, v, u) -> {
            calls++;
            u[0] = overTime.applyAsDouble(t);
            return true;
        };
    }

    private static double[][] band(double edge) {
        return new double[][] {Vectors.filled(ROWS, edge)};
    }

    private static double[] inputs(Run run) {
        return run.trajectory().values(Quantity.INPUT)[0];
    }

    private static double[] atEachRow(Run run, DoubleUnaryOperator overTime) {
        return Arrays.stream(run.trajectory().times()).map(overTime).toArray();
    }

    private static double[] beyond(double[] values, double low, double high) {
        return Arrays.stream(values)
                .filter(value -> value < low || value > high)
                .toArray();
    }
}
