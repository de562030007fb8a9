package dev.undershoot.report.plot;

import dev.undershoot.runtime.text.Json;

/** The times that some series share. */
public final class Timeline {
    private final PackedNumbers columns;
    private final Thinning thinning;
    private final Json times;
    private final boolean early;

    /** Takes the times of a run or a plan, in which those before 0 are pre-actuation. */
    public Timeline(PackedNumbers columns, Thinning thinning, double[] times) {
        this(columns, thinning, times, times.length > 0 && times[0] < 0);
    }

    private Timeline(PackedNumbers columns, Thinning thinning, double[] times, boolean early) {
        this.columns = columns;
        this.thinning = thinning;
        this.early = early;
        this.times = columns.addExactly(thinning.apply(times));
    }

    /** Takes the times of a logger, whose 0 means nothing. */
    public static Timeline ofLog(PackedNumbers columns, Thinning thinning, double[] times) {
        return new Timeline(columns, thinning, times, false);
    }

    /** Returns whether it starts before 0, with pre-actuation. */
    boolean early() {
        return early;
    }

    Json series(Pen pen, double[] values) {
        return pen.json().put("x", times).put("y", column(values));
    }

    Json column(double[] values) {
        return columns.add(thinning.apply(values));
    }
}
