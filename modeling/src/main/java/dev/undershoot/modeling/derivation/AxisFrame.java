package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.Noisy;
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
record AxisFrame(Mat rotation, int axis, Term sense) {
    static AxisFrame of(Vec direction, Valuation parameters) {
        Algebra algebra = direction.x().algebra();
        List<Noisy> values = parameters.of(direction.list());
        int k = IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(values.get(i).value())))
                .orElseThrow();
        if (direction.get(k + 1).isZero() && direction.get(k + 2).isZero()) {
            return new AxisFrame(Mat.identity(algebra), k, direction.get(k).apply(MathFunction.SIGN));
        }
        Term sense = algebra.number(values.get(k).value() > 0 ? 1 : -1);
        Vec unit = direction.normalized().times(sense).named();
        Vec halfway = unit.plus(Vec.unit(algebra, k)).named();
        Mat rotation = Mat.of((i, j) -> j == k
                ? unit.get(i)
                : algebra.number(i.equals(j) ? 1 : 0)
                        .minus(unit.get(j).times(halfway.get(i)).over(halfway.get(k))));
        return new AxisFrame(rotation, k, sense);
    }
}
