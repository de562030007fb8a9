package dev.undershoot.runtime.stages;

import dev.undershoot.runtime.bvp.PanelTable;

/**
 * A learnt correction, and what the next update must know of the trials so far. Their errors are root mean squares, as
 * shares of the move.
 *
 * @param table as {@link LawData#correction} holds it, and then what it adds to each output
 * @param best the table of the trial with the least error
 * @param cutoff the frequency, in rad/s, above which nothing is learnt
 * @param setbacks how many trials did not do clearly better than the best before them
 */
public record CorrectionData(
        PanelTable table, PanelTable best, double firstError, double bestError, double cutoff, int setbacks) {}
