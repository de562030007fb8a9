package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.SaddlePoint;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;

/**
 * How further generalised forces change v̇ and (μ, λ) at one state. Where each of them acts just as an input does, as
 * friction in a drive, the model's own forward dynamics gives that several times faster than factoring M here.
 */
final class ForceResponse {
    private final Mechanism model;
    private final int n;
    private final int inputs;
    private final int nonholonomic;
    private final SaddlePoint system;
    private final double[] mass;
    private final double[] rows;
    private final double[] positionRows;
    private final double[] inputMatrix;
    private final double[] unused;
    private final double[] changedInput;
    private final double[] baseAcceleration;
    private final double[] baseMultipliers;

    /** For each coordinate, an input that was last seen to act on it alone, or −1. */
    private final int[] driveOf;

    private double[] q = new double[0];
    private double[] v = new double[0];
    private double[] u = new double[0];
    private boolean byInputs;

    ForceResponse(Mechanism model) {
        this.model = model;
        n = model.signature().coordinates().size();
        inputs = model.signature().inputs().size();
        nonholonomic = model.signature().velocityConstraints().size();
        int count = model.signature().multiplierCount();
        system = new SaddlePoint(n, count);
        mass = new double[n * n];
        rows = new double[count * n];
        positionRows = new double[(count - nonholonomic) * n];
        inputMatrix = new double[n * inputs];
        unused = new double[count];
        changedInput = new double[inputs];
        baseAcceleration = new double[n];
        baseMultipliers = new double[count];
        driveOf = new int[n];
        Arrays.fill(driveOf, -1);
    }

    /**
     * Moves to a state, whose arrays must stay as they are while it is used. Returns false if M is singular there.
     *
     * @param levels positive for the coordinates on which forces will act
     * @param regular whether a and the multipliers are just what the model's forward dynamics gives
     */
    boolean moveTo(
            double[] position,
            double[] velocity,
            double[] input,
            double[] a,
            double[] multipliers,
            double[] levels,
            boolean regular) {
        q = position;
        v = velocity;
        u = input;
        byInputs = regular && allDriven(levels);
        if (byInputs) {
            System.arraycopy(a, 0, baseAcceleration, 0, n);
            System.arraycopy(multipliers, 0, baseMultipliers, 0, multipliers.length);
            return true;
        }
        model.massMatrix(q, mass);
        if (unused.length > 0) {
            model.velocityConstraints(q, rows, unused);
            model.constraints(q, unused, positionRows);
            System.arraycopy(positionRows, 0, rows, nonholonomic * n, positionRows.length);
        }
        return system.factor(mass, rows);
    }

    /** Overwrites forces with the change that they make to v̇, and computes their change to (μ, λ). */
    void solve(double[] forces, double[] multipliers) {
        if (!byInputs) {
            Arrays.fill(multipliers, 0);
            system.solve(forces, multipliers);
            return;
        }
        // The dynamics is affine in u, so a large probe loses nothing, and keeps the difference clear of rounding.
        double probe = Math.scalb(1.0, 20 - Math.getExponent(Vectors.largest(forces)));
        System.arraycopy(u, 0, changedInput, 0, inputs);
        for (int i = 0; i < n; i++) {
            if (forces[i] != 0) {
                changedInput[driveOf[i]] += probe * forces[i] / inputMatrix[i * inputs + driveOf[i]];
            }
        }
        model.forwardDynamics(q, v, changedInput, forces, multipliers);
        for (int i = 0; i < n; i++) {
            forces[i] = (forces[i] - baseAcceleration[i]) / probe;
        }
        for (int i = 0; i < multipliers.length; i++) {
            multipliers[i] = (multipliers[i] - baseMultipliers[i]) / probe;
        }
    }

    private boolean allDriven(double[] levels) {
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

    private boolean drivesAlone(int input, int coordinate) {
        for (int i = 0; i < n; i++) {
            if ((inputMatrix[i * inputs + input] != 0) != (i == coordinate)) {
                return false;
            }
        }
        return true;
    }
}
