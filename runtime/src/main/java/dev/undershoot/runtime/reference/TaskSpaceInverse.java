package dev.undershoot.runtime.reference;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.GaussNewton;
import dev.undershoot.runtime.linalg.GaussNewton.Linearized;
import dev.undershoot.runtime.linalg.Lu;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.Assembly;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Turns a path of the task coordinates r(y) into one of the outputs. It walks the path once to stay on one branch.
 * Derivatives are exact: r⁽ᵏ⁾ is ∂r/∂y·y⁽ᵏ⁾ plus terms of lower order.
 */
final class TaskSpaceInverse {
    /** The walk takes at least so many strides, and gives up at this share of the longest. */
    private static final int FEWEST_STRIDES = 200;

    private static final double SHORTEST_STRIDE = 1e-7;

    /** In radians or metres: a Newton step after the first that is longer may be heading for another branch. */
    private static final double LONGEST_CORRECTION = 0.05;

    private static final int ITERATIONS = 20;

    private static final int STARTS = 8;

    private final Mechanism model;
    private final Curve curve;
    private final int m;
    private final double[] wanted;
    private final double[] reached;
    private final double[] jacobian;
    private final double[] y;
    private final double[] step;
    private final Lu lu;
    private final TreeMap<Double, double[]> visited = new TreeMap<>();
    private final int orientation;

    /** Takes the highest derivative that the curve gives. */
    TaskSpaceInverse(Mechanism model, Curve curve, int curveOrder) {
        this.model = model;
        this.curve = curve;
        m = model.signature().outputs().size();
        wanted = new double[m * (curveOrder + 1)];
        reached = new double[m * (order(model) + 1)];
        jacobian = new double[m * m];
        y = new double[m];
        step = new double[m];
        lu = new Lu(m);
        findStart();
        orientation = lu.orientation();
        double[] jet = new double[reached.length];
        differentiate(jet);
        visited.put(0.0, jet);
    }

    /** Returns the highest derivative of y that can be had. The first needs only ∂r/∂y, which every model gives. */
    static int order(Mechanism model) {
        return Math.max(1, model.signature().highestDegree());
    }

    /** Walks the path up to a time, in steps short enough for Newton's method to keep the branch. */
    void walk(double end) {
        double[] stops = curve.breakpoints();
        double longest = end / FEWEST_STRIDES;
        double stride = longest;
        for (double t = visited.lastKey(); t < end; t = visited.lastKey()) {
            double next = Math.min(end, t + stride);
            for (double stop : stops) {
                next = stop > t ? Math.min(next, stop) : next;
            }
            double[] jet = new double[reached.length];
            if (solve(next, jet)) {
                visited.put(next, jet);
                stride = Math.min(longest, 2 * stride);
            } else if (next - t > SHORTEST_STRIDE * longest) {
                stride = (next - t) / 2;
            } else {
                throw unreachable(next);
            }
        }
    }

    void derivatives(double t, double[] out) {
        if (!solve(t, out)) {
            throw unreachable(t);
        }
    }

    private boolean solve(double t, double[] out) {
        curve.derivatives(t, wanted);
        Map.Entry<Double, double[]> before = Objects.requireNonNull(visited.floorEntry(t + 0.0));
        double[] known = before.getValue();
        double elapsed = t - before.getKey();
        for (int i = 0; i < m; i++) {
            double bend = known.length > 2 * m ? known[2 * m + i] : 0;
            y[i] = known[i] + elapsed * (known[m + i] + elapsed * bend / 2);
        }
        if (!converge() || lu.orientation() != orientation) {
            return false;
        }
        differentiate(out);
        return Vectors.finite(out);
    }

    private boolean converge() {
        double limit = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            model.taskSpace(y, step, jacobian);
            if (!lu.factor(jacobian)) {
                return false;
            }
            Vectors.addScaled(wanted, -1, step, step);
            lu.solve(step);
            Vectors.addScaled(y, 1, step, y);
            double length = Vectors.largest(step);
            if (length <= 1e-12 * (1 + Vectors.largest(y))) {
                return true;
            } else if (!(length < limit)) {
                return false;
            }
            limit = Math.min(LONGEST_CORRECTION, length / 2);
        }
        return false;
    }

    private void differentiate(double[] out) {
        Arrays.fill(out, 0);
        System.arraycopy(y, 0, out, 0, m);
        for (int first = m; first < out.length; first += m) {
            model.taskSpaceDerivatives(out, reached);
            for (int i = 0; i < m; i++) {
                step[i] = wanted[first + i] - reached[first + i];
            }
            lu.solve(step);
            System.arraycopy(step, 0, out, first, m);
        }
    }

    private void findStart() {
        curve.derivatives(0, wanted);
        State operating = new Assembly(model).operatingPoint();
        for (int attempt = 0; attempt < STARTS; attempt++) {
            model.outputs(operating.q(), operating.v(), y);
            // The operating point may be singular, as a stretched arm is.
            System.arraycopy(Vectors.beside(y, (attempt % 2 == 0 ? -0.1 : 0.1) * attempt), 0, y, 0, m);
            if (GaussNewton.solve(this::miss, y, Matrices.range(0, m)) && converge()) {
                return;
            }
        }
        throw unreachable(0);
    }

    private Linearized miss(double[] outputs) {
        Linearized miss = new Linearized(new double[m], new double[m * m]);
        model.taskSpace(outputs, miss.residuals(), miss.jacobian());
        Vectors.addScaled(miss.residuals(), -1, wanted, miss.residuals());
        return miss;
    }

    private NoSolutionException unreachable(double t) {
        Signature signature = model.signature();
        return new NoSolutionException(
                curve.goal(t) + " is out of reach: at t = " + Text.brief(t) + " s, with "
                        + Text.assignments(signature.taskSpace(), wanted)
                        + ", it meets the edge of what the outputs can give",
                "Keep the path inside the workspace");
    }
}
