package dev.undershoot.runtime.stages;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.bvp.PanelReader;
import dev.undershoot.runtime.linalg.Vectors;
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

    private final FunnelData law;
    private final Mechanism model;
    private final FunnelLevel[] levels;
    private final int[] lengths;

    private final PanelReader rowTable;
    private final PanelReader targetTable;
    private final double[] rows;
    private final double[] targets;
    private final double[][] phiSeries;
    private double lookedUp = Double.NaN;

    private final double[] normalForm;
    private final double[] relativeForm;
    private final double[] slip;
    private final int firstInternal;

    private final double[] error;
    private final double[] share;
    private final double[] room;
    private final double[] pull;
    private final double[] last;

    private final double[] levelErrors;
    private final double[] levelWidths;
    private final double[] chainErrors;
    private final double[] ratio = new double[1];

    FunnelStage(FunnelData law, Mechanism model) {
        this.law = law;
        this.model = model;
        levels = law.levels().toArray(FunnelLevel[]::new);
        lengths = law.lengths();
        rowTable = new PanelReader(law.rows());
        rows = rowTable.at(0);
        targetTable = new PanelReader(law.targets());
        targets = targetTable.at(0);
        phiSeries = new double[levels.length][];
        Arrays.setAll(phiSeries, level -> new double[termsNeeded(level, levels.length)]);
        slip = new double[model.signature().coordinates().size()];
        normalForm = new double[2 * slip.length];
        relativeForm = new double[normalForm.length];
        firstInternal =
                normalForm.length - model.signature().internalCoordinates().size();
        error = new double[levels.length];
        share = new double[levels.length];
        room = new double[levels.length];
        pull = new double[levels.length];
        last = new double[lengths.length];
        levelErrors = new double[levels.length];
        levelWidths = new double[levels.length];
        chainErrors = new double[Arrays.stream(lengths).sum() - lengths.length];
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
        double limit = exact ? BOUNDARY : SATURATION;
        int top = levels.length - 1;
        if (t != lookedUp) {
            lookUp(t);
        }
        measure(q, v, planned);
        Arrays.fill(levelErrors, 0);
        int row = 0;
        for (int chain = 0; chain < lengths.length; row += lengths[chain++]) {
            last[chain] = climb(chain, row, law.shifted()[chain] ? steady[chain] : 0, limit);
        }
        levelErrors[top] = Vectors.norm(last);
        ratio[0] = levelErrors[top] * phiSeries[top][0];
        double held = ratio[0] > limit ? limit : ratio[0];
        double gain = levels[top].gain() / (1 - held * held) * (ratio[0] > limit ? limit / ratio[0] : 1);
        int m = last.length;
        for (int chain = 0; chain < m; chain++) {
            last[chain] = gain * last[chain] + (law.shifted()[chain] ? 0 : steady[chain]);
        }
        for (int i = 0; i < m; i++) {
            feedback[i] = -(law.decoupling() ? Vectors.dot(targets, row + i * m, last, 0, m) : last[i]);
        }
        double boundary = exact ? BOUNDARY : 1;
        boolean inside = ratio[0] < boundary;
        for (int level = 0; level < top; level++) {
            inside &= Math.abs(levelErrors[level]) * phiSeries[level][0] < boundary;
        }
        return inside;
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

    /** Reads what depends on time alone. An integrator asks at the same time over and over. */
    private void lookUp(double t) {
        lookedUp = t;
        targetTable.at(t);
        for (int level = 0; level < levels.length; level++) {
            levels[level].series(t, phiSeries[level]);
            levelWidths[level] = 1 / phiSeries[level][0];
        }
        if (law.relative()) {
            rowTable.at(t);
        }
    }

    private void measure(double[] q, double[] v, double[] planned) {
        model.normalForm(q, v, normalForm);
        if (law.relative()) {
            for (int i = 0; i < slip.length; i++) {
                slip[i] = v[i] - planned[slip.length + i];
            }
            model.normalForm(q, slip, relativeForm);
            System.arraycopy(relativeForm, firstInternal, normalForm, firstInternal, normalForm.length - firstInternal);
        }
    }

    /** Takes one new output's error up through the levels. Returns its entry of ē. */
    private double climb(int chain, int firstRow, double shift, double limit) {
        int length = lengths[chain];
        int width = normalForm.length - law.firstColumn();
        double factorial = 1;
        for (int k = 0; k < length; factorial *= ++k) {
            double value = Vectors.dot(rows, (firstRow + k) * width, normalForm, law.firstColumn(), width);
            error[k] = (value - targets[firstRow + k]) / factorial;
        }
        error[0] += shift;
        for (int level = 0; level < length - 1; level++) {
            chainErrors[firstRow - chain + level] = error[0];
            if (Math.abs(error[0]) > Math.abs(levelErrors[level])) {
                levelErrors[level] = error[0];
            }
            int terms = length - 1 - level;
            amplify(phiSeries[level], terms, limit);
            for (int k = 0; k < terms; k++) {
                error[k] = (k + 1) * error[k + 1] + levels[level].gain() * pull[k];
            }
        }
        return error[0];
    }

    /** Computes the series of e / (1 − φ² e²). */
    private void amplify(double[] phi, int terms, double limit) {
        share[0] = error[0] * phi[0];
        boolean held = Math.abs(share[0]) > limit;
        room[0] = 1 - (held ? limit * limit : share[0] * share[0]);
        pull[0] = error[0] / room[0];
        for (int k = 1; k < terms; k++) {
            share[k] = productTerm(error, phi, k);
            room[k] = held ? 0 : -productTerm(share, share, k);
            double rest = error[k];
            for (int j = 1; j <= k; j++) {
                rest -= room[j] * pull[k - j];
            }
            pull[k] = rest / room[0];
        }
    }

    private static double productTerm(double[] first, double[] second, int k) {
        double sum = 0;
        for (int j = 0; j <= k; j++) {
            sum += first[j] * second[k - j];
        }
        return sum;
    }
}
