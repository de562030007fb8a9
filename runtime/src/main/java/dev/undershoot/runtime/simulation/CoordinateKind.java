package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;

/** How a coordinate's value matters to a mechanism, found by shifting it. */
enum CoordinateKind {
    /** Nothing depends on it, as on a wheel's angle. It may be anywhere; only its speed can run away. */
    CYCLIC,
    /** A whole turn changes nothing, so a quarter turn is far, however long the move. */
    ANGLE,
    /** A length, or an angle on a spring. */
    OTHER;

    private static final double SAME = 1e-9;

    /** Classifies a coordinate near a state x = (q, v). */
    static CoordinateKind of(Mechanism model, double[] x, int coordinate) {
        double[] general = Vectors.beside(x, 0.1);
        double[] here = effects(model, general, coordinate, 0);
        if (!same(here, effects(model, general, coordinate, 2 * Math.PI))) {
            return OTHER;
        }
        return same(here, effects(model, general, coordinate, 1)) ? CYCLIC : ANGLE;
    }

    private static boolean same(double[] first, double[] second) {
        return Vectors.distance(first, second) <= SAME * Vectors.norm(first);
    }

    /** Returns the accelerations and the constraints' gaps with one coordinate shifted. */
    private static double[] effects(Mechanism model, double[] x, int coordinate, double shift) {
        Signature signature = model.signature();
        int n = x.length / 2;
        double[] q = Arrays.copyOf(x, n);
        q[coordinate] += shift;
        double[] u = Vectors.beside(new double[signature.inputs().size()], 1);
        double[] a = new double[n];
        double[] gaps = new double[signature.constraints().size()];
        model.forwardDynamics(q, Arrays.copyOfRange(x, n, 2 * n), u, a, new double[signature.multiplierCount()]);
        model.constraints(q, gaps, new double[gaps.length * n]);
        return Vectors.concat(a, gaps);
    }
}
