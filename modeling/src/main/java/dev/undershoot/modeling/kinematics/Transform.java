package dev.undershoot.modeling.kinematics;

import dev.undershoot.modeling.algebra.Algebra;

/** One frame as seen from another. */
public record Transform(Matrix3 rotation, Vector3 origin) {
    static Transform identity(Algebra algebra) {
        return new Transform(Matrix3.identity(algebra), Vector3.zero(algebra));
    }

    Vector3 locate(Vector3 point) {
        return origin.plus(rotation.times(point)).named();
    }

    public Transform then(Transform inner) {
        return new Transform(rotation.times(inner.rotation), locate(inner.origin));
    }
}
