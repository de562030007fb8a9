package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.simulation.Controller;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The control law, step 8 of the paper's design. One thread at a time may use an instance.
 *
 * <pre>
 * eⱼ₊₁ = ėⱼ + κⱼ eⱼ / (1 − φⱼ² eⱼ²)   for each new output,      u = u_ff − R κ̄ ē / (1 − φ² ‖ē‖²)
 * </pre>
 *
 * <p>The derivatives of the gains come from arithmetic on Taylor series in plain arrays, since Hipparchus's allocates.
 */
public final class FunnelController implements Controller {
    /** From this share of a funnel on, {@link #step} lets the gain rise no further. */
    private static final double SATURATION = 0.99;

    /** The exact law counts as having reached the boundary here, where rounding starts to decide the gain. */
    private static final double BOUNDARY = 1 - 1e-9;

    private final ErrorMap map;
    private final Mechanism model;
    private final Funnel[] funnels;
    private final boolean withFeedforward;
    private final int[] lengths;
    private final double[] rows;
    private final double[] phi;
    private final double[] relativePhi;
    private final double[] inverseVelocity;
    private final double[] slip;
    private final double[] tabulated;
    private final double[][] widthSeries;
    private final double[] error;
    private final double[] share;
    private final double[] room;
    private final double[] pull;
    private final double[] last;
    private final double[] feedforward;
    private final double[] feedback;
    private final double[] levelErrors;
    private final double[] levelWidths;
    private final double[] chainErrors;
    private final double[] ratio = new double[1];
    private double lookedUp = Double.NaN;

    FunnelController(ErrorMap map, List<Funnel> funnels, boolean withFeedforward) {
        this.map = map;
        this.funnels = funnels.toArray(Funnel[]::new);
        this.withFeedforward = withFeedforward;
        int levels = funnels.size();
        model = map.model.copy();
        lengths = map.chains.stream().mapToInt(Chain::length).toArray();
        rows = Matrices.flat(map.rows(0));
        phi = new double[2 * model.signature().coordinates().size()];
        relativePhi = new double[phi.length];
        inverseVelocity = new double[phi.length / 2];
        slip = new double[phi.length / 2];
        tabulated = new double[map.table.channels()];
        widthSeries = new double[levels][];
        Arrays.setAll(widthSeries, level -> new double[Math.max(1, levels - 1 - level)]);
        error = new double[levels];
        share = new double[levels];
        room = new double[levels];
        pull = new double[levels];
        last = new double[lengths.length];
        feedforward = new double[lengths.length];
        feedback = new double[lengths.length];
        levelErrors = new double[levels];
        levelWidths = new double[levels];
        chainErrors = new double[map.rowCount() - lengths.length];
        // Loads the kernels now, so that the first step on hardware does not.
        measure(model.startingGuess(), new double[slip.length]);
    }

    /**
     * Computes the input from a measured state, without allocating. Near and beyond a funnel's boundary the gain is
     * held, so the input stays bounded and keeps its sign. A state that is not finite gets the feedforward alone.
     *
     * @return whether every error level is inside its funnel
     */
    @Override
    public boolean step(double t, double[] q, double[] v, double[] u) {
        return control(t, q, v, u, SATURATION) < 1;
    }

    @Override
    public boolean evaluate(double t, double[] q, double[] v, double[] u) {
        return control(t, q, v, u, BOUNDARY) < BOUNDARY;
    }

    /** Returns φ‖ē‖ of the last call. */
    public double funnelRatio() {
        return ratio[0];
    }

    @Override
    public Map<Quantity, double[]> signals() {
        return Map.of(
                Quantity.FEEDFORWARD,
                feedforward,
                Quantity.FEEDBACK,
                feedback,
                Quantity.FUNNEL_RATIO,
                ratio,
                Quantity.LEVEL_ERROR,
                levelErrors,
                Quantity.LEVEL_WIDTH,
                levelWidths,
                Quantity.NEW_OUTPUT_ERROR,
                chainErrors);
    }

    @Override
    public Optional<String> breach() {
        // An early level at its boundary drives the later ones to theirs, so the first is the cause.
        for (double threshold : new double[] {1, 0.9999, SATURATION}) {
            for (int level = 0; level < funnels.length; level++) {
                if (Math.abs(levelErrors[level]) >= threshold * levelWidths[level]) {
                    return Optional.of("error level " + level + (level == funnels.length - 1 ? " (ē)" : "") + " is "
                            + Text.brief(Math.abs(levelErrors[level])) + " where funnel " + (level + 1) + " of "
                            + funnels.length + " allows " + Text.brief(levelWidths[level]));
                }
            }
        }
        return Optional.empty();
    }

