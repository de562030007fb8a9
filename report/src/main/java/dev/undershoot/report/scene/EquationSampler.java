package dev.undershoot.report.scene;

import dev.undershoot.runtime.Mechanism;
import java.util.Arrays;
import java.util.Random;

/** Finds out from M, f and B how a model without bodies depends on its coordinates. */
final class EquationSampler {
    private static final double TOLERANCE = 1e-9;

    private final Mechanism plant;
    private final int n;
    private final double[] generic;

    EquationSampler(Mechanism plant, double[] start) {
        this.plant = plant;
        n = start.length;
        generic = shaken(start, 0.3, new Random(1));
    }

    /** Returns values that differ from the given ones by between half the amount and all of it. */
    static double[] shaken(double[] values, double amount, Random random) {
        double[] moved = values.clone();
        for (int i = 0; i < moved.length; i++) {
            moved[i] += amount * (random.nextBoolean() ? 1 : -1) * (1 + random.nextDouble()) / 2;
        }
        return moved;
    }

    static boolean agree(double[] one, double[] other) {
        for (int i = 0; i < one.length; i++) {
            if (!(Math.abs(one[i] - other[i]) <= TOLERANCE * (1 + Math.abs(one[i])))) {
                return false;
            }
        }
        return true;
    }

    /** Returns a pose of no special kind, with one coordinate as given. */
    double[] with(int coordinate, double value) {
        double[] q = generic.clone();
        q[coordinate] = value;
        return q;
    }

    double[] mass(double[] q) {
        double[] mass = new double[n * n];
        plant.massMatrix(q, mass);
        return mass;
    }

    double[] forcesAtRest(double[] q) {
        double[] forces = new double[n];
        plant.forces(q, new double[n], forces);
        return forces;
    }

    /** Returns whether M, f, B or a constraint changes with a coordinate, and is the same after a whole turn. */
    boolean isAngle(int coordinate) {
        double[][] here = equations(generic);
        double[][] near = equations(with(coordinate, generic[coordinate] + 1));
        double[][] turned = equations(with(coordinate, generic[coordinate] + 2 * Math.PI));
        for (int part = 0; part < here.length; part++) {
            if (!agree(here[part], near[part]) && agree(here[part], turned[part])) {
                return true;
            }
        }
        return false;
    }

    private double[][] equations(double[] q) {
        int rows = plant.signature().multiplierCount();
        double[] inputs = new double[n * plant.signature().inputs().size()];
        double[] positions = new double[rows * n];
        double[] velocities = Arrays.copyOf(positions, rows * n);
        plant.inputMatrix(q, inputs);
        plant.constraints(q, new double[rows], positions);
        plant.velocityConstraints(q, velocities, new double[rows]);
        return new double[][] {mass(q), forcesAtRest(q), inputs, positions, velocities};
    }
}
