package dev.undershoot.runtime.optimal;

import dev.undershoot.runtime.linalg.Intervals;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.reference.OutputPath;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How quickly a path moves, between each two of its breakpoints: as the time of a plain move that is as quick. */
final class PathPace {
    /** The polynomial of a move has its largest speed at this multiple of its mean. */
    private static final double PEAK_SPEED = 2.46;

    /** A span that covers less than this share of the path's extent is a rest. */
    private static final double STILL = 1e-9;

    private static final int PROBES = 16;

    /** The horizon's ends, and the breakpoints between them. */
    final double[] corners;

    /** The time of the quickest move. */
    final double shortest;

    private final double[] moveTimes;

    PathPace(OutputPath path, double start, double end) {
        corners = Intervals.cut(start, end, path.breakpoints());
        double least = STILL * path.extent();
        moveTimes = new double[corners.length - 1];
        Arrays.setAll(moveTimes, i -> moveTime(path, corners[i], corners[i + 1], least));
        shortest = Math.min(path.duration(), Arrays.stream(moveTimes).min().orElseThrow());
    }

    /** Returns the time of the move under way, which is infinite at rest. At a corner the quicker side counts. */
    double moveTime(double t) {
        return Math.min(moveTimes[Intervals.at(corners, t)], moveTimes[Intervals.at(corners, Math.nextDown(t))]);
    }

    /** Returns how long the path moves in all, and at least the time of one move. */
    double movingTime() {
        return Math.max(
                shortest,
                IntStream.range(0, moveTimes.length)
                        .filter(i -> Double.isFinite(moveTimes[i]))
                        .mapToDouble(i -> corners[i + 1] - corners[i])
                        .sum());
    }

    boolean rests(double from, double to) {
        return Double.isInfinite(moveTime((from + to) / 2));
    }

    private static double moveTime(OutputPath path, double from, double to, double least) {
        double[] first = path.outputs(from);
        double farthest = 0;
        double fastest = 0;
        DoubleStream even = IntStream.range(0, PROBES).mapToDouble(i -> from + (to - from) * i / PROBES);
        for (double t : DoubleStream.concat(
                        even, Arrays.stream(path.checkpoints()).filter(t -> t > from && t < to))
                .toArray()) {
            double[] jet = path.derivatives(t);
            farthest = Math.max(farthest, Vectors.distance(first, jet));
            fastest = Math.max(fastest, Vectors.norm(Arrays.copyOfRange(jet, first.length, 2 * first.length)));
        }
        // A step has no pace of its own, and then the duration counts.
        return farthest > least ? Math.min(path.duration(), PEAK_SPEED * farthest / fastest) : Double.POSITIVE_INFINITY;
    }
}
