package dev.undershoot.runtime.optimal;

import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;

/**
 * Chooses the nodes. The path's breakpoints are always among them, since the inputs have kinks there. Widths change only
 * slowly: an input follows from high derivatives of the outputs, so a short interval would magnify a long neighbour's error.
 */
final class ShootingMesh {
    /** The share of an input's swing by which straight lines may miss it. */
    private static final double INPUT_ERROR = 1e-4;

    /** The share of the velocities' swing that one interval may miss. */
    private static final double STATE_ERROR = 1e-6;

    /** An input that barely moves is measured against this share of the others. */
    private static final double QUIET = 1e-2;

    /** Intervals in one move's time: at first, and at most for the inputs' sake and for the states'. */
    private static final double FIRST = 40;

    private static final double MOST_FOR_INPUTS = 500;
    private static final double MOST_FOR_STATES = 10_000;

    /** A width grows by at most this share from one interval to the next, while the path rests. */
    private static final double GROWTH = 0.15;

    /** While it moves, the share is this over the cube of the derivative that the inputs follow, as found by trial. */
    private static final double MOVING_GROWTH = 0.6;

    /** The least share where the inputs need not be exact. */
    private static final double LOOSE_GROWTH = 0.03;

    /** An estimate is trusted for widths up to this factor away from the one that gave it. */
    private static final double TRUSTED = 4;

    /** The linearised intervals of a step keep about this many numbers at most. */
    private static final double MOST_VALUES = 1e7;

    private final PathPace pace;
    private final TrackingCost cost;
    private final double[] corners;
    private final double mostIntervals;
    private final double movingGrowth;
    private final double mostForInputs;

    /** Takes the highest derivative of the outputs that the inputs follow. */
    ShootingMesh(Signature signature, PathPace pace, TrackingCost cost, int order) {
        movingGrowth = Math.min(GROWTH, MOVING_GROWTH / Math.pow(order, 3));
        // The least weight still damps what is faster than this. On a finer mesh it would round the inputs' kinks.
        double fastest = cost.rate() * Math.pow(OptimalTracking.LEAST_WEIGHT, -1.0 / (order + 1));
        mostForInputs = Math.max(FIRST, Math.min(MOST_FOR_INPUTS, fastest * cost.moveTime / 2));
        this.pace = pace;
        this.cost = cost;
        corners = pace.corners;
        double size = signature.coordinates().size() + signature.inputs().size() + 2;
        mostIntervals = Math.max(400, MOST_VALUES / (20 * size * size));
    }

    /** Returns a mesh that resolves the path. */
    double[] first() {
        double[] probes = spread(cost.moveTime / FIRST);
        double[] widths = new double[probes.length];
        Arrays.setAll(widths, k -> widest(probes[k]));
        return graded(probes, widths, Math.max(movingGrowth, LOOSE_GROWTH));
    }

    /** Returns a mesh on which a motion like the given one would meet the tolerances, times a factor. */
    double[] fitting(Iterate iterate, double looseness) {
        return graded(
                iterate.times, wanted(iterate, looseness), Math.max(movingGrowth, looseness > 1 ? LOOSE_GROWTH : 0));
    }

    /** Returns whether an iterate's own mesh is nearly as fine as it should be. */
    boolean suffices(Iterate iterate, double looseness) {
        double[] wanted = wanted(iterate, looseness);
        return iterate.intervals() > 0.9 * mostIntervals
                || IntStream.range(1, iterate.intervals())
                        .allMatch(k -> Math.min(iterate.width(k - 1), iterate.width(k)) < 1.5 * wanted[k]);
    }

    /** Returns the size against which each input's errors are measured. */
    static double[] inputSizes(Iterate iterate, TrackingCost cost) {
        double[] swings = iterate.inputSwings();
        double most = IntStream.range(0, swings.length)
                .mapToDouble(j -> swings[j] / cost.inputUnits[j])
                .max()
                .orElse(0);
        Arrays.setAll(
                swings, j -> Math.max(swings[j], QUIET * Math.max(QUIET, Math.min(1, most)) * cost.inputUnits[j]));
        return swings;
    }

