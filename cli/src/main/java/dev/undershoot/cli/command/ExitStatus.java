package dev.undershoot.cli.command;

/** What the process returns. */
final class ExitStatus {
    static final int DONE = 0;
    static final int BUG = 1;
    static final int BAD_INPUT = 2;
    static final int NO_SOLUTION = 3;

    private ExitStatus() {}
}
