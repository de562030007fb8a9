package dev.undershoot.runtime.stages;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.bvp.PanelTable;
import java.util.List;

/**
 * The funnel law's tables. Each new output's error and its derivatives are rows·Φ(q, v) less a target.
 *
 * @param lengths the number of error levels of each new output
 * @param shifted for each new output, whether the integrals shift its target. One that holds internal modes needs that,
 *     since the plant balances elsewhere than the model. For the others they add to κ̄ ē, so that y itself stays bounded
 * @param firstColumn the entry of Φ from which on the rows act
 * @param relative whether the momenta in η are taken of the velocity relative to the path
 * @param decoupling whether the targets are followed by an input mix; without one it is the identity
 * @param rows the rows, one after the other
 * @param targets a target for each row, and then the input mix by rows
 * @param levels one for each error level, the last for ē
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
public record FunnelData(
        int[] lengths,
        boolean[] shifted,
        int firstColumn,
        boolean relative,
        boolean decoupling,
        PanelTable rows,
        PanelTable targets,
        List<FunnelLevel> levels)
        implements FeedbackData {
    @Override
    public FeedbackStage newStage(Mechanism model) {
        return new FunnelStage(this, model);
    }

    @Override
    public int unreadStates(int coordinates) {
        return relative ? coordinates : 2 * coordinates;
    }

    /** Returns the law as small errors see it. */
    public FunnelData withoutBounds() {
        List<FunnelLevel> linear = levels.stream()
                .map(level -> FunnelLevel.unbounded(level.gain()))
                .toList();
        return new FunnelData(lengths, shifted, firstColumn, relative, decoupling, rows, targets, linear);
    }
}
