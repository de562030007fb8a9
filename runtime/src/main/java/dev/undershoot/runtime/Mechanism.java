package dev.undershoot.runtime;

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
 * <p>An instance holds scratch space, so one thread at a time may evaluate it. {@link #copy}, {@link #with} and the
 * methods that describe it are safe from any thread, and the runtime works on copies of what it is given.
 */
public abstract class Mechanism {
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

    /** Computes M, n × n. */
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
     * direction (dq, dv), with a, ν and u held.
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

    private KernelSolver solver() {
        if (solver == null) {
            solver = new KernelSolver(this);
        }
        return solver;
    }
}
