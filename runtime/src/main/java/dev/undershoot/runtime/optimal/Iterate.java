package dev.undershoot.runtime.optimal;

import dev.undershoot.runtime.linalg.Intervals;
import java.util.Arrays;

/**
 * A motion on a mesh, which need not meet the equations yet: the state and the input at each node, and the
 * accelerations at the three Radau points of each interval. Inputs are linear between the nodes.
 */
final class Iterate {
    final double[] times;
    final double[][] states;
    final double[][] inputs;
    final double[][] accelerations;

    Iterate(double[] times, int coordinates, int inputCount) {
        this.times = times;
        states = new double[times.length][2 * coordinates];
        inputs = new double[times.length][inputCount];
        accelerations = new double[times.length - 1][Radau3.POINTS * coordinates];
    }

    int intervals() {
        return times.length - 1;
    }

    int coordinates() {
        return states[0].length / 2;
    }

    double width(int interval) {
        return times[interval + 1] - times[interval];
    }

    /** Returns the state on an interval's collocation polynomial, at a share of its width. */
    double[] state(int interval, double share) {
        double[] x = new double[states[0].length];
        Radau3.advance(states[interval], accelerations[interval], width(interval), Radau3.integrals(share), x);
        return x;
    }

    double[] input(int interval, double share) {
        double[] u = new double[inputs[0].length];
        Arrays.setAll(u, j -> inputs[interval][j] + share * (inputs[interval + 1][j] - inputs[interval][j]));
        return u;
    }

    double[] inputAt(double t) {
        int k = Intervals.at(times, t);
        return input(k, (t - times[k]) / width(k));
    }

    /** Returns how far each input moves from its first value. */
    double[] inputSwings() {
        return swings(inputs);
    }

    /** Returns how far each entry of (q, v) moves from its first value. */
    double[] stateSwings() {
        return swings(states);
    }

    /** Returns the same motion on another mesh of the same span. */
    Iterate on(double[] mesh) {
        int n = coordinates();
        Iterate moved = new Iterate(mesh, n, inputs[0].length);
        for (int k = 0; k < mesh.length; k++) {
            int from = Intervals.at(times, mesh[k]);
            moved.states[k] = state(from, (mesh[k] - times[from]) / width(from));
            moved.inputs[k] = inputAt(mesh[k]);
            for (int point = 0; point < Radau3.POINTS && k < moved.intervals(); point++) {
                double t = mesh[k] + Radau3.share(point) * moved.width(k);
                from = Intervals.at(times, Math.nextDown(t));
                double[] a = Radau3.acceleration(accelerations[from], (t - times[from]) / width(from));
                System.arraycopy(a, 0, moved.accelerations[k], point * n, n);
            }
        }
        return moved;
    }

    /** Returns a new iterate at a share of the way to another on the same mesh. */
    Iterate towards(Iterate other, double share) {
        Iterate between = new Iterate(times, coordinates(), inputs[0].length);
        blend(states, other.states, share, between.states);
        blend(inputs, other.inputs, share, between.inputs);
        blend(accelerations, other.accelerations, share, between.accelerations);
        return between;
    }

    private static void blend(double[][] from, double[][] to, double share, double[][] out) {
        for (int k = 0; k < out.length; k++) {
            for (int i = 0; i < out[k].length; i++) {
                out[k][i] = to[k][i] + (1 - share) * (from[k][i] - to[k][i]);
            }
        }
    }

    private static double[] swings(double[][] rows) {
        double[] swings = new double[rows[0].length];
        for (double[] row : rows) {
            for (int i = 0; i < row.length; i++) {
                swings[i] = Math.max(swings[i], Math.abs(row[i] - rows[0][i]));
            }
        }
        return swings;
    }
}
