package dev.undershoot.runtime.reference;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;

/** One signal for each component, checked to be smooth enough. */
final class ExpressionCurve implements Curve {
    private static final String SETTING = "reference.expressions";
    private static final int PROBES = 1009;

    private final List<String> names;
    private final List<Signal> signals;
    private final List<Integer> degrees;
    private final int order;
    private final double[] probes = new double[PROBES + 1];

    ExpressionCurve(List<String> names, List<Signal> signals, List<Integer> degrees, int order, double duration) {
        this.names = names;
        this.signals = signals;
        this.degrees = degrees;
        this.order = order;
        Arrays.setAll(probes, j -> duration * j / PROBES);
        for (int i = 0; i < signals.size(); i++) {
            requireSmooth(i);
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

    private double[] jet(int component, double t) {
        double[] jet = new double[degrees.get(component) + 1];
        signals.get(component).derivatives(t, jet);
        if (!Vectors.finite(jet)) {
            int k = 0;
            while (Double.isFinite(jet[k])) {
                k++;
            }
            throw tooRough(component, k, "is not finite at t = " + Text.brief(t));
        }
        return jet;
    }

    /** Where a derivative changes by more than the next one explains, bisection tells a jump from a sharp bend. */
    private void requireSmooth(int component) {
        double[][] jets = Arrays.stream(probes).mapToObj(t -> jet(component, t)).toArray(double[][]::new);
        for (int k = 0; k < degrees.get(component); k++) {
            double size = 0;
            for (double[] jet : jets) {
                size = Math.max(size, Math.abs(jet[k] - jets[0][k]) + 1e-6 * Math.abs(jet[k]));
            }
            for (int j = 0; j < PROBES; j++) {
                if (unexplained(jets[j], jets[j + 1], k, probes[1]) > 1e-4 * size) {
                    bisect(component, k, probes[j], probes[j + 1], 1e-4 * size);
                }
            }
        }
    }

    private void bisect(int component, int k, double start, double end, double threshold) {
        double from = start;
        double to = end;
        for (int halvings = 0; halvings < 26; halvings++) {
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
        throw tooRough(component, k, "jumps at t = " + Text.brief(from));
    }

    private static double unexplained(double[] from, double[] to, int k, double span) {
        return Math.abs(to[k] - from[k] - span * (from[k + 1] + to[k + 1]) / 2);
    }

    private SetupException tooRough(int component, int k, String fault) {
        int degree = degrees.get(component);
        return new SetupException(
                SETTING + "." + names.get(component),
                "The reference for " + names.get(component) + " is too rough: its "
                        + (k == 0 ? "value " : "derivative of order " + k + " ") + fault + ". With relative degree "
                        + degree + " the input needs its derivative of order " + degree
                        + " to be bounded. Use a smoother expression, or waypoints");
    }
}
