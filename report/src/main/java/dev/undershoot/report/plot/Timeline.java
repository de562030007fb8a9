package dev.undershoot.report.plot;

import dev.undershoot.runtime.text.Json;

/** The times that some series share. */
public final class Timeline {
    private final PackedNumbers columns;
    private final Thinning thinning;
    private final Json times;
    private final boolean early;

    public Timeline(PackedNumbers columns, Thinning thinning, double[] times) {
        this.columns = columns;
        this.thinning = thinning;
        early = times.length > 0 && times[0] < 0;
        this.times = columns.addExactly(thinning.apply(times));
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
