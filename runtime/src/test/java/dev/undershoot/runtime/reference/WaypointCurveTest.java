package dev.undershoot.runtime.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.SetupException;
import java.util.List;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.junit.jupiter.api.Test;

class WaypointCurveTest {
    private static final List<Waypoint> UNEVEN = List.of(
            new Waypoint(0, 0),
            Waypoint.passing(1, 1),
            Waypoint.passing(1.4, 1.5),
            Waypoint.passing(3, 2),
            new Waypoint(5, -1));

    @Test
    void fromStopToStopItIsThePapersPolynomial() {
        Curve curve = curve(List.of(new Waypoint(1, 2), new Waypoint(3, 5)), 2);
        for (double s = 0.05; s < 1; s += 0.1) {
            double[] jet = jet(curve, 1 + 2 * s, 2);
            assertThat(jet[0])
                    .isCloseTo(
                            2 + 3 * Math.pow(s, 5) * (126 + s * (-420 + s * (540 + s * (-315 + 70 * s)))),
                            within(1e-12));
            assertThat(jet[1]).isCloseTo(1.5 * 630 * Math.pow(s * (1 - s), 4), within(1e-12));
        }
    }

    @Test
    void itPassesWaypointsWithAsManyContinuousDerivativesAsAreNeeded() {
        Curve curve = curve(UNEVEN, 6);
        for (Waypoint waypoint : UNEVEN) {
            double[] before = jet(curve, Math.nextDown(waypoint.time()), 6);
            assertThat(before[0]).isCloseTo(waypoint.place()[0], within(1e-12));
            assertThat(jet(curve, waypoint.time(), 6)).containsExactly(before, within(1e-4));
        }
        assertThat(jet(curve, 1, 6)[1]).isGreaterThan(1);
    }

    @Test
    void noOtherCurveThroughTheWaypointsHasLessJerk() {
        // Its jerk is then normal to that of any such curve through zeros, such as the one with only a slope at t = 1.
        Curve curve = curve(List.of(new Waypoint(0, 0), Waypoint.passing(1, 1), new Waypoint(3, 4)), 3);
        PolynomialFunction[] jerks = {slopeJerk(1), slopeJerk(2)};
        double product = 0;
        double size = 0;
        for (double t = 5e-4; t < 3; t += 1e-3) {
            double term = jet(curve, t, 3)[3] * jerks[t < 1 ? 0 : 1].value(Math.abs(t - 1));
            product += term;
            size += Math.abs(term);
        }
        assertThat(Math.abs(product)).isLessThan(1e-5 * size);
    }

    /** Returns the third derivative of t (1 − s)⁵ (1 + 5s + 15s² + 35s³) with s = t/span, a Hermite polynomial. */
    private static PolynomialFunction slopeJerk(double span) {
        PolynomialFunction hermite =
                new PolynomialFunction(new double[] {0, 1, 5 / span, 15 / span / span, 35 / Math.pow(span, 3)});
        for (int i = 0; i < 5; i++) {
            hermite = hermite.multiply(new PolynomialFunction(new double[] {1, -1 / span}));
        }
        return hermite.polynomialDerivative().polynomialDerivative().polynomialDerivative();
    }

    @Test
    void theEndsMustStop() {
        assertThatThrownBy(() -> curve(List.of(new Waypoint(0, 0), Waypoint.passing(1, 1)), 2))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("last waypoint must stop");
    }

    @Test
    void aMoveInNoTimeIsRefusedButARestIsNot() {
        double next = Math.nextUp(1.0);
        assertThatThrownBy(() -> curve(List.of(new Waypoint(1, 0), new Waypoint(next, 1)), 2))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("Waypoint 2 is only 2.2e-16 s after");
        assertThat(jet(curve(List.of(new Waypoint(1, 3), new Waypoint(next, 3)), 2), 1, 2))
                .containsExactly(3, 0, 0);
    }

    private static Curve curve(List<Waypoint> waypoints, int order) {
        return new WaypointCurve(waypoints, List.of("y"), order);
    }

    private static double[] jet(Curve curve, double t, int order) {
        double[] jet = new double[order + 1];
        curve.derivatives(t, jet);
        return jet;
    }
}
