package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;

/**
 * The inputs that each act on one coordinate alone. A force on such a coordinate, as friction in a drive, can be given
 * to the model's own forward dynamics, which is several times faster than factoring M.
 */
final class DirectDrives {
    /** The dynamics is affine in u, so a large probe loses nothing, and keeps a difference clear of rounding. */
    private static final double PROBE = 0x1p20;

    private final Mechanism model;
    private final int inputs;
    private final double[] inputMatrix;
    private final double[] loaded;
    private final double[] probed;

    /** For each coordinate, an input that was last seen to act on it alone, or −1. */
    private final int[] driveOf;

    DirectDrives(Mechanism model) {
        this.model = model;
        int n = model.signature().coordinates().size();
        inputs = model.signature().inputs().size();
        inputMatrix = new double[n * inputs];
        loaded = new double[inputs];
        probed = new double[inputs];
        driveOf = new int[n];
        Arrays.fill(driveOf, -1);
    }

    /** Moves to a pose, and starts from an input without any force. */
    void begin(double[] q, double[] u) {
        model.inputMatrix(q, inputMatrix);
        Vectors.copy(u, loaded);
    }

    /** Adds a force on a coordinate to the input. Returns false if the coordinate has no drive at this pose. */
    boolean add(int coordinate, double force) {
        int drive = driveOf[coordinate];
        if (drive < 0 || !drivesAlone(drive, coordinate)) {
            drive = inputs - 1;
            while (drive >= 0 && !drivesAlone(drive, coordinate)) {
                drive--;
            }
            driveOf[coordinate] = drive;
        }
        if (drive >= 0 && force != 0) {
            loaded[drive] += force / inputMatrix[coordinate * inputs + drive];
        }
        return drive >= 0;
    }

    /** Returns the input that acts as u and the forces do together, in an array that {@link #begin} overwrites. */
    double[] loaded() {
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
        int drive = driveOf[coordinate];
        Vectors.copy(u, probed);
        probed[drive] += PROBE / inputMatrix[coordinate * inputs + drive];
        model.forwardDynamics(q, v, probed, change, reaction);
        for (int i = 0; i < change.length; i++) {
            change[i] = (change[i] - a[i]) * (1 / PROBE);
        }
        for (int i = 0; i < multipliers.length; i++) {
            reaction[i] = (reaction[i] - multipliers[i]) * (1 / PROBE);
        }
    }

    private boolean drivesAlone(int input, int coordinate) {
        double[] matrix = inputMatrix;
        int stride = inputs;
        int own = coordinate * stride + input;
        for (int at = input; at < matrix.length; at += stride) {
            if (matrix[at] != 0 && at != own) {
                return false;
            }
        }
        return matrix[own] != 0;
    }
}
