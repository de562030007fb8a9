package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.Term;
import java.util.function.BiFunction;

/**
 * The inertia of a rigid body in some frame.
 *
 * @param moment the mass times the centre of mass
 * @param tensor about the frame's origin
 */
record Inertia(Term mass, Vec moment, Mat tensor) {
    static Inertia none(Algebra algebra) {
        return new Inertia(algebra.zero(), Vec.zero(algebra), Mat.diagonal(algebra.zero()));
    }

    Inertia plus(Inertia other) {
        return new Inertia(
                mass.plus(other.mass).named(), moment.plus(other.moment).named(), tensor.plus(other.tensor));
    }

    Inertia minus(Inertia other) {
        Term minusOne = mass.algebra().number(-1);
        return plus(new Inertia(
                other.mass.negate(),
                other.moment.times(minusOne),
                Mat.of((i, j) -> other.tensor.get(i, j).negate())));
    }

    /** Returns the momentum at a velocity. */
    Spatial times(Spatial velocity) {
        return new Spatial(
                        tensor.times(velocity.angular()).plus(moment.cross(velocity.linear())),
                        velocity.linear().times(mass).plus(velocity.angular().cross(moment)))
                .named();
    }

    /** Returns this inertia in the outer frame of the two. */
    Inertia outOf(Frame frame) {
        Mat rotation = frame.rotation();
        Mat half = rotation.times(tensor);
        Mat turned =
                Mat.symmetric((i, j) -> half.rows().get(i).dot(rotation.rows().get(j)));
        Vec turnedMoment = rotation.times(moment);
        Vec r = frame.origin();
        Vec shift = r.times(mass).named();
        Vec mean =
                turnedMoment.plus(shift.times(mass.algebra().number(1).half())).named();
        BiFunction<Integer, Integer, Term> product = (i, j) -> r.get(i).times(mean.get(j));
        Mat shifted = Mat.symmetric((i, j) -> turned.get(i, j)
                .plus(
                        i.equals(j)
                                ? product.apply(i + 1, i + 1)
                                        .plus(product.apply(i + 2, i + 2))
                                        .times(2)
                                : product.apply(i, j).plus(product.apply(j, i)).negate()));
        return new Inertia(mass, turnedMoment.plus(shift).named(), shifted);
    }

    /** Does as {@link #outOf} for a rotation about a coordinate axis, in a third of the operations. */
    Inertia turned(int axis, Mat turn) {
        int i = (axis + 1) % 3;
        int j = (axis + 2) % 3;
        Term sin = turn.get(j, i);
        Term sinSquared = sin.squared().named();
        Term sinCos = sin.times(turn.get(i, i)).named();
        Term difference = tensor.get(i, i).minus(tensor.get(j, j)).named();
        Term twice = tensor.get(i, j).times(2).named();
        Term exchange = difference.times(sinSquared).plus(twice.times(sinCos)).named();
        Term mixed = tensor.get(i, j).plus(difference.times(sinCos)).minus(twice.times(sinSquared));
        Vec axial = turn.times(tensor.column(axis));
        return new Inertia(mass, turn.times(moment), Mat.symmetric((row, column) -> {
            if (row == axis || column == axis) {
                return axial.get(row + column - axis);
            }
            return row.equals(column) ? tensor.get(row, row).plus(row == i ? exchange.negate() : exchange) : mixed;
        }));
    }
}
