package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.Chart;
import dev.undershoot.runtime.manifold.OutputGain;
import org.ejml.simple.SimpleMatrix;

/** Completes a state on the reference to a row (q, v, μ, λ, u) of the inverse. */
final class InputSolver {
    private final Chart chart;
    private final OutputGain gain;
    private final double[] highest;
    private final double[] u;
    private final double[] multipliers;

    InputSolver(Chart chart) {
        this.chart = chart;
        Signature signature = chart.model().signature();
        gain = new OutputGain(chart);
        highest = new double[chart.outputCount()];
        u = new double[highest.length];
        multipliers = new double[signature.multiplierCount()];
    }

    int width() {
        return chart.size() + multipliers.length + u.length;
    }

    /** Fills a row from a state and the reference's derivatives. Returns false if S is singular there. */
    boolean complete(double[] x, double[] jet, double[] row) {
        if (!gain.evaluate(x)) {
            return false;
        }
        for (int i = 0; i < highest.length; i++) {
            highest[i] = jet[chart.degree(i) * highest.length + i];
        }
        gain.solve(highest, u, multipliers);
        System.arraycopy(x, 0, row, 0, x.length);
        System.arraycopy(multipliers, 0, row, x.length, multipliers.length);
        System.arraycopy(u, 0, row, x.length + multipliers.length, u.length);
        return Vectors.finite(row);
    }

    /** Returns the sign of the last det S. */
    int orientation() {
        return gain.orientation();
    }

    /** Returns S at a state. */
    SimpleMatrix gainAt(double[] x) {
        gain.evaluate(x);
        return gain.matrix();
    }
}
