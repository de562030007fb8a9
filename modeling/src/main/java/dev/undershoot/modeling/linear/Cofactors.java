package dev.undershoot.modeling.linear;

import dev.undershoot.modeling.algebra.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Determinants of a small matrix of terms, by Laplace's expansion. Nothing is divided, so they hold in every pose. */
public final class Cofactors {
    private final List<List<Term>> rows;
    private final Term zero;
    private final Map<List<Integer>, Term> minors = new HashMap<>();

    public Cofactors(List<List<Term>> rows) {
        this.rows = List.copyOf(rows);
        zero = rows.get(0).get(0).algebra().zero();
        minors.put(List.of(), zero.algebra().number(1));
    }

    /** Returns the determinant of the given columns, in as many of the first rows. */
    public Term minor(List<Integer> columns) {
        Term known = minors.get(columns);
        if (known != null) {
            return known;
        }
        List<Term> row = rows.get(columns.size() - 1);
        Term sum = zero;
        for (int column : columns) {
            sum = row.get(column).isZero() ? sum : sum.plus(row.get(column).times(cofactor(columns, column)));
        }
        minors.put(List.copyOf(columns), sum.named());
        return sum.named();
    }

    /**
     * Returns a vector that is normal to all rows, and zero outside the given columns, of which there is one more than
     * there are rows. It vanishes only where the rows are dependent in those columns.
     */
    public List<Term> normal(List<Integer> columns) {
        return IntStream.range(0, rows.get(0).size())
                .mapToObj(column -> columns.contains(column) ? cofactor(columns, column) : zero)
                .toList();
    }

    private Term cofactor(List<Integer> columns, int column) {
        Term minor = minor(columns.stream().filter(other -> other != column).toList());
        return (columns.size() - columns.indexOf(column)) % 2 == 1
                ? minor
                : minor.negate().named();
    }
}