    /** Computes the input with the gains held from a share {@code limit} on. Returns the largest share of any level. */
    private double control(double t, double[] q, double[] v, double[] u, double limit) {
        int top = funnels.length - 1;
        if (t != lookedUp) {
            lookUp(t);
        }
        measure(q, v);
        Arrays.fill(levelErrors, 0);
        int row = 0;
        for (int chain = 0; chain < lengths.length; row += lengths[chain++]) {
            last[chain] = climb(chain, row, limit);
        }
        levelErrors[top] = Vectors.norm(last);
        ratio[0] = levelErrors[top] / levelWidths[top];
        double held = Math.min(ratio[0], limit);
        double gain = funnels[top].gain() / (1 - held * held) * (ratio[0] > limit ? limit / ratio[0] : 1);
        int m = last.length;
        for (int i = 0; i < m; i++) {
            double mixed = map.decoupling ? Vectors.dot(tabulated, row + m + i * m, last, 0, m) : last[i];
            feedback[i] = Double.isFinite(ratio[0]) ? -gain * mixed : 0;
            feedforward[i] = withFeedforward ? tabulated[row + i] : 0;
            u[i] = feedforward[i] + feedback[i];
        }
        double largest = ratio[0];
        for (int level = 0; level < top; level++) {
            largest = Math.max(largest, Math.abs(levelErrors[level]) / levelWidths[level]);
        }
        return largest;
    }

    /** Reads what depends on time alone. An integrator asks at the same time over and over. */
    private void lookUp(double t) {
        lookedUp = t;
        map.table.evaluate(t, 0, tabulated);
        for (int level = 0; level < funnels.length; level++) {
            funnels[level].series(t, widthSeries[level]);
            levelWidths[level] = widthSeries[level][0];
        }
        if (map.relative) {
            map.schedule.evaluate(t, 0, rows);
            map.inverse.velocity(t, inverseVelocity);
        }
    }

    private void measure(double[] q, double[] v) {
        model.normalForm(q, v, phi);
        if (map.relative) {
            Vectors.addScaled(v, -1, inverseVelocity, slip);
            model.normalForm(q, slip, relativePhi);
            int count = model.signature().internalCoordinates().size();
            System.arraycopy(relativePhi, phi.length - count, phi, phi.length - count, count);
        }
    }

    /** Takes one new output's error up through the levels. Returns its entry of ē. */
    private double climb(int chain, int firstRow, double limit) {
        int length = lengths[chain];
        int width = phi.length - map.firstColumn;
        double factorial = 1;
        for (int k = 0; k < length; factorial *= ++k) {
            double value = Vectors.dot(rows, (firstRow + k) * width, phi, map.firstColumn, width);
            error[k] = (value - tabulated[firstRow + k]) / factorial;
        }
        for (int level = 0; level < length - 1; level++) {
            chainErrors[firstRow - chain + level] = error[0];
            if (Math.abs(error[0]) > Math.abs(levelErrors[level])) {
                levelErrors[level] = error[0];
            }
            int terms = length - 1 - level;
            amplify(widthSeries[level], terms, limit);
            for (int k = 0; k < terms; k++) {
                error[k] = (k + 1) * error[k + 1] + funnels[level].gain() * pull[k];
            }
        }
        return error[0];
    }

    /** Computes the series of e / (1 − (e / width)²). */
    private void amplify(double[] width, int terms, double limit) {
        divide(error, width, terms, share);
        boolean held = Math.abs(share[0]) > limit;
        for (int k = 0; k < terms; k++) {
            double square = 0;
            for (int j = 0; j <= k && !held; j++) {
                square += share[j] * share[k - j];
            }
            room[k] = k > 0 ? -square : 1 - (held ? limit * limit : square);
        }
        divide(error, room, terms, pull);
    }

    private static void divide(double[] numerator, double[] denominator, int terms, double[] quotient) {
        double inverse = 1 / denominator[0];
        for (int k = 0; k < terms; k++) {
            double rest = numerator[k];
            for (int j = 1; j <= k; j++) {
                rest -= denominator[j] * quotient[k - j];
            }
            quotient[k] = rest * inverse;
        }
    }
}
