package dev.undershoot.modeling.linear;

import dev.undershoot.modeling.algebra.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;

/**
 * The factors Lᵀ D L of a positive definite matrix of terms or numbers. It needs no pivoting, so the same steps hold at
 * every state. The last row goes first, which keeps the zeros of a tree's mass matrix.
 */
public final class Ldl<T extends Scalar<T>> {
    /** Row k holds the entries of L to the left of the diagonal. */
    private final List<List<T>> lower = new ArrayList<>();

    /** Column k holds the entries of L below the diagonal, from the last row up. */
    private final List<List<T>> columns = new ArrayList<>();

    private final List<T> pivots = new ArrayList<>();

    private final List<T> inverses = new ArrayList<>();

    /** Reads the lower triangle only. */
    public Ldl(List<List<T>> matrix) {
        this(matrix, (pivot, diagonal) -> pivot.inverse());
    }

    private Ldl(List<List<T>> matrix, BinaryOperator<T> invert) {
        // The columns of L and of L D grow from the last row up.
        List<List<T>> scaled = new ArrayList<>();
        for (int k = 0; k < matrix.size(); k++) {
            columns.add(new ArrayList<>());
            scaled.add(new ArrayList<>());
        }
        for (int k = matrix.size() - 1; k >= 0; k--) {
            List<T> row = new ArrayList<>();
            for (int j = 0; j <= k; j++) {
                row.add(matrix.get(k).get(j).minusDot(columns.get(k), scaled.get(j)));
            }
            T inverse = invert.apply(row.get(k), matrix.get(k).get(k));
            inverses.add(0, inverse);
            pivots.add(0, row.get(k));
            lower.add(
                    0,
                    row.subList(0, k).stream()
                            .map(entry -> entry.times(inverse).named())
                            .toList());
            for (int j = 0; j < k; j++) {
                columns.get(j).add(lower.get(0).get(j));
                scaled.get(j).add(row.get(j));
            }
        }
    }

    /** Factors a matrix in which a row may come to depend on others; its unknown is then zero, where T can tell. */
    static <T extends Scalar<T>> Ldl<T> semidefinite(List<List<T>> matrix) {
        return new Ldl<>(matrix, Scalar::pivotInverse);
    }

    public List<T> pivots() {
        return pivots;
    }

    public List<T> solve(List<T> right) {
        int size = pivots.size();
        List<T> reduced = new ArrayList<>();
        for (int k = size - 1; k >= 0; k--) {
            reduced.add(right.get(k).minusDot(columns.get(k), reduced));
        }
        List<T> solution = new ArrayList<>();
        for (int k = 0; k < size; k++) {
            solution.add(reduced.get(size - 1 - k).times(inverses.get(k)).minusDot(lower.get(k), solution));
        }
        return solution;
    }
}
