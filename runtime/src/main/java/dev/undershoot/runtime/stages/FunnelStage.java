package dev.undershoot.runtime.stages;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.bvp.PanelReader;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/**
 * The funnel law of Berger et al., step 8 of their design.
 *
 * <pre>
 * eⱼ₊₁ = ėⱼ + κⱼ eⱼ / (1 − φⱼ² eⱼ²)   for each new output,      feedback = −R κ̄ ē / (1 − φ² ‖ē‖²)
 * </pre>
 *
 * <p>The derivatives of the gains come from arithmetic on Taylor series in plain arrays, since Hipparchus's allocates.
 */
public final class FunnelStage implements FeedbackStage {
    /** From this share of a funnel on, a sampled law lets the gain rise no further. */
    private static final double SATURATION = 0.99;

    /** The exact law counts as having reached the boundary here, where rounding starts to decide the gain. */
    private static final double BOUNDARY = 1 - 1e-9;

    private final NewOutputErrors newOutputs;
    private final Level[] levels;
    private final ChainEnd[] chains;
    private final boolean boundsMove;
    private final boolean decoupling;
    private final PanelReader targetTable;
    private double boundsTime;

    /** The Taylor series of the new outputs' errors, one after the other. Each climbs the levels in its place. */
    private final double[] error;

    private final double[] share;
    private final double[] room;
    private final double[] pull;
    private final double[] levelErrors;
    private final double[] levelWidths;
    private final double[] chainErrors;
    private final double[] ratio = new double[1];

    /** A level with its gain κ, and the series of its φ at the present time. */
    private static final class Level {
        final FunnelLevel funnel;
        final double gain;
        final double[] series;
        double phi;

        /** The error of the largest magnitude among the new outputs. */
        double largest;

        Level(FunnelLevel funnel, int terms) {
            this.funnel = funnel;
            gain = funnel.gain();
            series = new double[terms];
        }
    }

    /** A new output, with its entry of ē, and then of what the input mix acts on. */
    private static final class ChainEnd {
        final int length;
        final boolean shifted;
        double entry;

        ChainEnd(int length, boolean shifted) {
            this.length = length;
            this.shifted = shifted;
        }
    }

    FunnelStage(FunnelData law, Mechanism model) {
        newOutputs = new NewOutputErrors(law, model);
        levels = new Level[law.levels().size()];
        Arrays.setAll(levels, level -> new Level(law.levels().get(level), termsNeeded(level, levels.length)));
        chains = new ChainEnd[law.lengths().length];
        Arrays.setAll(chains, chain -> new ChainEnd(law.lengths()[chain], law.shifted()[chain]));
        boundsMove = !law.levels().stream().allMatch(FunnelLevel::constant);
        decoupling = law.decoupling();
        targetTable = new PanelReader(law.targets());
        error = new double[newOutputs.count()];
        share = new double[levels.length];
        room = new double[levels.length];
        pull = new double[levels.length];
        levelErrors = new double[levels.length];
        levelWidths = new double[levels.length];
        chainErrors = new double[error.length - chains.length];
        lookUpBounds(0);
    }

    /** Returns how many Taylor coefficients of a level's φ the law uses. */
    public static int termsNeeded(int level, int levelCount) {
        return Math.max(1, levelCount - 1 - level);
    }

    @Override
    public boolean apply(
            double t,
            double[] q,
            double[] v,
            double[] planned,
            double[] surplus,
            double[] steady,
            boolean exact,
            double[] feedback) {
        // An integrator asks at the same time over and over.
        if (boundsMove && t != boundsTime) {
            lookUpBounds(t);
        }
        double[] targets = targetTable.at(t);
        newOutputs.measure(t, q, v, planned, targets, error);
        double limit = exact ? BOUNDARY : SATURATION;
        double size = Math.sqrt(climb(steady, limit));
        Level top = levels[levels.length - 1];
        top.largest = size;
        double used = size * top.phi;
        ratio[0] = used;
        mix(
                used > limit ? top.gain / (1 - limit * limit) * (limit / used) : top.gain / (1 - used * used),
                steady,
                targets,
                feedback);
        return closeLevels(exact ? BOUNDARY : 1);
    }

    @Override
    public Map<Quantity, double[]> signals() {
        return Map.of(
                Quantity.FUNNEL_RATIO, ratio,
                Quantity.LEVEL_ERROR, levelErrors,
                Quantity.LEVEL_WIDTH, levelWidths,
                Quantity.NEW_OUTPUT_ERROR, chainErrors);
    }

