package dev.undershoot.runtime.bvp;

import dev.undershoot.runtime.linalg.Intervals;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/**
 * Functions of time as quartics on panels, each through five equally spaced values. Neighbours do not share their end
 * values, so a function may jump at an edge. Outside the edges the end values are held. Safe from any thread.
 */
public final class PanelTable {
    public static final int POINTS = 5;

    /** Over a panel, the slopes of a smooth function's quartics differ by less than this share of its largest value. */
    private static final double CORNER = 3e-5;

    private final double[] edges;
    private final int channels;
    final double[] values;

    /** Each run of a law asks for them. */
    private final Map<Integer, double[]> cornersByChannel = new ConcurrentHashMap<>();

    /** Computes every channel at one of a panel's points. */
    public interface Source {
        /**
         * Fills one row.
         *
         * @param index the point's place in {@link PanelTable#points}
         * @param t its time, moved by one ulp into the panel if it is an edge
         */
        void fill(int index, double t, double[] row);
    }

    /** Wraps values ordered by panel, then point, then channel. */
    public PanelTable(double[] edges, int channels, double[] values) {
        this.edges = edges;
        this.channels = channels;
        this.values = values;
    }

    public static PanelTable tabulate(double[] edges, int channels, Source source) {
        double[] times = points(edges);
        double[] values = new double[Math.multiplyExact((edges.length - 1) * POINTS, channels)];
        double[] row = new double[channels];
        for (int panel = 0; panel < edges.length - 1; panel++) {
            for (int point = 0; point < POINTS; point++) {
                int index = 4 * panel + point;
                double t = times[index];
                source.fill(index, point == 0 ? Math.nextUp(t) : point == 4 ? Math.nextDown(t) : t, row);
                System.arraycopy(row, 0, values, (panel * POINTS + point) * channels, channels);
            }
        }
        return new PanelTable(edges, channels, values);
    }

    /** Returns the times of all points, with each edge once. */
    public static double[] points(double[] edges) {
        double[] times = new double[4 * edges.length - 3];
        for (int i = 0; i < times.length; i++) {
            int panel = i / 4;
            times[i] = i % 4 == 0 ? edges[panel] : edges[panel] + (edges[panel + 1] - edges[panel]) * (i % 4) / 4;
        }
        return times;
    }

    public double[] edges() {
        return edges.clone();
    }

    public int panels() {
        return edges.length - 1;
    }

    public int channels() {
        return channels;
    }

    public double value(int panel, int point, int channel) {
        return values[(panel * POINTS + point) * channels + channel];
    }

    /** Returns all values, in the order that the constructor takes. */
    public double[] values() {
        return values.clone();
    }

    /** Returns some channels at one of a panel's points. */
    public double[] values(int panel, int point, int first, int count) {
        int at = (panel * POINTS + point) * channels + first;
        return Arrays.copyOfRange(values, at, at + count);
    }

    /** Returns whether a channel is zero at all times. */
    public boolean vanishes(int channel) {
        int at = channel;
        while (at < values.length && values[at] == 0) {
            at += channels;
        }
        return at >= values.length;
    }

    /** Returns the fourth difference over a panel, which measures what a cubic would miss. */
    public double fourthDifference(int panel, int channel) {
        return value(panel, 0, channel)
                + value(panel, 4, channel)
                - 4 * (value(panel, 1, channel) + value(panel, 3, channel))
                + 6 * value(panel, 2, channel);
    }

    /** Returns the edges at which a channel's slope jumps by more than a smooth function's table would show. */
    public double[] corners(int channel) {
        return cornersByChannel.computeIfAbsent(channel, this::findCorners).clone();
    }

    private double[] findCorners(int channel) {
        double largest = 0;
        for (int at = channel; at < values.length; at += channels) {
            largest = Vectors.larger(largest, Math.abs(values[at]));
        }
        double least = CORNER * largest;
        return IntStream.range(1, panels())
                .filter(panel -> {
                    double before = edges[panel] - edges[panel - 1];
                    double after = edges[panel + 1] - edges[panel];
                    double jump = riseInward(panel - 1, 4, channel) / before + riseInward(panel, 0, channel) / after;
                    return Math.abs(jump) * Vectors.smaller(before, after) > least;
                })
                .mapToDouble(panel -> edges[panel])
                .toArray();
    }

    /** Returns the slope at a panel's first or last point, towards the other, as the rise over the panel's width. */
    private double riseInward(int panel, int end, int channel) {
        int at = (panel * POINTS + end) * channels + channel;
        int stride = end == 0 ? channels : -channels;
        return (-25 * values[at]
                        + 48 * values[at + stride]
                        - 36 * values[at + 2 * stride]
                        + 16 * values[at + 3 * stride]
                        - 3 * values[at + 4 * stride])
                / 3;
    }

    /** Returns when a channel is highest, for a side of 1, or lowest, for -1. */
    public double timeOfExtreme(int channel, int side) {
        double[] value = new double[1];
        DoubleUnaryOperator height = t -> {
            evaluate(t, channel, value);
            return side * value[0];
        };
        double[] times = points(edges);
        int best = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < times.length; i++) {
            double here = height.applyAsDouble(times[i]);
            // The first of several values that differ by rounding alone is the one to name.
            if (here - highest > 1e-12 * Math.abs(here)) {
                best = i;
                highest = here;
            }
        }
        double low = times[Math.max(0, best - 1)];
        double high = times[Math.min(times.length - 1, best + 1)];
        double found = new BrentOptimizer(1e-10, 1e-6 * (high - low))
                .optimize(
                        new UnivariateObjectiveFunction(height::applyAsDouble),
                        new SearchInterval(low, high, times[best]),
                        GoalType.MAXIMIZE,
                        MaxEval.unlimited())
                .getPoint();
        return height.applyAsDouble(found) - highest > 1e-12 * Math.abs(highest) ? found : times[best];
    }

    /** Returns the panel that holds a time, or the nearest one. */
    public int panelAt(double t) {
        return Intervals.at(edges, t);
    }

    /** Evaluates as many channels as {@code out} holds, from {@code first} on. Allocates nothing. */
    public void evaluate(double t, int first, double[] out) {
        int panel = panelAt(t);
        double s = place(t, edges[panel], edges[panel + 1]);
        double w0 = weight0(s);
        double w1 = weight1(s);
        double w3 = weight3(s);
        double w4 = weight4(s);
        int at = panel * POINTS * channels + first;
        for (int i = 0; i < out.length; i++, at++) {
            // Differences from the middle value keep a constant exactly constant.
            double middle = values[at + 2 * channels];
            out[i] = middle
                    + (w0 * (values[at] - middle)
                            + w1 * (values[at + channels] - middle)
                            + w3 * (values[at + 3 * channels] - middle)
                            + w4 * (values[at + 4 * channels] - middle));
        }
    }

    /** Returns where a time lies among a panel's points, from 0 to 4. */
    static double place(double t, double from, double to) {
        double s = 4 * (t - from) / (to - from);
        return s < 0 ? 0 : s > 4 ? 4 : s;
    }

    // Lagrange's polynomials for the points beside the middle one.
    static double weight0(double s) {
        return (s - 1) * (s - 2) * ((s - 3) * (s - 4)) * (1.0 / 24);
    }

    static double weight1(double s) {
        return s * (s - 2) * ((s - 3) * (s - 4)) * (-1.0 / 6);
    }

    static double weight3(double s) {
        return s * (s - 1) * (s - 2) * (s - 4) * (-1.0 / 6);
    }

    static double weight4(double s) {
        return s * (s - 1) * (s - 2) * (s - 3) * (1.0 / 24);
    }
}
