package dev.undershoot.scenario.table;

import java.util.List;

/**
 * A column that is wanted from a table.
 *
 * @param titles what it may be called, the best first
 * @param mayWrap whether it may be an angle
 */
record ColumnRequest(String name, List<String> titles, boolean required, boolean mayWrap) {
    static final String TIME = "t";

    static ColumnRequest time() {
        return new ColumnRequest(TIME, List.of(TIME, "time", "timestamp"), true, false);
    }

    /** Returns whether the user has named the column, whose title is then not the model's own word. */
    boolean renamed() {
        return titles.size() == 1 && !titles.contains(name);
    }

    /** Returns the request for just the column that the user has named. */
    ColumnRequest titled(String title) {
        return new ColumnRequest(name, List.of(title), true, mayWrap);
    }
}
