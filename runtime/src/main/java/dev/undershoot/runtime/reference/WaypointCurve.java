package dev.undershoot.runtime.reference;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.linalg.Intervals;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;

/**
 * Polynomials between waypoints, of the paper's order 9 or as much higher as the mechanism needs. From one stop to the
 * next the move is straight.
 */
final class WaypointCurve implements Curve {
    private static final String SETTING = "reference.waypoints";

    /** Four continuous derivatives make the order 9. */
    private static final int LEAST_SMOOTHNESS = 4;

    /** Passing waypoints keep this derivative small, or the one that the inputs follow if that is higher. */
    private static final int JERK = 3;

    /** In seconds, or as a share of a later time: a move this short is a jump, which no mesh resolves. */
    private static final double INSTANT = 1e-10;

    private final double[] times;
    private final double[][] places;
    private final int order;

    /** For each segment's start and end in turn, and each component, the Taylor coefficients in the share of the way. */
    private final double[][][] series;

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
            if (i > 0
                    && times[i] - times[i - 1] < INSTANT * Math.max(1, times[i])
                    && moves(waypoints.get(i - 1), waypoints.get(i))) {
                throw new SetupException(
                        SETTING,
                        "Waypoint " + (i + 1) + " is only " + Text.rounded(times[i] - times[i - 1], 2)
                                + " s after the one before. Give the move more time, or leave one of them out");
            }
        }
        if (!waypoints.get(0).stops() || !waypoints.get(times.length - 1).stops()) {
            throw new SetupException(
                    SETTING,
                    "The path starts and ends at rest, so the first and the last waypoint must stop. Leave their stop: false out, or add a waypoint");
        }
        this.order = order;
        series = new double[2 * times.length - 2][names.size()][];
        for (int i = 0; i < names.size(); i++) {
            double[][] jets = jets(waypoints, i);
            for (int end = 0; end < series.length; end++) {
                int near = (end + 1) / 2;
                int far = end % 2 == 0 ? near + 1 : near - 1;
                series[end][i] = taylor(jets[near], jets[far], times[far] - times[near]);
            }
        }
    }

    private static boolean moves(Waypoint from, Waypoint to) {
        return !from.stops() || !to.stops() || Vectors.distance(from.place(), to.place()) > 0;
    }

    /** Returns one component's value and continuous derivatives at each waypoint. */
    private double[][] jets(List<Waypoint> waypoints, int component) {
        double[][] jets = new double[times.length][Math.max(LEAST_SMOOTHNESS, order) + 1];
        int stop = 0;
        for (int k = 0; k < times.length; k++) {
            jets[k][0] = places[k][component];
            if (waypoints.get(k).stops()) {
                if (k > stop + 1) {
                    PassingSpline.fill(times, jets, stop, k, Math.max(JERK, order));
                }
                stop = k;
            }
        }
        return jets;
    }

    private static double[] taylor(double[] near, double[] far, double span) {
        double[] jets = Vectors.concat(near, far);
        // Measured from the near end, a component that does not move stays exactly constant.
        jets[near.length] -= jets[0];
        jets[0] = 0;
        double[] points = Matrices.times(PassingSpline.controlPoints(near.length - 1, span), jets);
        double[] series = new double[jets.length];
        for (int k = 0; k < series.length; k++) {
            series[k] = k == 0 ? near[0] : PassingSpline.binomial(series.length - 1, k) * points[0];
            for (int j = 0; j + 1 < points.length; j++) {
                points[j] = points[j + 1] - points[j];
            }
        }
        return series;
    }

    @Override
    public void derivatives(double t, double[] out) {
        int m = places[0].length;
        int next = next(t);
        if (next == 0 || next == times.length) {
            Arrays.fill(out, 0);
            System.arraycopy(places[Math.max(0, next - 1)], 0, out, 0, m);
            return;
        }
        // Measuring from the nearer end avoids cancellation.
        int near = t - times[next - 1] < times[next] - t ? next - 1 : next;
        double span = times[2 * next - 1 - near] - times[near];
        double share = (t - times[near]) / span;
        for (int i = 0; i < m; i++) {
            // Horner's rule, repeated, gives the Taylor coefficients at t.
            double[] shifted = series[near + next - 1][i].clone();
            double factor = 1;
            for (int k = 0; k <= order; k++, factor *= k / span) {
                for (int j = shifted.length - 2; j >= k; j--) {
                    shifted[j] += share * shifted[j + 1];
                }
                out[k * m + i] = factor * shifted[k];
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
        return Intervals.floor(times, t) + 1;
    }
}
