package dev.undershoot.runtime.manifold;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Lu;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/** The law y⁽ʳ⁾ = b + S u at one state at a time, with the constraint forces eliminated. */
public final class OutputGain {
    /** A probe is lost if its acceleration is below this share of that without input. */
    private static final double LOST = 1e-2;

    /** A lost probe grows by this factor, so many times at one state, up to a size that is still far from overflow. */
    private static final double GROWTH = 1024;

    private static final int MOST_GROWTHS = 3;

    private static final double LARGEST_PROBE = 1e30;

    private final Chart chart;
    private final Mechanism model;
    private final int n;
    private final int m;
    private final double[] q;
    private final double[] v;
    private final double[] u;
    private final double[] probes;
    private final double[] drift;
    private final double[] gain;
    private final double[][] accelerations;
    private final double[][] multipliers;
    private final Lu lu;

    public OutputGain(Chart chart) {
        this.chart = chart;
        model = chart.model();
        n = chart.size() / 2;
        m = chart.outputCount();
        q = new double[n];
        v = new double[n];
        u = new double[m];
        probes = new double[m];
        Arrays.fill(probes, 1);
        drift = new double[m];
        gain = new double[m * m];
        accelerations = new double[m + 1][n];
        multipliers = new double[m + 1][model.signature().multiplierCount()];
        lu = new Lu(m);
    }

    /** Evaluates b and S at x. Returns false if S is singular. */
    public boolean evaluate(double[] x) {
        chart.evaluate(x);
        Vectors.split(x, q, v);
        model.forwardDynamics(q, v, u, accelerations[m], multipliers[m]);
        for (int k = 0; k < m; k++) {
            respond(k);
        }
        for (int i = 0; i < m; i++) {
            int row = (chart.outputRow(i + 1) - 1) * 2 * n;
            drift[i] = Vectors.dot(chart.jacobian(), row, v, 0, n)
                    + Vectors.dot(chart.jacobian(), row + n, accelerations[m], 0, n);
            for (int k = 0; k < m; k++) {
                gain[i * m + k] = Vectors.dot(chart.jacobian(), row + n, accelerations[k], 0, n) / probes[k];
            }
        }
        return lu.factor(gain);
    }

    /** Returns S. */
    public SimpleMatrix matrix() {
        return Matrices.of(m, m, gain);
    }

    /** Returns the sign of det S. */
    public int orientation() {
        return lu.orientation();
    }

    /** Computes the input and the multipliers that give the outputs these highest derivatives. */
    public void solve(double[] highest, double[] input, double[] reactions) {
        Vectors.addScaled(highest, -1, drift, input);
        lu.solve(input);
        System.arraycopy(multipliers[m], 0, reactions, 0, reactions.length);
        for (int k = 0; k < m; k++) {
            Vectors.addScaled(reactions, input[k] / probes[k], multipliers[k], reactions);
        }
    }

    /** The dynamics are affine in u, so a difference is exact if the probe is not lost in the other forces. */
    private void respond(int input) {
        for (int tries = 0; tries <= MOST_GROWTHS; tries++) {
            u[input] = probes[input];
            model.forwardDynamics(q, v, u, accelerations[input], multipliers[input]);
            u[input] = 0;
            Vectors.addScaled(accelerations[input], -1, accelerations[m], accelerations[input]);
            Vectors.addScaled(multipliers[input], -1, multipliers[m], multipliers[input]);
            boolean lost = Vectors.largest(accelerations[input]) < LOST * Vectors.largest(accelerations[m]);
            if (!lost || tries == MOST_GROWTHS || probes[input] > LARGEST_PROBE) {
                return;
            }
            probes[input] *= GROWTH;
        }
    }
}
