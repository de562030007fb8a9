package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * Parameters that act only together, and the sums or products of them that the logs do determine. Each idle direction
 * gets a pivot, a parameter that may take any value. Every other parameter on it then follows the pivots.
 */
final class Combinations {
    /** A parameter that moves by less than this, for a whole scale of a pivot, does not follow it. */
    private static final double FOLLOWS = 2e-3;

    /** A form is exact if its factors stay the same, to a share, at values that differ by up to another share. */
    private static final double SAME_FACTOR = 1e-3;

    private static final double ELSEWHERE = 0.05;

    private final ParameterSearch search;
    private final double[] values;
    private final double[] scales;

    /** In scales, with 1 at their own pivot and 0 at the others. */
    private final double[][] directions;

    private final int[] pivots;

    /**
     * One determined combination.
     *
     * @param gradient its derivative by each unknown, in scales
     * @param exact whether its form holds far from the fitted values too
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Form(String text, double guess, double value, double[] gradient, boolean exact) {}

    Combinations(ParameterSearch search, Information information) {
        this.search = search;
        values = search.values;
        scales = search.scales();
        directions = information.idleDirections();
        pivots = new int[directions.length];
        double[] effects = information.effects();
        for (int row = 0; row < directions.length; row++) {
            // The strongest parameter is the pivot, so that each weak one gets a combination of its own.
            double[] direction = directions[row];
            double[] parts = new double[values.length];
            Arrays.setAll(parts, i -> Math.abs(direction[i]) * effects[i]);
            int pivot = IntStream.range(0, parts.length)
                    .filter(i -> parts[i] >= Vectors.largest(parts) / 3)
                    .max()
                    .orElseThrow();
            pivots[row] = pivot;
            eliminate(row);
        }
    }

    private void eliminate(int row) {
        int pivot = pivots[row];
        double unit = directions[row][pivot];
        Arrays.setAll(directions[row], i -> directions[row][i] / unit);
        for (int other = 0; other < directions.length; other++) {
            if (other != row) {
                Vectors.addScaled(directions[other], -directions[other][pivot], directions[row], directions[other]);
            }
        }
    }

    static boolean movesAlong(double[] direction, int unknown) {
        return Math.abs(direction[unknown]) > FOLLOWS * Vectors.largest(direction);
    }

    /** Tells whether an unknown can change without any effect, if others change with it. */
    boolean involves(int unknown) {
        return followed(unknown).length > 0;
    }

    List<Form> forms() {
        if (pivots.length == 0) {
            return List.of();
        }
        double[] shares = Vectors.beside(new double[values.length], ELSEWHERE);
        double[] elsewhere = new double[values.length];
        Arrays.setAll(elsewhere, i -> values[i] * (1 + shares[i]));
        double[][] there = directionsAt(elsewhere);
        List<Form> forms = new ArrayList<>();
        for (int i = 0; i < search.unknowns.names.size(); i++) {
            int unknown = i;
            int[] rows = followed(i);
            if (rows.length > 0
                    && Arrays.stream(pivots).allMatch(pivot -> pivot != unknown)
                    && Arrays.stream(rows).allMatch(row -> pivots[row] != search.unknowns.delayIndex())) {
                boolean isSum =
                        Arrays.stream(rows).allMatch(row -> same(there[row][unknown], directions[row][unknown]));
                boolean isProduct = Arrays.stream(rows)
                        .allMatch(row -> same(
                                there[row][unknown] * scales[unknown] / elsewhere[unknown],
                                power(row, unknown) * scales[pivots[row]] / elsewhere[pivots[row]]));
                forms.add(isProduct ? product(i, rows) : sum(i, rows, isSum));
            }
        }
        return forms;
    }

    private int[] followed(int unknown) {
        return IntStream.range(0, pivots.length)
                .filter(row -> Math.abs(directions[row][unknown]) > FOLLOWS)
                .toArray();
    }

    private double slope(int row, int unknown) {
        return directions[row][unknown] * scales[unknown] / scales[pivots[row]];
    }

    /** Powers in a model's formulas are whole numbers or halves. */
    private double power(int row, int unknown) {
        return Math.rint(2 * slope(row, unknown) * values[pivots[row]] / values[unknown]) / 2;
    }

    /** Returns the idle directions at other values, with the same pivots; all zero if their number differs. */
    private double[][] directionsAt(double[] elsewhere) {
        BlockSums sums = search.linearizeFromAnyStart(search.errors(), elsewhere);
        double[][] found = new Information(sums, block -> true, Matrices.range(0, search.fitted())).idleDirections();
        if (found.length != pivots.length) {
            return new double[pivots.length][values.length];
        }
        SimpleMatrix all = Matrices.of(found, values.length);
        SimpleMatrix onPivots = Matrices.select(all, Matrices.range(0, pivots.length), pivots);
        return Matrices.pseudoInverse(onPivots, 1e-14, 0).mult(all).toArray2();
    }

    private static boolean same(double one, double other) {
        return Math.abs(one - other) < SAME_FACTOR * Math.abs(other);
    }

    private Form sum(int unknown, int[] rows, boolean exact) {
        List<String> names = search.unknowns.names;
        StringBuilder text = new StringBuilder(names.get(unknown));
        double[] factors = new double[values.length];
        factors[unknown] = 1;
        for (int row : rows) {
            double factor = Text.round(-slope(row, unknown), 4);
            factors[pivots[row]] = factor;
            text.append(factor < 0 ? " - " : " + ")
                    .append(Math.abs(factor) == 1 ? "" : Text.brief(Math.abs(factor)) + "*")
                    .append(names.get(pivots[row]));
        }
        double[] gradient = new double[values.length];
        Arrays.setAll(gradient, i -> factors[i] * scales[i]);
        return new Form(
                text.toString(),
                Vectors.dot(factors, search.unknowns.guess),
                Vectors.dot(factors, values),
                gradient,
                exact);
    }

    private Form product(int unknown, int[] rows) {
        double[] powers = new double[values.length];
        powers[unknown] = 1;
        Arrays.stream(rows).forEach(row -> powers[pivots[row]] = -power(row, unknown));
        StringBuilder above = new StringBuilder();
        StringBuilder below = new StringBuilder();
        double guess = 1;
        double value = 1;
        for (int i = 0; i < powers.length; i++) {
            if (powers[i] != 0) {
                (powers[i] > 0 ? above.append(above.isEmpty() ? "" : "*") : below.append('/'))
                        .append(search.unknowns.names.get(i))
                        .append(Math.abs(powers[i]) == 1 ? "" : "^" + Text.brief(Math.abs(powers[i])));
                guess *= Math.pow(search.unknowns.guess[i], powers[i]);
                value *= Math.pow(values[i], powers[i]);
            }
        }
        double[] gradient = new double[values.length];
        for (int i = 0; i < powers.length; i++) {
            gradient[i] = powers[i] == 0 ? 0 : value * powers[i] * scales[i] / values[i];
        }
        return new Form(above.append(below).toString(), guess, value, gradient, true);
    }
}
