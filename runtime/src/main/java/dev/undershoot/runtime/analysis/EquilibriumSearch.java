package dev.undershoot.runtime.analysis;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.GaussNewton;
import dev.undershoot.runtime.linalg.GaussNewton.Linearized;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.OrderedSchur;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.Chart;
import dev.undershoot.runtime.manifold.OutputGain;
import dev.undershoot.runtime.manifold.Relaxation;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;

/** Brings the outputs to constant values, and then the internal dynamics to rest. */
final class EquilibriumSearch {
    private static final int RESTARTS = 12;
    private static final int ITERATIONS = 100;

    /** Short steps find the nearest equilibrium, not one a turn away. Long travel earns longer ones. */
    private static final double FIRST_STEP = 0.3;

    /** S has vanished in a direction where it is below this share of its value nearby. */
    private static final double VANISHED = 0.01;

    private final Chart chart;
    private final Signature signature;
    private final double[] y;
    private final double[] target;

    EquilibriumSearch(Chart chart, double[] y) {
        this.chart = chart;
        this.y = y;
        signature = chart.model().signature();
        target = new double[chart.size()];
        for (int i = 0; i < y.length; i++) {
            target[chart.outputRow(i)] = y[i];
        }
    }

    double[] from(double[] guess) {
        double[] x = guess.clone();
        aim(chart.eta(guess));
        if (!chart.follow(target, x)) {
            x = reachFreely(guess);
        }
        settle(x);
        return x;
    }

    /** The straight way may start at a singular pose or cross one, so this lets every state move. */
    private double[] reachFreely(double[] guess) {
        Random random = new Random(1);
        int rows = chart.etaRow();
        boolean inReach = false;
        for (int attempt = 0; attempt < RESTARTS; attempt++) {
            double[] x = guess.clone();
            // Later attempts also try velocities, for an output that only a steady speed can hold.
            for (int i = 0; i < (attempt < RESTARTS / 2 ? x.length / 2 : x.length); i++) {
                x[i] += 0.05 * attempt * random.nextGaussian();
            }
            boolean reached = GaussNewton.solve(
                    z -> {
                        chart.evaluate(z);
                        return new Linearized(
                                Arrays.copyOf(Vectors.difference(chart.phi(z), target), rows),
                                Arrays.copyOf(chart.jacobian(), rows * z.length));
                    },
                    x,
                    Matrices.range(0, x.length));
            aim(chart.eta(x));
            if (reached && chart.solve(target, x)) {
                return x;
            }
            inReach |= reached;
        }
        if (inReach) {
            throw singularAtRest();
        }
        throw new NoSolutionException(
                "The mechanism cannot hold " + Text.assignments(signature.outputs(), y)
                        + ": that is out of reach, or Γ is singular there",
                "Move the reference, or change the starting guess");
    }

    private void settle(double[] x) {
        double lastLength = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < ITERATIONS && chart.linearize(x); iteration++) {
            Relaxation relaxation = new Relaxation(chart);
            double[] step = Matrices.times(relaxation.inverse(), chart.etaDot());
            double length = relaxation.inStateUnits(step);
            // Steps that are tiny and no longer shrink are rounding.
            if (length < 1e-15 || (length < 1e-8 && length > lastLength / 2)) {
                if (relaxation.steady(chart.etaDot()) || mayDrift()) {
                    return;
                }
                break;
            }
            lastLength = length;
            double share = Math.min(1, FIRST_STEP * Math.pow(1.3, Math.max(0, iteration - 10)) / length);
            double[] eta = chart.eta(x);
            Vectors.addScaled(eta, -share, step, eta);
            aim(eta);
            if (!chart.follow(target, x)) {
                break;
            }
        }
        int restless = Vectors.indexOfLargest(chart.etaDot());
        if (losesGain(x)) {
            throw singularAtRest();
        }
        throw new NoSolutionException(
                "No equilibrium holds " + Text.assignments(signature.outputs(), y)
                        + ": the internal coordinate "
                        + signature.internalCoordinates().get(restless)
                        + " does not come to rest",
                "Check the springs, or give a starting guess nearer to the equilibrium");
    }

    /** Tells whether S has all but vanished in some direction, against a state beside x. */
    private boolean losesGain(double[] x) {
        OutputGain gain = new OutputGain(chart);
        if (!gain.evaluate(Vectors.beside(x, 0.2))) {
            return false;
        }
        SimpleMatrix nearby = gain.matrix();
        return !gain.evaluate(x)
                || OrderedSchur.eigenvalues(nearby.solve(gain.matrix())).stream()
                        .anyMatch(share -> share.norm() < VANISHED);
    }

    private NoSolutionException singularAtRest() {
        return new NoSolutionException(
                "Γ is singular at rest with " + Text.assignments(signature.outputs(), y) + ": the relative degree "
                        + signature.relativeDegree() + " holds only away from that state",
                "Choose outputs that the inputs reach at rest, start at another pose, or give an initial speed");
    }

    /** A velocity output or a driven velocity constraint keeps some coordinate moving. */
    private boolean mayDrift() {
        int n = chart.size() / 2;
        for (int i = 0; i < y.length; i++) {
            if (Vectors.largest(chart.jacobian(), chart.outputRow(i) * 2 * n + n, n) > 0) {
                return true;
            }
        }
        return !signature.velocityConstraints().isEmpty();
    }

    private void aim(double[] eta) {
        System.arraycopy(eta, 0, target, chart.etaRow(), eta.length);
    }
}
