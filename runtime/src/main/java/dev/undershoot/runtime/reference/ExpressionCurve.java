package dev.undershoot.runtime.reference;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One signal for each component, searched for jumps. */
final class ExpressionCurve implements Curve {
    private static final String SETTING = "reference.expressions";

    /** A change that the next derivative does not explain is a jump if it is above this share of the swing. */
    private static final double JUMP = 1e-4;

    /** A bend that is still a jump after so many halvings is too sharp for any mesh. */
    private static final int HALVINGS = 26;

    private final List<String> names;
    private final List<Signal> signals;
    private final List<Integer> degrees;
    private final int order;
    private final double[] probes;
    private @Nullable Jump jump;

    ExpressionCurve(List<String> names, List<Signal> signals, List<Integer> degrees, int order, double duration) {
        this.names = names;
        this.signals = signals;
        this.degrees = degrees;
        this.order = order;
        probes = Curve.evenCheckpoints(duration);
        for (int i = 0; i < signals.size(); i++) {
            findJump(i);
        }
    }

    @Override
    public void derivatives(double t, double[] out) {
        for (int i = 0; i < signals.size(); i++) {
            double[] jet = jet(i, t);
            for (int k = 0; k <= order; k++) {
                out[k * signals.size() + i] = k < jet.length ? jet[k] : 0;
            }
        }
    }

    @Override
    public double[] checkpoints() {
        return probes;
    }

    @Override
    public Optional<Jump> roughness() {
        return Optional.ofNullable(jump);
    }

    private double[] jet(int component, double t) {
        double[] jet = new double[degrees.get(component) + 1];
        signals.get(component).derivatives(t, jet);
        if (!Vectors.finite(jet)) {
            int k = 0;
            while (Double.isFinite(jet[k])) {
                k++;
            }
            throw tooRough(names.get(component), degrees.get(component), k, "is not finite at t = " + Text.brief(t));
        }
        return jet;
    }

    /** Where a derivative changes by more than the next one explains, bisection tells a jump from a sharp bend. */
    private void findJump(int component) {
        double[][] jets = Arrays.stream(probes).mapToObj(t -> jet(component, t)).toArray(double[][]::new);
        for (int k = 0; k < degrees.get(component); k++) {
            double size = 0;
            for (double[] jet : jets) {
                size = Math.max(size, Math.abs(jet[k] - jets[0][k]) + 1e-6 * Math.abs(jet[k]));
            }
            for (int j = 0; j + 1 < probes.length && jump == null; j++) {
                if (unexplained(jets[j], jets[j + 1], k, probes[1]) > JUMP * size) {
                    bisect(component, k, probes[j], probes[j + 1], JUMP * size);
                }
            }
        }
    }

    private void bisect(int component, int k, double start, double end, double threshold) {
        double from = start;
        double to = end;
        for (int halvings = 0; halvings < HALVINGS; halvings++) {
            double middle = (from + to) / 2;
            double left = unexplained(jet(component, from), jet(component, middle), k, middle - from);
            double right = unexplained(jet(component, middle), jet(component, to), k, to - middle);
            if (Math.max(left, right) <= threshold) {
                return;
            } else if (right > left) {
                from = middle;
            } else {
                to = middle;
            }
        }
        jump = new Jump(names.get(component), k, from, degrees.get(component));
    }

    private static double unexplained(double[] from, double[] to, int k, double span) {
        return Math.abs(to[k] - from[k] - span * (from[k + 1] + to[k + 1]) / 2);
    }

    static SetupException tooRough(String name, int degree, int k, String fault) {
        return new SetupException(
                SETTING + "." + name,
                "The reference for " + name + " is too rough: its "
                        + (k == 0 ? "value " : "derivative of order " + k + " ") + fault + ". With relative degree "
                        + degree + " the input needs its derivative of order " + degree
                        + " to be bounded. Use a smoother expression, or waypoints");
    }
}
