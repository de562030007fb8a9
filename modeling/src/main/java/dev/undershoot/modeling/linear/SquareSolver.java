package dev.undershoot.modeling.linear;

import dev.undershoot.modeling.algebra.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Solves a square system of terms by steps that hold wherever its matrix is regular. It divides only by factors of the
 * determinant, so nothing has to pivot.
 */
public final class SquareSolver {
    private final List<List<Term>> matrix;
    private final List<Term> right;
    private final Term zero;
    private final List<Integer> rows;
    private final List<Integer> columns;
    private final List<Term> solution;

    private SquareSolver(List<List<Term>> matrix, List<Term> right) {
        this.matrix = matrix;
        this.right = right;
        zero = right.get(0).algebra().zero();
        rows = new ArrayList<>(IntStream.range(0, right.size()).boxed().toList());
        columns = new ArrayList<>(rows);
        solution = new ArrayList<>(Collections.nCopies(right.size(), zero));
    }

    public static List<Term> solve(List<List<Term>> matrix, List<Term> right) {
        if (right.isEmpty()) {
            return List.of();
        }
        SquareSolver solver = new SquareSolver(matrix, right);
        solver.peel();
        return solver.solution;
    }

    /** Takes off a row with one unknown, to solve first, or an unknown in one row, to solve last. */
    private void peel() {
        for (int row : rows) {
            List<Integer> unknowns =
                    columns.stream().filter(column -> isEntry(row, column)).toList();
            if (unknowns.size() == 1) {
                solveFor(row, unknowns.get(0));
                peelWithout(row, unknowns.get(0));
                return;
            }
        }
        for (int column : columns) {
            List<Integer> uses =
                    rows.stream().filter(row -> isEntry(row, column)).toList();
            if (uses.size() == 1) {
                peelWithout(uses.get(0), column);
                solveFor(uses.get(0), column);
                return;
            }
        }
        solveCore();
    }

    private void peelWithout(Integer row, Integer column) {
        rows.remove(row);
        columns.remove(column);
        peel();
    }

    private void solveCore() {
        List<Term> rests = rows.stream().map(this::rest).toList();
        List<List<Term>> core = columns.stream()
                .map(column ->
                        rows.stream().map(row -> matrix.get(row).get(column)).toList())
                .toList();
        List<Term> values = core.size() == 2 ? cramer(core.get(0), core.get(1), rests) : normalEquations(core, rests);
        for (int i = 0; i < values.size(); i++) {
            solution.set(columns.get(i), values.get(i).named());
        }
    }

    private static List<Term> cramer(List<Term> first, List<Term> second, List<Term> rests) {
        Term whole = determinant(first, second);
        return List.of(
                determinant(rests, second).over(whole),
                determinant(first, rests).over(whole));
    }

    private static Term determinant(List<Term> first, List<Term> second) {
        return first.get(0)
                .times(second.get(1))
                .minus(first.get(1).times(second.get(0)))
                .named();
    }

    private List<Term> normalEquations(List<List<Term>> core, List<Term> rests) {
        Function<List<Term>, List<Term>> products = vector ->
                core.stream().map(column -> zero.plusDot(column, vector)).toList();
        return new Ldl<>(core.stream().map(products).toList()).solve(products.apply(rests));
    }

    private void solveFor(int row, int column) {
        solution.set(column, rest(row).over(matrix.get(row).get(column)).named());
    }

    private Term rest(int row) {
        return right.get(row).minusDot(matrix.get(row), solution);
    }

    private boolean isEntry(int row, int column) {
        return !matrix.get(row).get(column).isZero();
    }
}