    /** Returns a width for each node, from the bend of the inputs and the jump of the accelerations there. */
    private double[] wanted(Iterate iterate, double looseness) {
        int n = iterate.coordinates();
        double[] inputSizes = inputSizes(iterate, cost);
        double speed = Math.max(Vectors.largest(iterate.stateSwings(), n, n), QUIET * cost.travel * cost.rate());
        double[] widths = new double[iterate.times.length];
        for (int k = 1; k < iterate.intervals(); k++) {
            double before = iterate.width(k - 1);
            double after = iterate.width(k);
            double h = (before + after) / 2;
            double moveTime = pace.moveTime(iterate.times[k]);
            double quickest = Double.isFinite(moveTime) ? moveTime : cost.moveTime;
            double bend = 0;
            for (int j = 0; j < inputSizes.length && Arrays.binarySearch(corners, iterate.times[k]) < 0; j++) {
                double turn = (iterate.inputs[k + 1][j] - iterate.inputs[k][j]) / after
                        - (iterate.inputs[k][j] - iterate.inputs[k - 1][j]) / before;
                bend = Math.max(bend, Math.abs(turn) / h / inputSizes[j]);
            }
            double jump = Vectors.largest(Vectors.difference(
                    Radau3.acceleration(iterate.accelerations[k], 0),
                    Radau3.acceleration(iterate.accelerations[k - 1], 1)));
            // A line fitted by least squares misses by h²ü/12, and the velocity by about a tenth of the jump times h.
            double forInputs = Math.max(quickest / mostForInputs, Math.sqrt(12 * looseness * INPUT_ERROR / bend));
            double forStates = Math.max(
                    cost.moveTime / MOST_FOR_STATES, after * Math.pow(10 * STATE_ERROR * speed / (jump * after), 0.25));
            double width = Math.max(h / TRUSTED, Math.min(TRUSTED * h, Math.min(forInputs, forStates)));
            widths[k] = Math.min(widest(iterate.times[k]), width);
        }
        widths[0] = Math.min(widths[1], widest(corners[0]));
        widths[widths.length - 1] = widths[widths.length - 2];
        return widths;
    }

    private double growth(double from, double to, double moving) {
        return (to - from) * (pace.rests(from, to) ? GROWTH : moving);
    }

    private double widest(double t) {
        return Math.min(corners[corners.length - 1] - corners[0], pace.moveTime(t) / FIRST);
    }

    /** Places nodes by widths that are given at some times, among them the corners. */
    private double[] graded(double[] times, double[] widths, double moving) {
        for (int i = 1; i < corners.length; i++) {
            int at = Arrays.binarySearch(times, corners[i]);
            widths[at] = Math.min(widths[at], (corners[i] - corners[i - 1]) / TRUSTED);
        }
        for (int k = 1; k < times.length; k++) {
            widths[k] = Math.min(widths[k], widths[k - 1] + growth(times[k - 1], times[k], moving));
        }
        for (int k = times.length - 2; k >= 0; k--) {
            widths[k] = Math.min(widths[k], widths[k + 1] + growth(times[k], times[k + 1], moving));
        }
        double[] counts = new double[times.length];
        for (int k = 1; k < times.length; k++) {
            counts[k] = counts[k - 1] + 2 * (times[k] - times[k - 1]) / (widths[k] + widths[k - 1]);
        }
        double thinning = Math.min(1, mostIntervals / counts[counts.length - 1]);
        PolynomialSplineFunction timeAt = new LinearInterpolator().interpolate(counts, times);
        DoubleStream.Builder mesh = DoubleStream.builder().add(corners[0]);
        for (int i = 1; i < corners.length; i++) {
            double from = counts[Arrays.binarySearch(times, corners[i - 1])];
            double to = counts[Arrays.binarySearch(times, corners[i])];
            int parts = (int) Math.max(2, Math.ceil(thinning * (to - from)));
            for (int part = 1; part < parts; part++) {
                mesh.add(timeAt.value(from + (to - from) * part / parts));
            }
            mesh.add(corners[i]);
        }
        return mesh.build().toArray();
    }

    /** Divides the spans between the corners evenly. */
    private double[] spread(double width) {
        DoubleStream.Builder times = DoubleStream.builder().add(corners[0]);
        for (int i = 1; i < corners.length; i++) {
            double span = corners[i] - corners[i - 1];
            int parts = (int) Math.min(10 * mostIntervals, Math.ceil(span / width));
            for (int part = 1; part < parts; part++) {
                times.add(corners[i - 1] + span * part / parts);
            }
            times.add(corners[i]);
        }
        return times.build().toArray();
    }
}
