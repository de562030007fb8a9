package dev.undershoot.runtime.experiment;

import java.util.Locale;

/** What drives the plant in a run. */
public enum Mode {
    /** Feedforward and feedback. */
    COMBINED,
    /** Feedback alone. */
    FEEDBACK,
    /** Feedforward alone. */
    FEEDFORWARD,
    /** The given inputs. */
    OPEN;

    /** Returns the name as files spell it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns whether the feedback takes part. */
    public boolean hasFeedback() {
        return this == COMBINED || this == FEEDBACK;
    }
}
