package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.SaddlePoint;
import java.util.Arrays;

/** The acceleration that a unit force on each coordinate causes: the inverse of M on the constraints. */
final class Mobility {
    private final Mechanism model;
    private final SaddlePoint system;
    private final double[] mass;
    private final double[] rows;
    private final double[] positionRows;
    private final double[] bias;

    Mobility(Mechanism model) {
        this.model = model;
        int n = model.signature().coordinates().size();
        bias = new double[model.signature().multiplierCount()];
        system = new SaddlePoint(n, bias.length);
        mass = new double[n * n];
        rows = new double[bias.length * n];
        positionRows = new double[model.signature().constraints().size() * n];
    }

    /** Moves to a pose. Returns false if M is not positive definite there. */
    boolean factorAt(double[] q) {
        model.massMatrix(q, mass);
        model.velocityConstraints(q, rows, bias);
        model.constraints(q, bias, positionRows);
        System.arraycopy(positionRows, 0, rows, rows.length - positionRows.length, positionRows.length);
        return system.factor(mass, rows);
    }

    void column(int coordinate, double[] acceleration) {
        Arrays.fill(acceleration, 0);
        Arrays.fill(bias, 0);
        acceleration[coordinate] = 1;
        system.solve(acceleration, bias);
    }
}
