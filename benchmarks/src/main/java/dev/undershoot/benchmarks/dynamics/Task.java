package dev.undershoot.benchmarks.dynamics;

/** What a contestant computes from (q, v) and a third vector. */
public enum Task {
    /** The acceleration, from the input. */
    FORWARD("forward dynamics"),
    /** The input, from the acceleration. */
    INVERSE("inverse dynamics"),
    /** The acceleration's Jacobians by q, v and the input. */
    DERIVATIVES("derivatives");

    final String label;

    Task(String label) {
        this.label = label;
    }
}
