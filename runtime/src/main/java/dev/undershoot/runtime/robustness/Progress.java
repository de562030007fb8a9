package dev.undershoot.runtime.robustness;

/** Hears how far long work has come. It is called from the working threads, one call at a time. */
@FunctionalInterface
public interface Progress {
    /** Says that {@code done} of about {@code total} steps are finished. */
    void advanced(int done, int total);
}
