package dev.undershoot.modeling.kinematics;

import dev.undershoot.modeling.algebra.Term;
import java.util.List;

/**
 * What moves with one joint: a body and all that is fixed to it. Its frame is chosen such that a revolute joint turns
 * about a coordinate axis.
 *
 * @param parent the index of the parent link, or {@link #GROUND}
 * @param seat the joint frame in the parent link, with a prismatic joint's travel
 * @param axis the coordinate axis of a revolute joint, or {@link #SLIDING}
 * @param turn a revolute joint's rotation
 * @param coordinate the entry of q that moves the joint
 * @param motion the velocity relative to the parent, for a unit rate of that coordinate
 * @param rotations the factors of the rotation into the parent that are cheapest to apply
 */
public record Link(
        int parent,
        Transform seat,
        int axis,
        Matrix3 turn,
        int coordinate,
        SpatialVector motion,
        List<Matrix3> rotations) {
    public static final int GROUND = -1;
    public static final int SLIDING = -1;

    Link(int parent, Transform seat, int axis, Matrix3 turn, int coordinate, SpatialVector motion) {
        this(
                parent,
                seat,
                axis,
                turn,
                coordinate,
                motion,
                seat.rotation().isFull() ? List.of(seat.rotation().times(turn)) : List.of(seat.rotation(), turn));
    }

    public Vector3 toLink(Vector3 inParent) {
        Vector3 vector = inParent;
        for (Matrix3 rotation : rotations) {
            vector = rotation.transposed().times(vector);
        }
        return vector;
    }

    public SpatialVector motionToLink(SpatialVector inParent) {
        return new SpatialVector(
                toLink(inParent.angular()),
                toLink(inParent.linear().plus(inParent.angular().cross(seat.origin()))));
    }

    public SpatialVector forceToParent(SpatialVector force) {
        Vector3 linear = toParent(force.linear());
        Vector3 angular = toParent(force.angular());
        return new SpatialVector(angular.plus(seat.origin().cross(linear)).named(), linear);
    }

    public SpatialInertia toParent(SpatialInertia inertia) {
        return (axis == SLIDING ? inertia : inertia.turned(axis, turn)).outOf(seat);
    }

    /**
     * Returns the share of an inertia that the joint's motion does not change. It may as well belong to the parent,
     * which leaves zeros behind (Gautier and Khalil's regrouping).
     */
    public SpatialInertia unmoved(SpatialInertia inertia) {
        Term zero = inertia.mass().algebra().zero();
        if (axis == SLIDING) {
            return new SpatialInertia(zero, Vector3.of(i -> zero), inertia.tensor());
        }
        Term transverse = inertia.tensor().get(axis + 2, axis + 2);
        return new SpatialInertia(
                inertia.mass(),
                Vector3.of(i -> i == axis ? inertia.moment().get(i) : zero),
                Matrix3.of((i, j) -> i.equals(j) && i != axis ? transverse : zero));
    }

    private Vector3 toParent(Vector3 inLink) {
        Vector3 vector = inLink;
        for (int i = rotations.size() - 1; i >= 0; i--) {
            vector = rotations.get(i).times(vector);
        }
        return vector;
    }
}
