package dev.undershoot.modeling.algebra;

import java.util.ArrayList;
import java.util.List;

/** What linear algebra needs of its entries, so that one algorithm serves terms and numbers. */
public interface Scalar<T extends Scalar<T>> {
    T plus(T other);

    T times(T other);

    T negate();

    T inverse();

    /** Returns the inverse of a pivot that came from this diagonal entry, or zero if rounding is all that is left. */
    default T pivotInverse(T diagonal) {
        return inverse();
    }

    /** Returns this value in a form that is cheap to use many times. */
    T named();

    /** Returns whether this is exactly zero. */
    boolean isZero();

    default T minus(T other) {
        return plus(other.negate());
    }

    /** Returns this + Σ aᵢbᵢ, over the length of a. */
    default T plusDot(List<T> a, List<T> b) {
        T sum = named();
        for (int i = 0; i < a.size(); i++) {
            sum = sum.plus(a.get(i).times(b.get(i)));
        }
        return sum.named();
    }

    /** Returns this − Σ aᵢbᵢ, over the length of a. */
    default T minusDot(List<T> a, List<T> b) {
        return plusDot(a.stream().map(Scalar::negate).toList(), b);
    }

    /** Returns column j of a matrix that is held by rows. */
    static <T> List<T> column(List<List<T>> rows, int j) {
        List<T> column = new ArrayList<>(rows.size());
        rows.forEach(row -> column.add(row.get(j)));
        return column;
    }
}
