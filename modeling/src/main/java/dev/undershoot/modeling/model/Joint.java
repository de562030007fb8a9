package dev.undershoot.modeling.model;

import dev.undershoot.modeling.expression.Expr;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/**
 * How a body hangs from its parent. The body's frame is the joint frame, turned about or moved along the axis.
 *
 * @param displacement a coordinate's name; for a mimic joint, multiplier·leader + offset; zero if fixed, and a constant if locked
 * @param axis in the joint frame; not zero, but not yet of unit length
 * @param at the joint frame's origin in the parent
 * @param rpy the joint frame's rotation in the parent, Rz(yaw)·Ry(pitch)·Rx(roll)
 * @param properties those that the files give, each a constant
 */
public record Joint(Type type, Expr displacement, Vector axis, Vector at, Vector rpy, Map<Property, Expr> properties) {
    /** The joints that all others expand to. */
    public enum Type {
        REVOLUTE,
        PRISMATIC,
        FIXED
    }

    /** What a joint may have besides its geometry. */
    public enum Property {
        STIFFNESS,
        REST,
        DAMPING,
        /** The Coulomb force or torque. */
        FRICTION,
        /** A rotor's inertia, as the joint feels it. */
        ARMATURE,
        LOWER_BOUND,
        UPPER_BOUND,
        MAX_SPEED,
        MAX_EFFORT
    }

    /** Returns a property, or zero if it is not given. */
    public Expr get(Property property) {
        return properties.getOrDefault(property, Expr.ZERO);
    }

    public Expr stiffness() {
        return get(Property.STIFFNESS);
    }

    public Expr damping() {
        return get(Property.DAMPING);
    }

    /** Returns this joint with a property set, or removed if the value is empty. */
    public Joint with(Property property, Optional<Expr> value) {
        Map<Property, Expr> changed = new EnumMap<>(Property.class);
        changed.putAll(properties);
        changed.compute(property, (key, old) -> value.orElse(null));
        return new Joint(type, displacement, axis, at, rpy, Collections.unmodifiableMap(changed));
    }
}
