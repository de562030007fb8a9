package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.expression.MathFunction;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** A 3 × 3 matrix of named terms, by rows. */
record Mat(List<Vec> rows) {
    static Mat of(BiFunction<Integer, Integer, Term> entry) {
        return new Mat(IntStream.range(0, 3)
                .mapToObj(i -> Vec.of(j -> entry.apply(i, j)).named())
                .toList());
    }

    /** Returns the symmetric matrix with the given upper triangle. */
    static Mat symmetric(BiFunction<Integer, Integer, Term> entry) {
        return of((i, j) -> entry.apply(Math.min(i, j), Math.max(i, j)));
    }

    static Mat diagonal(Term entry) {
        return of((i, j) -> i.equals(j) ? entry : entry.algebra().zero());
    }

    static Mat identity(Algebra algebra) {
        return diagonal(algebra.number(1));
    }

    /** Returns the rotation about the x, y or z axis. */
    static Mat about(int axis, Term angle) {
        Term cos = angle.apply(MathFunction.COS);
        Term sin = angle.apply(MathFunction.SIN);
        return of((i, j) -> {
            if (i == axis || j == axis) {
                return angle.algebra().number(i.equals(j) ? 1 : 0);
            }
            return i.equals(j) ? cos : j == (i + 1) % 3 ? sin.negate() : sin;
        });
    }

    /** Returns an entry. The indices are cyclic. */
    Term get(int row, int column) {
        return rows.get(row % 3).get(column);
    }

    Vec column(int index) {
        return Vec.of(i -> get(i, index));
    }

    boolean isFull() {
        return rows.stream().flatMap(row -> row.list().stream()).noneMatch(Term::isZero);
    }

    Mat transposed() {
        return of((i, j) -> get(j, i));
    }

    Vec times(Vec vector) {
        return Vec.of(i -> rows.get(i).dot(vector));
    }

    Mat times(Mat other) {
        return of((i, j) -> rows.get(i).dot(other.column(j)));
    }

    Mat plus(Mat other) {
        return of((i, j) -> get(i, j).plus(other.get(i, j)));
    }
}
