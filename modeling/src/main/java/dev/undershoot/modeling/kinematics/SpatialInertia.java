package dev.undershoot.modeling.kinematics;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.Term;
import java.util.function.BiFunction;

/**
 * The inertia of a rigid body in some frame.
 *
 * @param moment the mass times the centre of mass
 * @param tensor about the frame's origin
 */
public record SpatialInertia(Term mass, Vector3 moment, Matrix3 tensor) {
    public static SpatialInertia none(Algebra algebra) {
        return new SpatialInertia(algebra.zero(), Vector3.zero(algebra), Matrix3.diagonal(algebra.zero()));
    }

    public SpatialInertia plus(SpatialInertia other) {
        return new SpatialInertia(
                mass.plus(other.mass).named(), moment.plus(other.moment).named(), tensor.plus(other.tensor));
    }

    public SpatialInertia minus(SpatialInertia other) {
        Term minusOne = mass.algebra().number(-1);
        return plus(new SpatialInertia(
                other.mass.negate(),
                other.moment.times(minusOne),
                Matrix3.of((i, j) -> other.tensor.get(i, j).negate())));
    }

    /** Returns the momentum at a velocity. */
    public SpatialVector times(SpatialVector velocity) {
        return new SpatialVector(
                        tensor.times(velocity.angular()).plus(moment.cross(velocity.linear())),
                        velocity.linear().times(mass).plus(velocity.angular().cross(moment)))
                .named();
    }

    /** Returns this inertia in the outer frame of the two. */
    public SpatialInertia outOf(Transform frame) {
        Matrix3 rotation = frame.rotation();
        Matrix3 half = rotation.times(tensor);
        Matrix3 turned = Matrix3.symmetric(
                (i, j) -> half.rows().get(i).dot(rotation.rows().get(j)));
        Vector3 turnedMoment = rotation.times(moment);
        Vector3 r = frame.origin();
        Vector3 shift = r.times(mass).named();
        Vector3 mean =
                turnedMoment.plus(shift.times(mass.algebra().number(1).half())).named();
        BiFunction<Integer, Integer, Term> product = (i, j) -> r.get(i).times(mean.get(j));
        Matrix3 shifted = Matrix3.symmetric((i, j) -> turned.get(i, j)
                .plus(
                        i.equals(j)
                                ? product.apply(i + 1, i + 1)
                                        .plus(product.apply(i + 2, i + 2))
                                        .times(2)
                                : product.apply(i, j).plus(product.apply(j, i)).negate()));
        return new SpatialInertia(mass, turnedMoment.plus(shift).named(), shifted);
    }

    /** Does as {@link #outOf} for a rotation about a coordinate axis, in a third of the operations. */
    SpatialInertia turned(int axis, Matrix3 turn) {
        int i = (axis + 1) % 3;
        int j = (axis + 2) % 3;
        Term sin = turn.get(j, i);
        Term sinSquared = sin.squared().named();
        Term sinCos = sin.times(turn.get(i, i)).named();
        Term difference = tensor.get(i, i).minus(tensor.get(j, j)).named();
        Term twice = tensor.get(i, j).times(2).named();
        Term exchange = difference.times(sinSquared).plus(twice.times(sinCos)).named();
        Term mixed = tensor.get(i, j).plus(difference.times(sinCos)).minus(twice.times(sinSquared));
        Vector3 axial = turn.times(tensor.column(axis));
        return new SpatialInertia(mass, turn.times(moment), Matrix3.symmetric((row, column) -> {
            if (row == axis || column == axis) {
                return axial.get(row + column - axis);
            }
            return row.equals(column) ? tensor.get(row, row).plus(row == i ? exchange.negate() : exchange) : mixed;
        }));
    }
}