    @Override
    public Optional<String> breach() {
        // An early level at its boundary drives the later ones to theirs, so the first is the cause.
        for (double threshold : new double[] {1, 0.9999, SATURATION}) {
            for (int level = 0; level < levels.length; level++) {
                if (Math.abs(levelErrors[level]) >= threshold * levelWidths[level]) {
                    return Optional.of("error level " + level + (level == levels.length - 1 ? " (ē)" : "") + " is "
                            + Text.brief(Math.abs(levelErrors[level])) + " where funnel " + (level + 1) + " of "
                            + levels.length + " allows " + Text.brief(levelWidths[level]));
                }
            }
        }
        return Optional.empty();
    }

    private void lookUpBounds(double t) {
        boundsTime = t;
        for (int i = 0; i < levels.length; i++) {
            Level level = levels[i];
            level.funnel.series(t, level.series);
            level.phi = level.series[0];
            levelWidths[i] = 1 / level.phi;
        }
    }

    /** Takes each new output's error up through the levels, to its entry of ē. Returns ‖ē‖². */
    private double climb(double[] steady, double limit) {
        double[] e = error;
        ChainEnd[] all = chains;
        double square = 0;
        for (int i = 0, first = 0; i < all.length; i++) {
            ChainEnd chain = all[i];
            double value = e[first] + (chain.shifted ? steady[i] : 0);
            for (int at = 0, terms = chain.length - 1; terms > 0; at++, terms--) {
                Level level = levels[at];
                chainErrors[first - i + at] = value;
                if (Math.abs(value) > Math.abs(level.largest)) {
                    level.largest = value;
                }
                // The series of e / (1 − φ² e²), whose first term is all that most levels need.
                double used = value * level.phi;
                boolean held = Math.abs(used) > limit;
                double left = 1 - (held ? limit * limit : used * used);
                double pulled = value / left;
                double next = e[first + 1] + level.gain * pulled;
                if (terms == 2) {
                    // The usual case of raiseDerivatives, whose loops take longer than the rest of the climb.
                    double shareRate = value * level.series[1] + e[first + 1] * level.phi;
                    double roomRate = held ? 0 : -2 * (used * shareRate);
                    e[first + 1] = 2 * e[first + 2] + level.gain * ((e[first + 1] - roomRate * pulled) / left);
                } else if (terms > 2) {
                    e[first] = value;
                    share[0] = used;
                    room[0] = left;
                    pull[0] = pulled;
                    raiseDerivatives(first, level, terms, held);
                }
                value = next;
            }
            chain.entry = value;
            square += value * value;
            first += chain.length;
        }
        return square;
    }

    /** Continues the series of φ e, of 1 − φ² e² and of e over that from their first terms, and so the next level's. */
    private void raiseDerivatives(int first, Level level, int terms, boolean held) {
        double[] e = error;
        double[] phi = level.series;
        double[] shares = share;
        double[] rooms = room;
        double[] pulls = pull;
        for (int k = 1; k < terms; k++) {
            double product = 0;
            for (int j = 0; j <= k; j++) {
                product += e[first + j] * phi[k - j];
            }
            shares[k] = product;
            double square = 0;
            for (int j = 0; j <= k; j++) {
                square += shares[j] * shares[k - j];
            }
            rooms[k] = held ? 0 : -square;
            double rest = e[first + k];
            for (int j = 1; j <= k; j++) {
                rest -= rooms[j] * pulls[k - j];
            }
            pulls[k] = rest / rooms[0];
        }
        for (int k = 1; k < terms; k++) {
            e[first + k] = (k + 1) * e[first + k + 1] + level.gain * pulls[k];
        }
    }

    /** Computes the feedback from ē and its gain. The input mix follows the targets. */
    private void mix(double gain, double[] steady, double[] targets, double[] feedback) {
        ChainEnd[] all = chains;
        for (int i = 0; i < all.length; i++) {
            ChainEnd chain = all[i];
            chain.entry = gain * chain.entry + (chain.shifted ? 0 : steady[i]);
            feedback[i] = -chain.entry;
        }
        for (int i = 0, at = error.length; decoupling && i < all.length; i++) {
            double sum = 0;
            for (ChainEnd chain : all) {
                sum += targets[at++] * chain.entry;
            }
            feedback[i] = -sum;
        }
    }

    /** Hands each level's error to the record, and clears it. Returns whether all are below a share of their funnels. */
    private boolean closeLevels(double boundary) {
        Level[] all = levels;
        double[] recorded = levelErrors;
        boolean inside = true;
        for (int i = 0; i < all.length; i++) {
            Level level = all[i];
            recorded[i] = level.largest;
            if (!(Math.abs(level.largest) * level.phi < boundary)) {
                inside = false;
            }
            level.largest = 0;
        }
        return inside;
    }
}
