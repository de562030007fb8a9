package dev.undershoot.modeling.equations;

/**
 * What is derived, each with its arguments besides the parameters. There are n coordinates, p velocity constraints, ℓ
 * position constraints and m inputs; C is [J; G] and ν is (μ, λ).
 */
public enum DerivedQuantity {
    /** Each parameter's default, in other parameters and with no term. They may refer forward, but never in a cycle. */
    PARAMETERS,
    /** The file's guess for q, in the parameters. */
    STARTING_GUESS,
    /** Each coordinate's lowest value, in the parameters. This and the next three are empty if all is unlimited. */
    LOWER_BOUNDS,
    /** Each coordinate's highest value. */
    UPPER_BOUNDS,
    /** Each coordinate's largest speed. */
    SPEED_LIMITS,
    /** Each input's largest size. */
    EFFORT_LIMITS,
    /** Each coordinate's Coulomb level, in (q, v); empty without dry friction. */
    FRICTION_LEVELS,
    /** M(q), n × n. */
    MASS,
    /** f(q, v). */
    FORCES,
    /** B(q), n × m. */
    INPUT_MATRIX,
    /** g(q). */
    CONSTRAINTS,
    /** G(q), ℓ × n. */
    CONSTRAINT_JACOBIAN,
    /** J(q), p × n. */
    VELOCITY_JACOBIAN,
    /** j(q). */
    VELOCITY_OFFSET,
    /** c(q, v), such that the constraints hold where C a + c = 0. */
    CONSTRAINT_BIAS,
    /** The dropped rows, in (q, v). */
    REDUNDANT_CONSTRAINTS,
    /** y(q, v). */
    OUTPUTS,
    /** M a − f, in (q, v, a). */
    INVERSE_DYNAMICS,
    /** For each body a row of 12, in q: its rotation by rows, then its origin. */
    BODY_POSES,
    /** The forces in the joints, loops and contacts, in (q, v, a, ν, u). */
    REACTIONS,
    /** r(y). */
    TASK,
    /** ∂r/∂y, in y. */
    TASK_JACOBIAN,
    /** (r, ṙ, r̈, …) in (y, ẏ, ÿ, …), up to and including the highest relative degree. */
    TASK_DERIVATIVES,
    /** Φ(q, v) = (J v + j, g, G v, ξ, η); empty without a vector relative degree. */
    NORMAL_FORM,
    /** η̇(q, v); empty without a vector relative degree. */
    INTERNAL_DYNAMICS,
    /**
     * The derivative of (M a − f − Cᵀν − B u, C a + c, J v + j, G v) along (dq, dv), with a, ν and u held. For a large
     * tree it is empty unless it was asked for.
     */
    DYNAMICS_TANGENT,
    /** The same without the bodies' share of M a − f; empty unless recursions over a tree can give that share. */
    APPLIED_TANGENT,
    /** What those recursions need, in (q, v): what a mechanism's {@code linkFrames} lists before the entries of B. */
    LINK_FRAMES,
    /** The derivative of y along (dq, dv). */
    OUTPUT_TANGENT,
    /** The derivative of (Φ, η̇) along (dq, dv); empty without a vector relative degree. */
    NORMAL_FORM_TANGENT,
    /** (v̇, ν) in (q, v, u); empty where the model is so large that a numerical solve is better. */
    FORWARD_DYNAMICS
}
