package dev.undershoot.runtime.simulation;

import java.util.List;

/**
 * The part of a run in which a sound loop settles, in four quarters: from when reference and disturbances have come to
 * rest or, if they do not in time, the second half.
 */
final class FinalStretch {
    /** A rest shorter than this share of the run shows too little. */
    private static final double SHORTEST = 0.1;

    /** A drive whose swing grows by this factor explains a response that grows. */
    private static final double DRIVE_GROWTH = 1.5;

    /** Each quarter must beat the last by this factor to count as growth, and not as scatter. */
    private static final double RISE = 1.1;

    /** Rises that fall below this share of the first are those of a value that is settling. */
    private static final double FLATTENING = 0.7;

    /** A straight line from zero rises by 4/3 in its last quarter; anything that keeps up this factor is faster. */
    private static final double COMPOUNDING = 1.5;

    /** A parabola moves three times as far in its second half as in its first. */
    private static final double COMPOUNDING_HALVES = 3;

    /** An oscillation that keeps this share of its height from the second quarter to the last is not dying out. */
    private static final double SUSTAINED = 0.85;

    /** A value is coming to rest if, in the second half, it moves by less than this share of what it did in the first. */
    private static final double SETTLING = 0.5;

    /** Two whole periods make an oscillation. */
    private static final int FEWEST_REVERSALS = 4;

    /** A nonlinear mechanism answers a drive with its second and third harmonics too. */
    private static final int HARMONICS = 3;

    private final int[] edges = new int[5];
    private final boolean quiet;
    private final boolean drivenHarder;
    private final int drivenReversals;

    FinalStretch(Series times, List<Series> drives) {
        int size = times.size();
        int restsFrom = drives.stream()
                .mapToInt(drive -> drive.settledFrom(Expectation.STILL * drive.span()))
                .max()
                .orElse(0);
        double length = times.last() - times.get(0);
        quiet = times.last() - times.get(restsFrom) >= SHORTEST * length;
        double from = quiet ? times.get(restsFrom) : times.last() - length / 2;
        for (int k = 0; k < 4; k++) {
            edges[k] = times.indexOf(from + (times.last() - from) * k / 4);
        }
        edges[4] = size;
        drivenHarder = !quiet && drives.stream().anyMatch(drive -> span(drive, 3) > DRIVE_GROWTH * span(drive, 0));
        drivenReversals = quiet
                ? 0
                : drives.stream()
                        .mapToInt(drive -> 1 + drive.reversals(start(), size, Expectation.STILL * drive.span()))
                        .sum();
    }

    int start() {
        return edges[0];
    }

    /** Returns whether nothing drives the loop in this stretch. */
    boolean quiet() {
        return quiet;
    }

    /** Returns the largest magnitude in a quarter, from 0 to 3. */
    double peak(Series series, int quarter) {
        return series.peak(edges[quarter], edges[quarter + 1]);
    }

    /** Returns whether a value ends rising, or moves by more than a distance and is not clearly coming to rest. */
    boolean unsettled(Series series, double distance) {
        double late = series.span(edges[2], edges[4]);
        boolean rising = peak(series, 3) > Math.max(distance, RISE * peak(series, 2));
        return rising || late > Math.max(distance, SETTLING * series.span(edges[0], edges[2]));
    }

    /** Returns whether a value grows throughout, with no sign of levelling off and no drive to explain it. */
    boolean grows(Series series) {
        return growsBy(series, RISE)
                && peak(series, 3) - peak(series, 2) >= FLATTENING * (peak(series, 1) - peak(series, 0));
    }

    /** Returns whether it grows as an unstable mode does, and not as a drift. */
    boolean compounds(Series series) {
        // The quarters of a slow oscillation fall on different phases, so the halves have their say too.
        boolean byHalves = quiet
                && series.span(edges[2], edges[4]) > COMPOUNDING_HALVES * series.span(edges[0], edges[2])
                && series.peak(edges[2], edges[4]) > COMPOUNDING * series.peak(edges[0], edges[2])
                && span(series, 3) > span(series, 2) / 2
                && span(series, 2) > span(series, 0);
        return byHalves || growsBy(series, COMPOUNDING);
    }

    /** Returns half the height of an oscillation that nothing drives and that does not die out, or else 0. */
    double sustainedSwing(Series series) {
        double height = series.span(edges[2], edges[4]);
        boolean sustained = span(series, 3) >= SUSTAINED * span(series, 1) && oscillates(series, height / 2);
        return sustained ? height / 2 : 0;
    }

    /** Returns whether a value keeps travelling a distance to and fro, more often than the drives explain. */
    boolean oscillates(Series series, double distance) {
        return distance > 0
                && span(series, 3) > distance
                && series.reversals(start(), edges[4], distance) >= FEWEST_REVERSALS + HARMONICS * drivenReversals;
    }

    private boolean growsBy(Series series, double factor) {
        for (int quarter = 1; quarter < 4; quarter++) {
            if (!(peak(series, quarter) > factor * peak(series, quarter - 1))) {
                return false;
            }
        }
        return quiet || (!drivenHarder && peak(series, 3) >= series.peak());
    }

    private double span(Series series, int quarter) {
        return series.span(edges[quarter], edges[quarter + 1]);
    }
}
