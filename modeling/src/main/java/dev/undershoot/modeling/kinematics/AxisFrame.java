package dev.undershoot.modeling.kinematics;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.PerturbedNumber;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.expression.MathFunction;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A frame that has a given direction as a coordinate axis, and is as near to the given frame as can be.
 *
 * @param sense 1 if the direction is the axis, −1 if it is the opposite
 */
public record AxisFrame(Matrix3 rotation, int axis, Term sense) {
    public static AxisFrame of(Vector3 direction, Valuation parameters) {
        Algebra algebra = direction.x().algebra();
        List<PerturbedNumber> values = parameters.of(direction.list());
        int k = IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(values.get(i).value())))
                .orElseThrow();
        if (direction.get(k + 1).isZero() && direction.get(k + 2).isZero()) {
            return new AxisFrame(Matrix3.identity(algebra), k, direction.get(k).apply(MathFunction.SIGN));
        }
        Term sense = algebra.number(values.get(k).value() > 0 ? 1 : -1);
        Vector3 unit = direction.normalized().times(sense).named();
        Vector3 halfway = unit.plus(Vector3.unit(algebra, k)).named();
        Matrix3 rotation = Matrix3.of((i, j) -> j == k
                ? unit.get(i)
                : algebra.number(i.equals(j) ? 1 : 0)
                        .minus(unit.get(j).times(halfway.get(i)).over(halfway.get(k))));
        return new AxisFrame(rotation, k, sense);
    }
}
