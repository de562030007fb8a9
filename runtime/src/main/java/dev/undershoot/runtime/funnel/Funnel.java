package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.reference.Signal;
import dev.undershoot.runtime.stages.FunnelLevel;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The boundary 1/φ and the gain κ of one error level. Before t = 0 the boundary stays as it is at 0. Immutable. */
public final class Funnel {
    private static final String SETTING = "feedback.funnels";

    /** A tabulated width has its panels halved until a cubic would miss by this share. The quartics miss by far less. */
    private static final double SMOOTH = 1e-7;

    private static final int FIRST_PANELS = 32;

    /** A pole or a corner is never smooth, and is bracketed instead. */
    private static final int MOST_HALVINGS = 24;

    private static final int MOST_PANELS = 4000;

    /** A width is checked for its sign at so many times after 0. */
    private static final int LOOKS = 500;

    /** The boundary, unless it is a decay. */
    private final @Nullable Signal width;

    private final double gain;
    private final Optional<Decay> decay;

    /**
     * The boundary (start − end)·exp(−rate·t) + end.
     *
     * @param start the boundary up to t = 0
     * @param end the boundary in the long run
     * @param rate how fast it goes from one to the other, in 1/s
     */
    public record Decay(double start, double end, double rate) {}

    private Funnel(@Nullable Signal width, double gain, Optional<Decay> decay) {
        this.width = width;
        this.gain = requirePositive("gain", gain);
        this.decay = decay;
    }

    /** Returns the funnel with the boundary (start − end)·exp(−rate·t) + end. */
    public static Funnel exponential(double start, double end, double rate, double gain) {
        requirePositive("start", start);
        requirePositive("end", end);
        if (rate != 0) {
            requirePositive("rate", rate);
        }
        return new Funnel(null, gain, Optional.of(new Decay(start, end, rate)));
    }

    /**
     * Returns a funnel with any positive boundary. It may be infinite at t = 0, where any error then fits. A law keeps it
     * as a table over the run, and holds its last value.
     */
    public static Funnel of(Signal width, double gain) {
        return new Funnel(width, gain, Optional.empty());
    }

    /** Returns κ. */
    public double gain() {
        return gain;
    }

    /** Returns the boundary's figures, if it is exponential. */
    public Optional<Decay> decay() {
        return decay;
    }

    /** Returns the funnel as a law keeps it, with so many Taylor coefficients. A signal is tabulated over the run. */
    FunnelLevel level(int terms, double duration) {
        if (width == null) {
            Decay figures = decay.orElseThrow();
            return new FunnelLevel.Exponential(gain, figures.start(), figures.end(), figures.rate());
        }
        Signal signal = width;
        requirePositiveUntil(signal, duration);
        double[] edges = IntStream.rangeClosed(0, FIRST_PANELS)
                .mapToDouble(i -> duration * i / FIRST_PANELS)
                .toArray();
        for (int halvings = 0; ; halvings++) {
            PanelTable table = PanelTable.tabulate(edges, terms, (point, t, row) -> reciprocalSeries(signal, t, row));
            double[] coarse = edges;
            edges = DoubleStream.concat(
                            Arrays.stream(coarse),
                            IntStream.range(0, table.panels())
                                    .filter(panel -> isRough(table, panel))
                                    .mapToDouble(panel -> (coarse[panel] + coarse[panel + 1]) / 2))
                    .sorted()
                    .toArray();
            if (edges.length == coarse.length || halvings == MOST_HALVINGS || edges.length > MOST_PANELS) {
                return new FunnelLevel.Tabulated(gain, table, duration);
            }
        }
    }

    private static boolean isRough(PanelTable table, int panel) {
        double[] middle = table.values(panel, 2, 0, table.channels());
        return IntStream.range(0, middle.length)
                .anyMatch(k -> Math.abs(table.fourthDifference(panel, k)) > SMOOTH * Vectors.largest(middle, 0, k + 1));
    }

    /** Computes the Taylor coefficients of φ. */
    private static void reciprocalSeries(Signal width, double t, double[] phi) {
        double[] boundary = new double[phi.length];
        series(width, t, boundary);
        for (int k = 0; k < phi.length; k++) {
            double rest = k == 0 ? 1 : 0;
            for (int j = 1; j <= k; j++) {
                rest -= boundary[j] * phi[k - j];
            }
            phi[k] = rest / boundary[0];
        }
    }

    /** Computes the boundary's Taylor coefficients at a time. The first is infinite where φ is zero. */
    private static void series(Signal width, double t, double[] out) {
        width.derivatives(Math.max(0, t), out);
        if (t <= Double.MIN_VALUE && !Double.isFinite(out[0])) {
            out[0] = Double.POSITIVE_INFINITY;
        }
        if (!Vectors.finite(out)) {
            Arrays.fill(out, 1, out.length, 0);
        }
        double factorial = 1;
        for (int k = 2; k < out.length; k++) {
            factorial *= k;
            out[k] /= factorial;
        }
    }

    private static void requirePositiveUntil(Signal width, double duration) {
        double[] value = new double[1];
        for (int i = 0; i <= LOOKS; i++) {
            double t = duration * i / LOOKS;
            series(width, t, value);
            if (!(value[0] > 0)) {
                throw new SetupException(
                        SETTING,
                        "A funnel's width is " + Text.brief(value[0]) + " at t = " + Text.brief(t)
                                + " s. It must stay positive");
            }
        }
    }

    String yaml() {
        return decay.map(d -> "{start: " + Text.exact(d.start()) + ", end: " + Text.exact(d.end()) + ", rate: "
                                + Text.exact(d.rate()))
                        .orElse("{width: AS_GIVEN")
                + ", gain: " + Text.exact(gain) + "}";
    }

    private static double requirePositive(String key, double value) {
        if (!(value > 0) || Double.isInfinite(value)) {
            throw new SetupException(SETTING, "A funnel's " + key + " is " + value + ". Give a positive number");
        }
        return value;
    }
}
