package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.reference.Signal;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.Optional;

/** The boundary 1/φ and the gain κ of one error level. Before t = 0 the boundary stays as it is at 0. Immutable. */
public final class Funnel {
    private static final String SETTING = "feedback.funnels";

    private final Signal width;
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

    private Funnel(Signal width, double gain, Optional<Decay> decay) {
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
        Signal width = (t, out) -> {
            double decaying = start == end ? 0 : (start - end) * Math.exp(-rate * t);
            out[0] = decaying + end;
            for (int k = 1; k < out.length; k++) {
                decaying *= -rate;
                out[k] = decaying;
            }
        };
        return new Funnel(width, gain, Optional.of(new Decay(start, end, rate)));
    }

    /** Returns a funnel with any positive boundary. It may be infinite at t = 0, where any error then fits. */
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

    /** Computes the boundary's Taylor coefficients at a time. The first is infinite where φ is zero. */
    void series(double t, double[] out) {
        width.derivatives(Math.max(0, t), out);
        if (t <= 0 && !Double.isFinite(out[0])) {
            out[0] = Double.POSITIVE_INFINITY;
        }
        if (t < 0 || !Vectors.finite(out)) {
            Arrays.fill(out, 1, out.length, 0);
        }
        double factorial = 1;
        for (int k = 2; k < out.length; k++) {
            factorial *= k;
            out[k] /= factorial;
        }
    }

    void requirePositiveUntil(double duration) {
        double[] value = new double[1];
        for (int i = 0; i <= 500 && decay.isEmpty(); i++) {
            series(duration * i / 500, value);
            if (!(value[0] > 0)) {
                throw new SetupException(
                        SETTING,
                        "A funnel's width is " + Text.brief(value[0]) + " at t = " + Text.brief(duration * i / 500)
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
