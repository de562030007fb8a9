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

    private static Integrator followSine(DoubleBinaryOperator slope) {
        Integrator integrator = start(slope);
        double[] between = new double[1];
        while (integrator.time() < 10) {
            double before = integrator.time();
            assertThat(integrator.step(10)).isTrue();
            double t = 0.4 * before + 0.6 * integrator.time();
            integrator.interpolate(t, between);
            assertThat(integrator.state()[0]).isCloseTo(Math.sin(integrator.time()), within(2e-7));
            assertThat(between[0]).isCloseTo(Math.sin(t), within(2e-7));
        }
        return integrator;
    }

    private static Integrator start(DoubleBinaryOperator slope) {
        Ode ode = new Ode() {
            @Override
            public boolean rate(double t, double[] x, double[] rate) {
                rate[0] = slope.applyAsDouble(t, x[0]);
                return !Double.isNaN(rate[0]);
            }

            @Override
            public void scales(double[] x, double[] scales) {
                Arrays.fill(scales, Math.max(1, Math.abs(x[0])));
            }
        };
        Integrator integrator = new Integrator(ode, 0, new double[1], 1e-8, 0.1);
        assertThat(integrator.restart()).isTrue();
        return integrator;
    }
}
