package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Scalar;
import java.util.ArrayList;
import java.util.List;

/**
 * The factors Lᵀ D L of a positive definite matrix of terms or numbers. It needs no pivoting, so the same steps hold at
 * every state. The last row goes first, which keeps the zeros of a tree's mass matrix.
 */
final class Ldl<T extends Scalar<T>> {
    /** Row k holds the entries of L to the left of the diagonal. */
    private final List<List<T>> lower = new ArrayList<>();

    private final List<T> pivots = new ArrayList<>();

    /** Reads the lower triangle only. */
    Ldl(List<List<T>> matrix) {
        List<List<T>> scaled = new ArrayList<>();
        for (int k = matrix.size() - 1; k >= 0; k--) {
            List<T> multipliers = Scalar.column(lower, k);
            List<T> row = new ArrayList<>();
            for (int j = 0; j <= k; j++) {
                row.add(matrix.get(k).get(j).minusDot(multipliers, Scalar.column(scaled, j)));
            }
            T inverse = row.get(k).inverse();
            scaled.add(0, row);
            pivots.add(0, row.get(k));
            lower.add(
                    0,
                    row.subList(0, k).stream()
                            .map(entry -> entry.times(inverse).named())
                            .toList());
        }
    }

    List<T> pivots() {
        return pivots;
    }

    List<T> solve(List<T> right) {
        int size = pivots.size();
        List<T> reduced = new ArrayList<>();
        for (int k = size - 1; k >= 0; k--) {
            reduced.add(0, right.get(k).minusDot(Scalar.column(lower.subList(k + 1, size), k), reduced));
        }
        List<T> solution = new ArrayList<>();
        for (int k = 0; k < size; k++) {
            solution.add(reduced.get(k).times(pivots.get(k).inverse()).minusDot(lower.get(k), solution));
        }
        return solution;
    }
}
