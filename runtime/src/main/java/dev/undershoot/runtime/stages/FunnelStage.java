package dev.undershoot.runtime.stages;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.bvp.PanelReader;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.CombinatoricsUtils;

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
    private final double[] gains;
    private final boolean boundsMove;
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

    /** For each row, k! where it is the k-th derivative of its new output. */
    private final double[] factorials;

    /** The Taylor series of the new outputs' errors, one after the other. Each climbs the levels in its place. */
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
        gains = law.levels().stream().mapToDouble(FunnelLevel::gain).toArray();
        boundsMove = !law.levels().stream().allMatch(FunnelLevel::constant);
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
        factorials = Arrays.stream(lengths)
                .flatMap(length -> IntStream.range(0, length))
                .mapToDouble(CombinatoricsUtils::factorialDouble)
                .toArray();
        error = new double[factorials.length];
        share = new double[levels.length];
        room = new double[levels.length];
        pull = new double[levels.length];
        last = new double[lengths.length];
        levelErrors = new double[levels.length];
        levelWidths = new double[levels.length];
        chainErrors = new double[error.length - lengths.length];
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
        double limit = exact ? BOUNDARY : SATURATION;
        int top = levels.length - 1;
        if (t != lookedUp) {
            lookUp(t);
        }
        measure(q, v, planned);
        for (int level = 0; level < top; level++) {
            levelErrors[level] = 0;
        }
        int m = last.length;
        boolean[] shifted = law.shifted();
        double square = 0;
        int row = 0;
        for (int chain = 0; chain < m; row += lengths[chain++]) {
            error[row] += shifted[chain] ? steady[chain] : 0;
            double entry = climb(chain, row, limit);
            last[chain] = entry;
            square += entry * entry;
        }
        levelErrors[top] = Math.sqrt(square);
        double used = levelErrors[top] * phiSeries[top][0];
        ratio[0] = used;
        double gain = used > limit ? gains[top] / (1 - limit * limit) * (limit / used) : gains[top] / (1 - used * used);
        for (int chain = 0; chain < m; chain++) {
            last[chain] = gain * last[chain] + (shifted[chain] ? 0 : steady[chain]);
        }
        for (int i = 0; i < m; i++) {
            feedback[i] = -(law.decoupling() ? Vectors.dot(targets, row + i * m, last, 0, m) : last[i]);
        }
        double boundary = exact ? BOUNDARY : 1;
        boolean inside = used < boundary;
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
        if (boundsMove) {
            lookUpBounds(t);
        }
        if (law.relative()) {
            rowTable.at(t);
        }
    }

    private void lookUpBounds(double t) {
        for (int level = 0; level < levels.length; level++) {
            levels[level].series(t, phiSeries[level]);
            levelWidths[level] = 1 / phiSeries[level][0];
        }
    }

    /** Finds the series of the new outputs' errors. */
    private void measure(double[] q, double[] v, double[] planned) {
        double[] form = normalForm;
        model.normalForm(q, v, form);
        if (law.relative()) {
            for (int i = 0; i < slip.length; i++) {
                slip[i] = v[i] - planned[slip.length + i];
            }
            model.normalForm(q, slip, relativeForm);
            for (int i = firstInternal; i < form.length; i++) {
                form[i] = relativeForm[i];
            }
        }
        double[] weights = rows;
        int first = law.firstColumn();
        for (int row = 0, at = 0; row < error.length; row++) {
            double value = 0;
            for (int column = first; column < form.length; column++) {
                value += weights[at++] * form[column];
            }
            double gap = value - targets[row];
            error[row] = factorials[row] == 1 ? gap : gap / factorials[row];
        }
    }

    /** Takes one new output's error up through the levels. Returns its entry of ē. */
    private double climb(int chain, int first, double limit) {
        double[] e = error;
        for (int level = 0, terms = lengths[chain] - 1; terms > 0; level++, terms--) {
            double value = e[first];
            chainErrors[first - chain + level] = value;
            if (Math.abs(value) > Math.abs(levelErrors[level])) {
                levelErrors[level] = value;
            }
            // The series of e / (1 − φ² e²), whose first term is all that most levels need.
            double[] phi = phiSeries[level];
            double used = value * phi[0];
            boolean held = Math.abs(used) > limit;
            double left = 1 - (held ? limit * limit : used * used);
            double pulled = value / left;
            if (terms > 1) {
                share[0] = used;
                room[0] = left;
                pull[0] = pulled;
                amplify(first, phi, terms, held);
            }
            double gain = gains[level];
            e[first] = e[first + 1] + gain * pulled;
            for (int k = 1; k < terms; k++) {
                e[first + k] = (k + 1) * e[first + k + 1] + gain * pull[k];
            }
        }
        return e[first];
    }

    /** Continues the series of φ e, of 1 − φ² e² and of e over that from their first terms. */
    private void amplify(int first, double[] phi, int terms, boolean held) {
        for (int k = 1; k < terms; k++) {
            share[k] = productTerm(error, first, phi, k);
            room[k] = held ? 0 : -productTerm(share, 0, share, k);
            double rest = error[first + k];
            for (int j = 1; j <= k; j++) {
                rest -= room[j] * pull[k - j];
            }
            pull[k] = rest / room[0];
        }
    }

    private static double productTerm(double[] one, int first, double[] other, int k) {
        double sum = 0;
        for (int j = 0; j <= k; j++) {
            sum += one[first + j] * other[k - j];
        }
        return sum;
    }
}
