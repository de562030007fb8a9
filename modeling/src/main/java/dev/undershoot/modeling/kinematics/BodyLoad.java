package dev.undershoot.modeling.kinematics;

import dev.undershoot.modeling.algebra.Term;
import java.util.List;

/** A force at a point of a body and a torque on it, all in the world's frame. */
public record BodyLoad(String body, Vector3 point, Vector3 force, Vector3 torque) {
    public static BodyLoad force(String body, Vector3 point, Vector3 force) {
        return new BodyLoad(body, point, force, Vector3.zero(force.x().algebra()));
    }

    public static BodyLoad torque(String body, Vector3 torque) {
        Vector3 zero = Vector3.zero(torque.x().algebra());
        return new BodyLoad(body, zero, zero, torque);
    }

    public BodyLoad times(Term factor) {
        return new BodyLoad(body, point, force.times(factor), torque.times(factor));
    }

    /** Returns this load and the opposite one on another body. */
    public List<BodyLoad> against(String other, Vector3 otherPoint) {
        return List.of(
                this,
                new BodyLoad(other, otherPoint, force, torque)
                        .times(force.x().algebra().number(-1)));
    }
}
