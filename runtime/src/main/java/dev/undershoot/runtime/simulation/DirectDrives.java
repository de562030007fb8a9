package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Mechanism;
import java.util.Arrays;

/**
 * The inputs that each act on one coordinate alone. A force on such a coordinate, as friction in a drive, can be given
 * to the model's own forward dynamics, which is several times faster than factoring M.
 */
final class DirectDrives {
    /** The dynamics is affine in u, so a large probe loses nothing, and keeps a difference clear of rounding. */
    private static final double PROBE = 0x1p20;

    private final Mechanism model;
    private final int n;
    private final int inputs;
    private final double[] inputMatrix;
    private final double[] loaded;
    private final double[] probed;

    /** For each coordinate, an input that was last seen to act on it alone, or −1. */
    private final int[] driveOf;

    DirectDrives(Mechanism model) {
        this.model = model;
        n = model.signature().coordinates().size();
        inputs = model.signature().inputs().size();
        inputMatrix = new double[n * inputs];
        loaded = new double[inputs];
        probed = new double[inputs];
        driveOf = new int[n];
        Arrays.fill(driveOf, -1);
    }

    /** Moves to a pose. Returns whether each coordinate with a positive level has a drive there. */
    boolean cover(double[] q, double[] levels) {
        model.inputMatrix(q, inputMatrix);
        for (int i = 0; i < n; i++) {
            if (levels[i] > 0 && (driveOf[i] < 0 || !drivesAlone(driveOf[i], i))) {
                driveOf[i] = inputs - 1;
                while (driveOf[i] >= 0 && !drivesAlone(driveOf[i], i)) {
                    driveOf[i]--;
                }
                if (driveOf[i] < 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the input that acts as u and some forces do together, in an array that the next call overwrites. */
    double[] withForces(double[] u, double[] forces) {
        System.arraycopy(u, 0, loaded, 0, inputs);
        for (int i = 0; i < n; i++) {
            if (forces[i] != 0) {
                loaded[driveOf[i]] += inputFor(i, forces[i]);
            }
        }
        return loaded;
    }

    /** Computes how a unit force on a coordinate changes v̇ and (μ, λ), from what the forward dynamics gave for u. */
    void mobility(
            int coordinate,
            double[] q,
            double[] v,
            double[] u,
            double[] a,
            double[] multipliers,
            double[] change,
            double[] reaction) {
        System.arraycopy(u, 0, probed, 0, inputs);
        probed[driveOf[coordinate]] += inputFor(coordinate, PROBE);
        model.forwardDynamics(q, v, probed, change, reaction);
        for (int i = 0; i < change.length; i++) {
            change[i] = (change[i] - a[i]) * (1 / PROBE);
        }
        for (int i = 0; i < reaction.length; i++) {
            reaction[i] = (reaction[i] - multipliers[i]) * (1 / PROBE);
        }
    }

    private double inputFor(int coordinate, double force) {
        return force / inputMatrix[coordinate * inputs + driveOf[coordinate]];
    }

    private boolean drivesAlone(int input, int coordinate) {
        for (int i = 0; i < n; i++) {
            if ((inputMatrix[i * inputs + input] != 0) != (i == coordinate)) {
                return false;
            }
        }
        return true;
    }
}
