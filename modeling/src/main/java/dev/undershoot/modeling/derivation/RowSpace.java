package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Noisy;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The span of some rows of numbers, kept as an orthonormal basis. The numbers' noise decides what lies in it. */
final class RowSpace {
    private final List<List<Noisy>> basis = new ArrayList<>();

    /** Returns the indices of the rows that are independent of those before them. */
    static List<Integer> independent(List<List<Noisy>> rows) {
        RowSpace space = new RowSpace();
        List<Integer> indices = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            if (space.add(rows.get(i))) {
                indices.add(i);
            }
        }
        return indices;
    }

    static boolean hasFullRank(List<List<Noisy>> rows) {
        return independent(rows).size() == rows.size();
    }

    /** Adds a row, and returns whether the span grew. */
    boolean add(List<Noisy> row) {
        return extend(project(cleaned(row), basis));
    }

    /** Returns the length that a row has outside the span. */
    double distance(List<Noisy> row) {
        return length(project(row, basis)).value();
    }

    /**
     * Adds candidates for as long as the span grows, and returns their indices in rising order. Each time it takes the
     * one with the largest product of its weight and the length that it has outside the span.
     */
    List<Integer> pick(List<List<Noisy>> candidates, double[] weights) {
        List<List<Noisy>> rests = new ArrayList<>();
        candidates.forEach(candidate -> rests.add(project(cleaned(candidate), basis)));
        Set<Integer> picked = new TreeSet<>();
        while (true) {
            int best = -1;
            double bestScore = 0;
            for (int i = 0; i < rests.size(); i++) {
                double score = picked.contains(i)
                        ? 0
                        : weights[i] * length(cleaned(rests.get(i))).value();
                best = score > bestScore ? i : best;
                bestScore = Math.max(score, bestScore);
            }
            if (best < 0 || basis.size() == rests.get(best).size() || !extend(rests.get(best))) {
                return List.copyOf(picked);
            }
            picked.add(best);
            rests.replaceAll(rest -> project(rest, basis.subList(basis.size() - 1, basis.size())));
        }
    }

    static List<Noisy> normalized(List<Noisy> row) {
        List<Noisy> clean = cleaned(row);
        Noisy length = length(clean);
        return length.isZero()
                ? clean
                : clean.stream().map(length.inverse()::times).toList();
    }

    private boolean extend(List<Noisy> rest) {
        boolean independent = basis.size() < rest.size()
                && rest.stream().allMatch(Noisy::isFinite)
                && !rest.stream().allMatch(Noisy::isNegligible);
        return independent && basis.add(normalized(rest));
    }

    private static List<Noisy> project(List<Noisy> row, List<List<Noisy>> directions) {
        List<Noisy> rest = new ArrayList<>(row);
        for (List<Noisy> direction : directions) {
            Noisy share = Noisy.ZERO.plusDot(rest, direction);
            for (int i = 0; i < rest.size() && !share.isZero(); i++) {
                rest.set(i, rest.get(i).minus(share.times(direction.get(i))));
            }
        }
        return rest;
    }

    private static List<Noisy> cleaned(List<Noisy> row) {
        return row.stream().map(Noisy::cleaned).toList();
    }

    private static Noisy length(List<Noisy> row) {
        return Noisy.ZERO.plusDot(row, row).map(Math::sqrt);
    }
}
