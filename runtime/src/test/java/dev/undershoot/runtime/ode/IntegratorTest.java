package dev.undershoot.runtime.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

class IntegratorTest {
    @Test
    void aSmoothProblemStaysExplicit() {
        Integrator integrator = followSine((t, x) -> Math.cos(t) + Math.sin(t) - x);
        assertThat(integrator.isImplicit()).isFalse();
    }

    /** The problem of Prothero and Robinson, for which an explicit method needs millions of steps. */
    @Test
    void aStiffProblemTurnsImplicit() {
        Integrator integrator = followSine((t, x) -> Math.cos(t) + 1e6 * (Math.sin(t) - x));
        assertThat(integrator.isImplicit()).isTrue();
        assertThat(integrator.steps()).isLessThan(2000);
    }

    @Test
    void itTurnsBackWhenTheStiffnessIsOver() {
        Integrator integrator = followSine((t, x) -> Math.cos(t) + 1e5 * Math.exp(-4 * t) * (Math.sin(t) - x));
        assertThat(integrator.isImplicit()).isFalse();
    }

    @Test
    void aStepOutsideTheDomainIsNeverUsed() {
        // A funnel of width 1e-7 around the sine. Beyond it the gain would change sign.
        followSine((t, x) -> {
            double share = (x - Math.sin(t)) / 1e-7;
            return Math.abs(share) < 1 ? -0.01 * share / (1 - share * share) : Double.NaN;
        });
    }

    /** Near a boundary the estimate of the fastest rate is fickle, and an explicit method would need a billion steps. */
    @Test
    void funnelsOfAnyWidthTurnImplicit() {
        for (double width : new double[] {1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8}) {
            for (double gain : new double[] {0.01, 1}) {
                Integrator integrator = followSine(
                        (t, x) -> {
                            double share = (x - Math.sin(t)) / width;
                            return Math.abs(share) < 1 ? -gain * share / (1 - share * share) : Double.NaN;
                        },
                        2e-7 + width);
                assertThat(integrator.isImplicit()).isTrue();
            }
        }
    }

    /** The pair as published takes over 700 steps here. */
    @Test
    void aHighGainOnACurvedPathDoesNotShortenTheSteps() {
        Integrator integrator = followSine((t, x) -> Math.cos(t) + 30 * (Math.sin(t) - x));
        assertThat(integrator.isImplicit()).isFalse();
        assertThat(integrator.steps()).isLessThan(350);
    }

    @Test
    void stepsEndAtKnownCornersSoThatAKinkCostsNoDigits() {
        Integrator integrator = start(new Scalar((t, x) -> Math.abs(t - 0.377)) {
            @Override
            public double nextCorner(double t) {
                return t < 0.377 ? 0.377 : Double.POSITIVE_INFINITY;
            }
        });
        while (integrator.time() < 1) {
            assertThat(integrator.step(1)).isTrue();
        }
        assertThat(integrator.state()[0]).isCloseTo((0.377 * 0.377 + 0.623 * 0.623) / 2, within(1e-15));
    }

    @Test
    void stopsThatComeEarlyAreReachedWithHalfTheSlopes() {
        Scalar decay = new Scalar((t, x) -> 1 - x);
        assertThat(stopEachMillisecond(decay, 2)).isCloseTo(1 - Math.exp(-2), within(1e-10));
        assertThat(decay.slopes).isLessThan(3 * 2000 + 50);
    }

    @Test
    void aBurstBetweenSuchStopsGetsTheHigherOrder() {
        double width = 0.002;
        Scalar burst = new Scalar((t, x) -> 1 / (width * Math.pow(Math.cosh((t - 1) / width), 2)));
        assertThat(stopEachMillisecond(burst, 1.001)).isCloseTo(1 + Math.tanh(0.5), within(1e-8));
    }

    @Test
    void anEventBetweenSuchStopsEndsItsStep() {
        Integrator integrator = start(new Scalar((t, x) -> 1 - x) {
            @Override
            public double event(double[] x) {
                return 0.5 - x[0];
            }
        });
        for (int stop = 1; integrator.state()[0] < 0.5; stop++) {
            assertThat(integrator.step(stop / 1000.0)).isTrue();
        }
        assertThat(integrator.time()).isCloseTo(Math.log(2), within(1e-10));
    }

    @Test
    void aJumpTooSharpForTheToleranceIsCrossed() {
        Integrator integrator = start((t, x) -> t > 1.234 ? 1e12 : 0);
        while (integrator.time() < 2) {
            assertThat(integrator.step(2)).isTrue();
        }
        assertThat(integrator.state()[0]).isCloseTo(0.766e12, within(1e3));
    }

    @Test
    void aFiniteEscapeStopsAtItsTime() {
        Integrator integrator = start((t, x) -> 1 + x * x);
        boolean going = true;
        while (going) {
            going = integrator.step(2);
        }
        assertThat(integrator.time()).isCloseTo(Math.PI / 2, within(1e-6));
    }

    private static double stopEachMillisecond(Ode ode, double end) {
        Integrator integrator = start(ode);
        for (int stop = 1; integrator.time() < end; stop++) {
            while (integrator.time() < stop / 1000.0) {
                assertThat(integrator.step(stop / 1000.0)).isTrue();
            }
        }
        return integrator.state()[0];
    }

    private static Integrator followSine(DoubleBinaryOperator slope) {
        return followSine(slope, 2e-7);
    }

    private static Integrator followSine(DoubleBinaryOperator slope, double allowed) {
        Integrator integrator = start(slope);
        double[] between = new double[1];
        while (integrator.time() < 10) {
            double before = integrator.time();
            assertThat(integrator.step(10)).isTrue();
            assertThat(integrator.steps()).isLessThan(50_000);
            double t = 0.4 * before + 0.6 * integrator.time();
            integrator.interpolate(t, between);
            assertThat(integrator.state()[0]).isCloseTo(Math.sin(integrator.time()), within(allowed));
            assertThat(between[0]).isCloseTo(Math.sin(t), within(allowed));
        }
        return integrator;
    }

    private static Integrator start(DoubleBinaryOperator slope) {
        return start(new Scalar(slope));
    }

    private static Integrator start(Ode ode) {
        Integrator integrator = new Integrator(ode, 0, new double[1], 1e-8, 0.1);
        assertThat(integrator.restart()).isTrue();
        return integrator;
    }

    private static class Scalar implements Ode {
        private final DoubleBinaryOperator slope;
        private int slopes;

        Scalar(DoubleBinaryOperator slope) {
            this.slope = slope;
        }

        @Override
        public boolean rate(double t, double[] x, double[] rate) {
            slopes++;
            rate[0] = slope.applyAsDouble(t, x[0]);
            return !Double.isNaN(rate[0]);
        }

        @Override
        public void scales(double[] x, double[] scales) {
            Arrays.fill(scales, Math.max(1, Math.abs(x[0])));
        }
    }
}
