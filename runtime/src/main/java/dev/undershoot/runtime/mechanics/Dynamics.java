package dev.undershoot.runtime.mechanics;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.ConstraintManifold;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;

/** The accelerations and multipliers at one state, checked. At a singular pose a dependent row gets no multiplier. */
public final class Dynamics {
    private final double[] acceleration;
    private final double[] multipliers;
    private final int nonholonomic;

    private Dynamics(double[] acceleration, double[] multipliers, int nonholonomic) {
        this.acceleration = acceleration;
        this.multipliers = multipliers;
        this.nonholonomic = nonholonomic;
    }

    /**
     * Solves the equations of motion at a state, taken as given.
     *
     * @throws NoSolutionException if M is not positive definite there, or a force is not finite
     */
    public static Dynamics at(Mechanism mechanism, State state, double... input) {
        double[] u = state.input(mechanism.signature(), input);
        Mechanism model = mechanism.copy();
        Signature signature = model.signature();
        double[] q = state.q();
        double[] v = state.v();
        ConstraintManifold manifold = new ConstraintManifold(model, q);
        if (!manifold.factorAt(q)) {
            throw new NoSolutionException(
                    "The mass matrix is not positive definite at " + Text.assignments(signature.coordinates(), q),
                    "Check the masses and inertias, and whether two joint axes line up there");
        }
        double[] acceleration = new double[q.length];
        double[] multipliers = new double[signature.multiplierCount()];
        if (!manifold.accelerate(q, v, u, acceleration, multipliers)) {
            throw new NoSolutionException(
                    "The acceleration of " + signature.coordinates().get(Vectors.indexOfLargest(acceleration))
                            + " is not finite at " + Text.assignments(signature.coordinates(), q),
                    "Look for a division by zero or a root of a negative number in the forces and constraints");
        }
        return new Dynamics(
                acceleration, multipliers, signature.velocityConstraints().size());
    }

    /** Returns v̇. */
    public double[] acceleration() {
        return acceleration.clone();
    }

    /** Returns μ, the multipliers of the velocity constraints. */
    public double[] mu() {
        return Arrays.copyOf(multipliers, nonholonomic);
    }

    /** Returns λ, the multipliers of the position constraints. */
    public double[] lambda() {
        return Arrays.copyOfRange(multipliers, nonholonomic, multipliers.length);
    }
}
