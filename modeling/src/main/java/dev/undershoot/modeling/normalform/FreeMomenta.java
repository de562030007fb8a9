package dev.undershoot.modeling.normalform;

import dev.undershoot.modeling.algebra.PerturbedNumber;
import dev.undershoot.modeling.algebra.Scalar;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.dynamics.EquationsOfMotion;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.linear.Cofactors;
import dev.undershoot.modeling.linear.NullSpaceBlock;
import dev.undershoot.modeling.linear.RowSpace;
import dev.undershoot.modeling.linear.SquareSolver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The rows of T₂ᵀM v, where the columns of T₂ span the kernel of W = [J; G; Bᵀ]. No input or multiplier changes them.
 *
 * <p>The coordinates are split into bound ones, whose columns of W form a regular matrix, and free ones. T₂ has a
 * column for each free coordinate, with a one there and zeros at the other free ones.
 *
 * <p>That fails where forces turn with the mechanism: a sleigh's column (1, tan θ) has a pole at a right angle. Such a
 * block of W gets columns of cofactors, here (cos θ, sin θ), each normal to W and to the columns before it.
 */
final class FreeMomenta {
    /** A column that is the same in every pose cannot make the bound ones singular, so it is preferred. */
    private static final double CONSTANT_WEIGHT = 10;

    /** The number of minors doubles with each column. */
    private static final int MOST_COFACTOR_COLUMNS = 8;

    private final List<List<Term>> directions;
    private final List<Integer> bound;
    private final List<Integer> free;
    private final Map<Integer, List<Term>> turning = new HashMap<>();

    FreeMomenta(EquationsOfMotion system, Valuation at) {
        directions = system.forceDirections();
        int n = system.scope.n;
        List<List<PerturbedNumber>> rows =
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
        for (NullSpaceBlock block : NullSpaceBlock.of(directions)) {
            if (block.columns().size() <= MOST_COFACTOR_COLUMNS && turns(system, block)) {
                addCofactors(block, at);
            }
        }
    }

    List<Integer> freeCoordinates() {
        return free;
    }

    /** Returns whether no input and no constraint acts on a coordinate. */
    boolean isPassive(int coordinate) {
        return column(coordinate).stream().allMatch(Term::isZero);
    }

    /** Returns whether all free coordinates are passive, so that T₂ is made of unit vectors. */
    boolean arePassive() {
        return free.stream().allMatch(this::isPassive);
    }

    /** Returns T₂ᵀx. */
    List<Term> project(List<Term> x) {
        if (arePassive()) {
            return free.stream().map(x::get).toList();
        }
        List<Term> shares = SquareSolver.solve(
                bound.stream().map(this::column).toList(),
                bound.stream().map(x::get).toList());
        Term zero = x.get(0).algebra().zero();
        return free.stream()
                .map(i -> turning.containsKey(i)
                        ? zero.plusDot(turning.get(i), x)
                        : x.get(i).minusDot(column(i), shares))
                .toList();
    }

    /** Returns whether the determinant of the bound columns varies with the pose, and so may vanish. */
    private boolean turns(EquationsOfMotion system, NullSpaceBlock block) {
        return !among(block, free).isEmpty()
                && !system.zeroTest.vanishes(system.scope.rate(new Cofactors(rows(block)).minor(among(block, bound))));
    }

    private void addCofactors(NullSpaceBlock block, Valuation at) {
        List<List<Term>> rows = new ArrayList<>(rows(block));
        List<Integer> columns = new ArrayList<>(among(block, bound));
        for (int coordinate : among(block, free)) {
            columns.add(coordinate);
            List<Term> normal = new Cofactors(rows).normal(columns);
            long sign = at.of(normal.get(coordinate)).value() < 0 ? -1 : 1;
            turning.put(
                    coordinate,
                    normal.stream().map(entry -> entry.times(sign).named()).toList());
            rows.add(normal);
        }
    }

    private List<List<Term>> rows(NullSpaceBlock block) {
        return block.rows().stream().map(directions::get).toList();
    }

    private static List<Integer> among(NullSpaceBlock block, List<Integer> coordinates) {
        return block.columns().stream().filter(coordinates::contains).toList();
    }

    private List<Term> column(int coordinate) {
        return Scalar.column(directions, coordinate);
    }
}
