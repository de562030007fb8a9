package dev.undershoot.runtime;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The equations of a mechanism at fixed parameter values. Generated classes extend this one.
 *
 * <pre>
 * q̇ = v,   M(q) v̇ = f(q, v) + J(q)ᵀμ + G(q)ᵀλ + B(q) u,   0 = J(q) v + j(q),   0 = g(q),   y = h(q, v)
 * </pre>
 *
 * <p>There are n coordinates, p velocity constraints, ℓ position constraints and m inputs. C stands for [J; G] and
 * the multipliers ν for (μ, λ). Results go into the last arguments, whole and by rows; they must not share storage
 * with the other arguments. Nothing is allocated after a method's first call.
 *
 * <p>Dry friction of the level Fc on a coordinate is part of f, and so of every method, in the smooth form
 * −Fc tanh(v / {@link #frictionSpeed}). A simulation takes that out and adds friction that sticks.
 *
 * <p>An instance holds scratch space, so one thread at a time may evaluate it. {@link #copy}, {@link #with} and the
 * methods that describe it are safe from any thread, and the runtime works on copies of what it is given.
 */
public abstract class Mechanism {
    /** The speed at which dry friction is smoothed, unless {@link #withFrictionSpeed} gives another. */
    public static final double DEFAULT_FRICTION_SPEED = 0.002;

    private final Signature signature;
    private @Nullable KernelSolver solver;

    /** Starts a mechanism with the given names and sizes. */
    protected Mechanism(Signature signature) {
        this.signature = signature;
    }

    /** Returns the names and sizes. */
    public final Signature signature() {
        return signature;
    }

    /** Returns the parameters' values, in the signature's order. */
    public abstract double[] parameterValues();

    /**
     * Returns this mechanism with some parameters changed. A dependent parameter follows, unless it has been set.
     *
     * @throws SetupException if a name is unknown, or a value or a term that depends on it is not finite
     */
    public abstract Mechanism with(Map<String, Double> changes);

    /** Returns an instance with the same parameters and its own scratch space. */
    public abstract Mechanism copy();

    /** Returns the model file's starting guess for q, which need not satisfy the constraints. */
    public abstract double[] startingGuess();

    /** Returns the lowest value that each coordinate should take, or −∞. Nothing enforces it. */
    public double[] lowerBounds() {
        return filled(signature.coordinates().size(), Double.NEGATIVE_INFINITY);
    }

    /** Returns the highest value that each coordinate should take, or ∞. Nothing enforces it. */
    public double[] upperBounds() {
        return filled(signature.coordinates().size(), Double.POSITIVE_INFINITY);
    }

    /** Returns the largest |v| that each coordinate should have, or ∞. Nothing enforces it. */
    public double[] speedLimits() {
        return filled(signature.coordinates().size(), Double.POSITIVE_INFINITY);
    }

    /** Returns the largest |u| that each input's joint can take, or ∞. Nothing enforces it. */
    public double[] effortLimits() {
        return filled(signature.inputs().size(), Double.POSITIVE_INFINITY);
    }

    /** Returns whether the model has dry friction, even if its level is zero at these parameters. */
    public boolean hasFriction() {
        return false;
    }

    /** Computes the Coulomb level Fc of each coordinate, of length n, whatever the {@link #frictionSpeed}. */
    public void frictionLevels(double[] q, double[] v, double[] levels) {
        Arrays.fill(levels, 0, signature.coordinates().size(), 0);
    }

    /** Returns the speed at which f holds tanh(1), or 76 %, of the Coulomb level. */
    public double frictionSpeed() {
        return DEFAULT_FRICTION_SPEED;
    }

    /**
     * Returns a copy whose dry friction is smoothed at another speed, which {@link #copy} and {@link #with} then keep. An
     * infinite speed takes the friction out of f. Without friction it is a plain copy.
     *
     * @throws IllegalArgumentException if the speed is not positive
     */
    public Mechanism withFrictionSpeed(double speed) {
        sharpnessAt(speed);
        return copy();
    }

    /**
     * Returns whether the outputs' derivatives in {@link #normalForm} leave the dry friction out, because its smooth form
     * would lower a relative degree. They are then exact only at an infinite {@link #frictionSpeed}.
     */
    public boolean normalFormOmitsFriction() {
        return false;
    }

    /**
     * Computes M, n × n. If the model's own is singular, as with a massless link in a loop, this is M + CᵀW C with fixed
     * weights W, and f has − CᵀW c to match. That changes no motion and no multiplier.
     */
    public abstract void massMatrix(double[] q, double[] mass);

    /** Computes f, of length n. */
    public abstract void forces(double[] q, double[] v, double[] f);

    /** Computes B, n × m. */
    public abstract void inputMatrix(double[] q, double[] b);

    /** Computes g, of length ℓ, and G, ℓ × n. */
    public abstract void constraints(double[] q, double[] g, double[] jacobian);

    /** Computes J, p × n, and j, of length p. */
    public abstract void velocityConstraints(double[] q, double[] jacobian, double[] offset);

    /** Computes c, of length p + ℓ, such that the constraints hold where C v̇ + c = 0. */
    public abstract void constraintBias(double[] q, double[] v, double[] bias);

    /** Computes the rows that were dropped as redundant. Other parameter values may make them bind again. */
    public abstract void redundantConstraints(double[] q, double[] v, double[] residuals);

    /** Computes y. */
    public abstract void outputs(double[] q, double[] v, double[] y);

    /** Computes M a − f, of length n: the generalised force that gives the acceleration a. */
    public abstract void inverseDynamics(double[] q, double[] v, double[] a, double[] force);

    /** Computes 12 numbers for each body: its rotation into the world, by rows, and then its origin. */
    public abstract void bodyPoses(double[] q, double[] poses);

    /** Returns a name for each entry of {@link #reactions}. There are none for a model without bodies. */
    public List<String> reactionNames() {
        return List.of();
    }

    /**
     * Computes the force and the torque that each joint passes to its body, about the body's origin, and then those that
     * each loop and contact exerts, all in the world's axes. A joint's include what its motor, spring and friction pass on.
     *
     * @param q the coordinates
     * @param v the velocities
     * @param a the acceleration that the mechanism has
     * @param multipliers the (μ, λ) that go with it
     * @param u the inputs that act
     * @param reactions one for each of the {@link #reactionNames}
     */
    public void reactions(double[] q, double[] v, double[] a, double[] multipliers, double[] u, double[] reactions) {}

    /** Computes the task coordinates r(y), and ∂r/∂y with a row for each of them. */
    public abstract void taskSpace(double[] y, double[] task, double[] jacobian);

    /**
     * Computes (r, ṙ, r̈, …) from (y, ẏ, ÿ, …), one whole vector after the other, up to and including the order
     * {@link Signature#highestDegree}.
     */
    public abstract void taskSpaceDerivatives(double[] y, double[] task);

    /**
     * Computes Φ = (J v + j, g, G v, ξ, η), of length 2n. For each output in turn, ξ holds its value and its
     * derivatives below its relative degree. Does nothing unless the model is {@link Signature#trackable}.
     */
    public abstract void normalForm(double[] q, double[] v, double[] phi);

    /** Computes η̇, which no input or multiplier reaches. Does nothing unless the model is trackable. */
    public abstract void internalDynamics(double[] q, double[] v, double[] etaDot);

    /**
     * Computes the derivative of (M a − f − Cᵀν − B u, C a + c, J v + j, G v), of length n + 2(p + ℓ), in the
     * direction (dq, dv), with a, ν and u held. A model with a {@link #linkTree} leaves out its bodies' share of M a − f.
     */
    protected abstract void dynamicsTangent(
            double[] q,
            double[] v,
            double[] a,
            double[] multipliers,
            double[] u,
            double[] dq,
            double[] dv,
            double[] change);

    /**
     * Returns the tree of a model whose Jacobians come from recursions over it, or else no arrays. The first four have an
     * entry for each link: its parent, which comes before it, or −1; the entry of q that moves it; and the first and last
     * input that act on that, or 0 and −1. The fifth lists the entries of (q, v) on which a constraint, or an applied force
     * on another coordinate, depends.
     */
    protected int[][] linkTree() {
        return new int[0][];
    }

    /**
     * Computes 17 numbers for each link of the {@link #linkTree}, and then gravity: its joint's angular and linear velocity
     * for a unit rate, its mass, first moment and tensor (xx, xy, xz, yy, yz, zz), and its rotor's inertia. All are in the
     * world's axes, about one point that all links share. Then come the applied forces' share of f, and for each link the
     * entries of B from its first input to its last.
     */
    protected void linkFrames(double[] q, double[] v, double[] frames) {}

    /** Computes the derivative of (Φ, η̇) in the direction (dq, dv). Does nothing unless the model is trackable. */
    protected abstract void normalFormTangent(double[] q, double[] v, double[] dq, double[] dv, double[] change);

    /**
     * Computes v̇, of length n, and (μ, λ). At a pose where M or the constraints are singular the results may not be
     * finite; {@code Dynamics} checks that.
     */
    public void forwardDynamics(double[] q, double[] v, double[] u, double[] a, double[] multipliers) {
        solver().forwardDynamics(q, v, u, a, multipliers);
    }

    /** Computes ∂v̇/∂q and ∂v̇/∂v, each n × n, and ∂v̇/∂u, n × m, with the constraint forces included. */
    public void forwardDynamicsJacobians(double[] q, double[] v, double[] u, double[] byQ, double[] byV, double[] byU) {
        solver().forwardDynamicsJacobians(q, v, u, byQ, byV, byU);
    }

    /** Computes the Jacobian of (J v + j, g, G v) by (q, v), (p + 2ℓ) × 2n. */
    public final void constraintJacobian(double[] q, double[] v, double[] jacobian) {
        solver().constraintJacobian(q, v, jacobian);
    }

    /** Computes Φ and η̇ together with their Jacobians by (q, v), each with 2n columns. */
    public void normalFormJacobians(
            double[] q, double[] v, double[] phi, double[] phiJacobian, double[] etaDot, double[] etaDotJacobian) {
        normalForm(q, v, phi);
        internalDynamics(q, v, etaDot);
        solver().normalFormJacobians(q, v, phiJacobian, etaDotJacobian);
    }

    /** Returns the factor s in the smooth sign tanh(s v) for a smoothing speed, which must be positive. */
    protected static double sharpnessAt(double speed) {
        if (!(speed > 0 && Double.isFinite(1 / speed))) {
            throw new IllegalArgumentException("The speed that smooths friction is " + speed + ". Give a positive one");
        }
        return 1 / speed;
    }

    private static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    private KernelSolver solver() {
        if (solver == null) {
            solver = new KernelSolver(this);
        }
        return solver;
    }
}
