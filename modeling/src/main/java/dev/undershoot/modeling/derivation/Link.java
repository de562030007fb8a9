package dev.undershoot.modeling.derivation;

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
record Link(int parent, Frame seat, int axis, Mat turn, int coordinate, Spatial motion, List<Mat> rotations) {
    static final int GROUND = -1;
    static final int SLIDING = -1;

    Link(int parent, Frame seat, int axis, Mat turn, int coordinate, Spatial motion) {
        this(
                parent,
                seat,
                axis,
                turn,
                coordinate,
                motion,
                seat.rotation().isFull() ? List.of(seat.rotation().times(turn)) : List.of(seat.rotation(), turn));
    }

    Vec toLink(Vec inParent) {
        Vec vector = inParent;
        for (Mat rotation : rotations) {
            vector = rotation.transposed().times(vector);
        }
        return vector;
    }

    Spatial motionToLink(Spatial inParent) {
        return new Spatial(
                toLink(inParent.angular()),
                toLink(inParent.linear().plus(inParent.angular().cross(seat.origin()))));
    }

    Spatial forceToParent(Spatial force) {
        Vec linear = toParent(force.linear());
        Vec angular = toParent(force.angular());
        return new Spatial(angular.plus(seat.origin().cross(linear)).named(), linear);
    }

    Inertia toParent(Inertia inertia) {
        return (axis == SLIDING ? inertia : inertia.turned(axis, turn)).outOf(seat);
    }

    /**
     * Returns the share of an inertia that the joint's motion does not change. It may as well belong to the parent,
     * which leaves zeros behind (Gautier and Khalil's regrouping).
     */
    Inertia unmoved(Inertia inertia) {
        Term zero = inertia.mass().algebra().zero();
        if (axis == SLIDING) {
            return new Inertia(zero, Vec.of(i -> zero), inertia.tensor());
        }
        Term transverse = inertia.tensor().get(axis + 2, axis + 2);
        return new Inertia(
                inertia.mass(),
                Vec.of(i -> i == axis ? inertia.moment().get(i) : zero),
                Mat.of((i, j) -> i.equals(j) && i != axis ? transverse : zero));
    }

    private Vec toParent(Vec inLink) {
        Vec vector = inLink;
        for (int i = rotations.size() - 1; i >= 0; i--) {
            vector = rotations.get(i).times(vector);
        }
        return vector;
    }
}
