package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.design.FeedbackLoop;
import dev.undershoot.runtime.design.ProbeResult;
import dev.undershoot.runtime.design.ProbeRuns;
import dev.undershoot.runtime.design.SharedFigures;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the funnels' boundaries by running the probe plants without any. Each level gets a few times the error seen
 * there, so the gains rise only for a plant that is worse than the probes. The start is widened for the initial error.
 */
final class FunnelWidths {
    /** At a quarter of its funnel, a level's gain has risen by a fifth. */
    private static final double HEADROOM = 4;

    /** A sampled loop cannot follow a rising gain far, so its last funnel has room for this many times the planned force. */
    private static final double SAMPLED_ROOM = 3;

    /** The narrowest boundary of e₀, as a share of the move. It matters where the plan needs no force. */
    private static final double NARROWEST = 1e-4;

    private static final double NARROWEST_UNFORCED = 0.05;

    /** With over two levels the errors come from the model's equations, and a plant that differs needs room in all but ē. */
    private static final double NARROWEST_MODELLED = 0.05;

    /** At the start, e₀ has this share of the move for a plant that balances or sags elsewhere than the model. */
    private static final double UNBALANCED = 0.25;

    /** Funnels in which a probe fares worse than without are doubled, at most this often. */
    private static final int WIDENINGS = 4;

    private final FunnelStructure structure;
    private final ProbeRuns probes;
    private final double[] gains;
    private final SharedFigures shared;

    FunnelWidths(FunnelStructure structure, ProbeRuns probes, double[] gains, SharedFigures shared) {
        this.structure = structure;
        this.probes = probes;
        this.gains = gains;
        this.shared = shared;
    }

    /**
     * Returns the design with funnels around a law that has none.
     *
     * @throws NoSolutionException if the model itself leaves even wide ones; the message is a clause
     */
    FunnelDesign design(FeedbackLoop unbounded) {
        List<ProbeResult> free =
                probes.onAll(unbounded.law()).stream().filter(ProbeResult::held).toList();
        double[] ends = ends(free);
        // The start closes as the slowest level forgets an initial error, and within the run.
        double duration = structure.problem.duration();
        double slowest =
                Arrays.stream(gains, 0, Math.max(1, gains.length - 1)).min().orElseThrow();
        double rate = Text.round(Math.max(1 / duration, Math.min(10 / duration, slowest / 2)), 2);
        double[] starts = starts(ends, probes.onModel(unbounded.law()), rate);
        for (int widening = 0; ; widening++) {
            double factor = 1 << widening;
            List<Funnel> funnels = IntStream.range(0, gains.length)
                    .mapToObj(level -> Funnel.exponential(
                            Text.round(factor * starts[level], 2),
                            Text.round(factor * ends[level], 2),
                            rate,
                            gains[level]))
                    .toList();
            FeedbackLoop loop = structure.loop(funnels, shared);
            List<ProbeResult> bounded = probes.onAll(loop.law());
            boolean holdsModel = probes.onModel(loop.law()).held();
            if (holdsModel
                    && (widening == WIDENINGS
                            || bounded.stream().filter(ProbeResult::held).count() >= free.size())) {
                return new FunnelDesign(structure, funnels, shared, loop, true, probes.notices(loop.law()));
            } else if (widening == WIDENINGS) {
                throw new NoSolutionException("its own model leaves the funnels");
            }
        }
    }

    private double[] ends(List<ProbeResult> results) {
        double[] widths = new double[gains.length];
        for (ProbeResult result : results) {
            Arrays.setAll(
                    widths, level -> Math.max(widths[level], HEADROOM * Vectors.largest(result.levelErrors(level))));
        }
        int top = gains.length - 1;
        double forced = errorForPlannedForce() * (structure.problem.period() > 0 ? SAMPLED_ROOM : 1);
        widths[top] = Math.max(widths[top], forced);
        raise(widths, forced > 1e-9 ? NARROWEST : NARROWEST_UNFORCED);
        if (gains.length > 2) {
            double last = widths[top];
            raise(widths, NARROWEST_MODELLED);
            widths[top] = last;
        }
        nest(widths);
        return widths;
    }

    private double[] starts(double[] ends, ProbeResult settling, double rate) {
        double[] times = settling.times();
        double[] starts = ends.clone();
        // The upper levels come from the model's equations, which a plant at its own rest does not quite meet.
        if ((gains.length > 2 || structure.system.count() > 0) && structure.problem.bearsWeight()) {
            raise(starts, UNBALANCED);
        }
        for (int level = 0; level < gains.length; level++) {
            for (int i = 0; i < times.length; i++) {
                double excess = HEADROOM * Math.abs(settling.levelErrors(level)[i]) - ends[level];
                starts[level] = Math.max(starts[level], ends[level] + excess * Math.exp(rate * Math.max(0, times[i])));
            }
        }
        nest(starts);
        return starts;
    }

    /** Makes room on every level for a steady error of a share of the move. */
    private void raise(double[] widths, double share) {
        double least = share * structure.problem.move() * scaleOfFirstLevel();
        for (int level = 0; level < widths.length; least *= gains[level++]) {
            widths[level] = Math.max(widths[level], least);
        }
    }

    /** Returns the ē at which the gain for small errors supplies the whole planned input, so that feedback alone can. */
    private double errorForPlannedForce() {
        PathSurvey survey = structure.survey;
        double largest = 0;
        for (int station = 0; station < survey.times.length; station++) {
            double t = survey.times[station];
            double[] needed = Matrices.times(structure.map.leads(t), survey.effort(station));
            double loopGain =
                    structure.map.loopGain(t, survey.gains.get(station)).trace() / needed.length;
            largest = Math.max(largest, Vectors.norm(needed) / (gains[gains.length - 1] * loopGain));
        }
        return largest;
    }

    /** Returns how large e₀ is for a weighted output error of 1, which differs from 1 if the user scaled the rows. */
    private double scaleOfFirstLevel() {
        return structure.map.chains.stream()
                .filter(chain -> chain.modes() == 0)
                .mapToDouble(chain -> Math.abs(chain.lead()[chain.output()]) / structure.survey.weights[chain.output()])
                .max()
                .orElse(1);
    }

    /** Level j + 1 is about κⱼ times level j, so a narrower level j would leave the next no room to be used. */
    private void nest(double[] widths) {
        for (int level = widths.length - 2; level >= 0; level--) {
            widths[level] = Math.max(widths[level], widths[level + 1] / gains[level]);
        }
    }
}
