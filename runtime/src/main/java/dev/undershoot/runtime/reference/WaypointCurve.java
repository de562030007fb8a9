package dev.undershoot.runtime.reference;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.util.CombinatoricsUtils;

/** Straight moves from rest to rest. The timing law is the paper's polynomial of order 9, or a smoother one. */
final class WaypointCurve implements Curve {
    private static final String SETTING = "reference.waypoints";

    private final double[] times;
    private final double[][] places;
    private final PolynomialFunction[] law;

    WaypointCurve(List<Waypoint> waypoints, List<String> names, int order) {
        times = waypoints.stream().mapToDouble(Waypoint::time).toArray();
        places = waypoints.stream().map(Waypoint::place).toArray(double[][]::new);
        if (times.length == 0) {
            throw new SetupException(SETTING, "There are no waypoints. Give at least one");
        }
        for (int i = 0; i < times.length; i++) {
            if (places[i].length != names.size() || !Vectors.finite(places[i])) {
                throw new SetupException(
                        SETTING, "Waypoint " + (i + 1) + " needs one finite value for each of " + names);
            }
            if (!Double.isFinite(times[i]) || times[i] < 0 || (i > 0 && times[i] <= times[i - 1])) {
                throw new SetupException(
                        SETTING,
                        "Waypoint " + (i + 1) + " is at t = " + times[i] + ". Times must rise from 0 or later");
            }
        }
        law = new PolynomialFunction[order + 1];
        law[0] = timingLaw(Math.max(4, order));
        for (int k = 1; k <= order; k++) {
            law[k] = law[k - 1].polynomialDerivative();
        }
    }

    /** Rises from 0 to 1 with the given number of derivatives zero at both ends. */
    private static PolynomialFunction timingLaw(int smoothness) {
        double[] coefficients = new double[2 * smoothness + 2];
        for (int k = 0; k <= smoothness; k++) {
            coefficients[smoothness + 1 + k] = (k % 2 == 0 ? 1 : -1)
                    * CombinatoricsUtils.binomialCoefficientDouble(smoothness + k, k)
                    * CombinatoricsUtils.binomialCoefficientDouble(2 * smoothness + 1, smoothness - k);
        }
        return new PolynomialFunction(coefficients);
    }

    @Override
    public void derivatives(double t, double[] out) {
        int m = places[0].length;
        int next = next(t);
        Arrays.fill(out, 0);
        if (next == 0 || next == times.length) {
            System.arraycopy(places[Math.max(0, next - 1)], 0, out, 0, m);
            return;
        }
        // The law is symmetric, and measuring from the nearer end avoids cancellation.
        int near = t - times[next - 1] < times[next] - t ? next - 1 : next;
        int far = 2 * next - 1 - near;
        double span = times[far] - times[near];
        System.arraycopy(places[near], 0, out, 0, m);
        double scale = 1;
        for (int k = 0; k < law.length; k++, scale /= span) {
            double share = law[k].value((t - times[near]) / span) * scale;
            for (int i = 0; i < m; i++) {
                out[k * m + i] += share * (places[far][i] - places[near][i]);
            }
        }
    }

    @Override
    public double[] breakpoints() {
        return times;
    }

    @Override
    public double restsFrom() {
        return times[times.length - 1];
    }

    @Override
    public String goal(double t) {
        int index = t <= 0 ? 0 : Math.min(next(Math.nextDown(t)), times.length - 1);
        return (index == 0 ? "Waypoint 1" : "The way to waypoint " + (index + 1)) + " at " + Text.list(places[index]);
    }

    private int next(double t) {
        int found = Arrays.binarySearch(times, t);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
