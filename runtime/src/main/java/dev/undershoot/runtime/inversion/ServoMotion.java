package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.bvp.Collocation;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.manifold.Chart;
import dev.undershoot.runtime.reference.OutputPath;
import java.util.Arrays;

/**
 * The internal dynamics η̇ = F(t, η) while the outputs follow the reference, at the points of a mesh. Each point keeps
 * its whole state, from which Φ is inverted the next time.
 */
final class ServoMotion implements Collocation.Field {
    final double[] edges;
    final double[] times;
    final double[][] states;
    final double[][] eta;
    private final Chart chart;
    private final double[][] jets;
    private final double[] target;
    private final double[] kept;
    private double speed = 1;
    private int trouble = -1;

    ServoMotion(Chart chart, OutputPath path, double[] edges) {
        this.chart = chart;
        this.edges = edges;
        times = PanelTable.points(edges);
        states = new double[times.length][chart.size()];
        eta = new double[times.length][chart.etaSize()];
        jets = new double[times.length][];
        Arrays.setAll(jets, point -> path.derivatives(times[point]));
        target = new double[chart.size()];
        kept = new double[chart.size()];
    }

    /** Plays the path at a share of its speed. In slow motion the solution is near the path's equilibria. */
    void playAt(double share) {
        speed = share;
    }

    /** Returns Φ at a point as far as the reference fixes it, in an array that the next call overwrites. */
    double[] target(int point) {
        int m = chart.outputCount();
        for (int i = 0; i < m; i++) {
            double factor = 1;
            for (int k = 0; k < chart.degree(i); k++, factor *= speed) {
                target[chart.outputRow(i) + k] = factor * jets[point][k * m + i];
            }
        }
        return target;
    }

    /** Moves a point's state to the given η. Returns false if Φ has no inverse on the way. */
    boolean place(int point, double[] internal) {
        System.arraycopy(internal, 0, target(point), chart.etaRow(), internal.length);
        boolean placed = chart.follow(target, states[point]);
        trouble = placed ? trouble : point;
        return placed;
    }

    /** Returns the last point that could not be placed, or -1. */
    int trouble() {
        return trouble;
    }

    /** Returns the reference's derivatives at a point. */
    double[] jet(int point) {
        return jets[point];
    }

    /** Starts a point from another one's state. */
    void copy(int from, int to) {
        System.arraycopy(states[from], 0, states[to], 0, states[to].length);
        System.arraycopy(eta[from], 0, eta[to], 0, eta[to].length);
    }

    @Override
    public boolean evaluate(int point, double[] internal, double[] rate, double[] jacobian) {
        System.arraycopy(states[point], 0, kept, 0, kept.length);
        if (!place(point, internal)) {
            // A shorter step will be tried, and it starts better from here than from the edge of the domain.
            System.arraycopy(kept, 0, states[point], 0, kept.length);
            return false;
        }
        chart.internalJacobian(jacobian);
        for (int i = 0; i < rate.length; i++) {
            rate[i] = chart.etaDot()[i] / speed;
        }
        for (int i = 0; i < jacobian.length && speed != 1; i++) {
            jacobian[i] /= speed;
        }
        return true;
    }
}
