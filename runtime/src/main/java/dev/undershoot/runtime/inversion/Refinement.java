package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Decides which panels to split. A panel's error is the larger of the collocation residual, which is the gap between
 * Simpson's rule on it and on its halves, and of what interpolation misses in the states and inputs.
 */
final class Refinement {
    /** A quantity that barely moves is measured against this share of those beside it. */
    static final double QUIET = 1e-2;

    /** In SI units: the least swing against which a state is measured. */
    static final double STILL = 1e-6;

    private static final int MOST_PARTS = 8;

    /** An error below this that splitting did not reduce is rounding noise. */
    private static final double NOISE = 1e-4;

    /** Splitting has not reduced an error that keeps this share. */
    private static final double UNREDUCED = 0.7;

    /** As a share of the horizon: a panel this short brackets a jump, and is not split. */
    private static final double SHORTEST = 1e-9;

    private final double tolerance;
    private final double shortest;
    private double[] parentErrors = new double[0];
    private double worstTime;

    Refinement(double tolerance, double span) {
        this.tolerance = tolerance;
        shortest = SHORTEST * span;
    }

    /** Adds the interpolation error of a group of like channels, each relative to its own swing. */
    static void measure(PanelTable table, int first, int count, double floor, double[] errors) {
        double[] sizes = sizes(table, first, count, floor);
        for (int panel = 0; panel < errors.length; panel++) {
            for (int i = 0; i < count; i++) {
                double error = Math.abs(table.fourthDifference(panel, first + i)) / 24 / sizes[i];
                errors[panel] = Math.max(errors[panel], error);
            }
        }
    }

    /** Adds the collocation residual, from a table of η followed by η̇. */
    static void measureResidual(PanelTable internal, double[] errors) {
        int count = internal.channels() / 2;
        double[] edges = internal.edges();
        double[] sizes = sizes(internal, 0, count, STILL);
        for (int panel = 0; panel < errors.length; panel++) {
            for (int i = 0; i < count; i++) {
                double gap = (edges[panel + 1] - edges[panel]) / 12 * internal.fourthDifference(panel, count + i);
                errors[panel] = Math.max(errors[panel], Math.abs(gap) / sizes[i]);
            }
        }
    }

    /** Returns the next mesh, which is as long as this one if that is fine enough. */
    double[] split(double[] edges, double[] errors) {
        DoubleStream.Builder finer = DoubleStream.builder().add(edges[0]);
        DoubleStream.Builder parents = DoubleStream.builder();
        for (int panel = 0; panel < errors.length; panel++) {
            double width = edges[panel + 1] - edges[panel];
            double error = errors[panel];
            double parent = panel < parentErrors.length ? parentErrors[panel] : Double.POSITIVE_INFINITY;
            boolean settled = error <= tolerance || width < shortest || (error < NOISE && error > UNREDUCED * parent);
            int parts = settled ? 1 : (int) Math.min(MOST_PARTS, Math.ceil(1.15 * Math.pow(error / tolerance, 0.25)));
            for (int k = 1; k <= parts; k++) {
                finer.add(k == parts ? edges[panel + 1] : edges[panel] + width * k / parts);
                parents.add(settled ? parent : error);
            }
        }
        parentErrors = parents.build().toArray();
        worstTime = edges[Vectors.indexOfLargest(errors)];
        return finer.build().toArray();
    }

    /** Returns where the error was largest at the last split. */
    double worstTime() {
        return worstTime;
    }

    /** Returns how far each of some channels moves from its first value. */
    static double[] swings(PanelTable table, int first, int count) {
        double[] swings = new double[count];
        for (int panel = 0; panel < table.panels(); panel++) {
            for (int i = 0; i < count; i++) {
                swings[i] =
                        Math.max(swings[i], Math.abs(table.value(panel, 2, first + i) - table.value(0, 0, first + i)));
            }
        }
        return swings;
    }

    private static double[] sizes(PanelTable table, int first, int count, double floor) {
        double[] swings = swings(table, first, count);
        double offset = Vectors.largest(table.values(0, 0, first, count));
        double least = Math.max(Math.max(floor, 1e-5 * offset), QUIET * Vectors.largest(swings));
        return Arrays.stream(swings).map(swing -> Math.max(least, swing)).toArray();
    }
}
