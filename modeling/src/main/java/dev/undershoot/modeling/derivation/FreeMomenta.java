package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Noisy;
import dev.undershoot.modeling.algebra.Scalar;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.equations.Symbol.Role;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rows of T₂ᵀM v, where the columns of T₂ span the kernel of W = [J; G; Bᵀ]. No input or multiplier changes them.
 *
 * <p>The coordinates are split into bound ones, whose columns of W form a regular matrix, and free ones. T₂ has a
 * column for each free coordinate, with a one there and zeros at the other free ones.
 */
final class FreeMomenta {
    /** A column that is the same in every pose cannot make the bound ones singular, so it is preferred. */
    private static final double CONSTANT_WEIGHT = 10;

    private final List<List<Term>> directions;
    private final List<Integer> bound;
    private final List<Integer> free;

    FreeMomenta(Plant plant, Valuation at) {
        directions = plant.forceDirections();
        int n = plant.scope.n;
        List<List<Noisy>> rows =
                at.ofRows(directions).stream().map(RowSpace::normalized).toList();
        double[] weights = IntStream.range(0, n)
                .mapToDouble(i ->
                        column(i).stream().anyMatch(entry -> entry.dependsOn(Role.COORDINATE)) ? 1 : CONSTANT_WEIGHT)
                .toArray();
        bound = new RowSpace()
                .pick(
                        IntStream.range(0, n)
                                .mapToObj(i -> Scalar.column(rows, i))
                                .toList(),
                        weights);
        free = IntStream.range(0, n).filter(i -> !bound.contains(i)).boxed().toList();
    }

    List<Integer> freeCoordinates() {
        return free;
    }

    /** Returns whether no input and no constraint acts on a coordinate. */
    boolean isPassive(int coordinate) {
        return column(coordinate).stream().allMatch(Term::isZero);
    }

    /** Returns T₂ᵀx. */
    List<Term> project(List<Term> x) {
        if (free.stream().allMatch(this::isPassive)) {
            return free.stream().map(x::get).toList();
        }
        List<Term> shares = SquareSolver.solve(
                bound.stream().map(this::column).toList(),
                bound.stream().map(x::get).toList());
        return free.stream().map(i -> x.get(i).minusDot(column(i), shares)).toList();
    }

    private List<Term> column(int coordinate) {
        return Scalar.column(directions, coordinate);
    }
}
