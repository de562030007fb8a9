package dev.undershoot.modeling.kinematics;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.expression.MathFunction;
import java.util.List;
import java.util.function.BiFunction;

/** A 3 × 3 matrix of named terms, by rows. */
public record Matrix3(List<Vector3> rows) {
    public static Matrix3 of(BiFunction<Integer, Integer, Term> entry) {
        return new Matrix3(List.of(row(0, entry), row(1, entry), row(2, entry)));
    }

    private static Vector3 row(int i, BiFunction<Integer, Integer, Term> entry) {
        return new Vector3(entry.apply(i, 0), entry.apply(i, 1), entry.apply(i, 2)).named();
    }

    /** Returns the symmetric matrix with the given upper triangle. */
    public static Matrix3 symmetric(BiFunction<Integer, Integer, Term> entry) {
        return of((i, j) -> entry.apply(Math.min(i, j), Math.max(i, j)));
    }

    static Matrix3 diagonal(Term entry) {
        return of((i, j) -> i.equals(j) ? entry : entry.algebra().zero());
    }

    public static Matrix3 identity(Algebra algebra) {
        return diagonal(algebra.number(1));
    }

    /** Returns the rotation about the x, y or z axis. */
    static Matrix3 about(int axis, Term angle) {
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
    public Term get(int row, int column) {
        return rows.get(row % 3).get(column);
    }

    public Vector3 column(int index) {
        return Vector3.of(i -> get(i, index));
    }

    boolean isFull() {
        return rows.stream().flatMap(row -> row.list().stream()).noneMatch(Term::isZero);
    }

    public Matrix3 transposed() {
        return of((i, j) -> get(j, i));
    }

    public Vector3 times(Vector3 vector) {
        return Vector3.of(i -> rows.get(i).dot(vector));
    }

    public Matrix3 times(Matrix3 other) {
        return of((i, j) -> rows.get(i).dot(other.column(j)));
    }

    Matrix3 plus(Matrix3 other) {
        return of((i, j) -> get(i, j).plus(other.get(i, j)));
    }
}
