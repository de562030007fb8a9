package dev.undershoot.modeling.model;

import dev.undershoot.modeling.expression.Expr;

/**
 * How a body hangs from its parent. The body's frame is the joint frame, turned about or moved along the axis.
 *
 * @param displacement a coordinate's name; for a mimic joint, multiplier·leader + offset; zero if fixed
 * @param axis in the joint frame; not zero, but not yet of unit length
 * @param at the joint frame's origin in the parent
 * @param rpy the joint frame's rotation in the parent, Rz(yaw)·Ry(pitch)·Rx(roll)
 */
public record Joint(
        Type type, Expr displacement, Vector axis, Vector at, Vector rpy, Expr stiffness, Expr rest, Expr damping) {

    /** The joints that all others expand to. */
    public enum Type {
        REVOLUTE,
        PRISMATIC,
        FIXED
    }
}
