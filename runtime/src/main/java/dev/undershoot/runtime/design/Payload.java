package dev.undershoot.runtime.design;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;

/** A mass and a steady load at the outputs, wherever the mechanism moves them. For one thread. */
final class Payload {
    /** Forward differences are good to 1e-7 with this step, and second differences to 1e-6 with its square root. */
    private static final double STEP = 1e-7;

    private final Mechanism model;
    private final Load load;
    private final int n;
    private final double[] still;
    private final double[] moved;
    private final double[] here;
    private final double[] ahead;
    private final double[] behind;
    private final double[] force;
    private final double[] pose;

    /** C = ∂y/∂q at that pose, by columns. */
    private final double[][] columns;

    /**
     * What a payload is, in the outputs' own coordinates.
     *
     * @param inertia Λ by rows: M gains CᵀΛ C
     * @param weight λ: f gains Cᵀ(λ − Λ Ċ v)
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
    record Load(double[] inertia, double[] weight) {}

    Payload(Mechanism model, Load load) {
        this.model = model;
        this.load = load;
        n = model.signature().coordinates().size();
        still = new double[n];
        moved = new double[n];
        pose = new double[n];
        Arrays.fill(pose, Double.NaN);
        here = new double[load.weight.length];
        ahead = new double[here.length];
        behind = new double[here.length];
        force = new double[here.length];
        columns = new double[n][here.length];
    }

    void addMass(double[] q, double[] mass) {
        moveTo(q);
        for (int i = 0; i < n; i++) {
            Vectors.multiply(load.inertia, columns[i], force);
            for (int j = 0; j < n; j++) {
                mass[i * n + j] += Vectors.dot(force, columns[j]);
            }
        }
    }

    void addForce(double[] q, double[] v, double[] f) {
        moveTo(q);
        double time = Math.sqrt(STEP) / (Vectors.largest(v) + STEP);
        Vectors.addScaled(q, time, v, moved);
        model.outputs(moved, still, ahead);
        Vectors.addScaled(q, -time, v, moved);
        model.outputs(moved, still, behind);
        Arrays.setAll(ahead, i -> (ahead[i] - 2 * here[i] + behind[i]) / (time * time));
        Vectors.multiply(load.inertia, ahead, force);
        Vectors.addScaled(load.weight, -1, force, force);
        for (int i = 0; i < n; i++) {
            f[i] += Vectors.dot(force, columns[i]);
        }
    }

    private void moveTo(double[] q) {
        if (Arrays.equals(q, pose)) {
            return;
        }
        System.arraycopy(q, 0, pose, 0, n);
        System.arraycopy(q, 0, moved, 0, n);
        model.outputs(q, still, here);
        for (int i = 0; i < n; i++) {
            moved[i] += STEP;
            model.outputs(moved, still, ahead);
            moved[i] = q[i];
            Arrays.setAll(columns[i], k -> (ahead[k] - here[k]) / STEP);
        }
    }
}
