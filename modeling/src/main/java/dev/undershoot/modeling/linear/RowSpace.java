package dev.undershoot.modeling.linear;

import dev.undershoot.modeling.algebra.PerturbedNumber;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The span of some rows of numbers, kept as an orthonormal basis. The numbers' noise decides what lies in it. */
public final class RowSpace {
    private final List<List<PerturbedNumber>> basis = new ArrayList<>();

    /** Returns the indices of the rows that are independent of those before them. */
    public static List<Integer> independent(List<List<PerturbedNumber>> rows) {
        RowSpace space = new RowSpace();
        List<Integer> indices = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            if (space.add(rows.get(i))) {
                indices.add(i);
            }
        }
        return indices;
    }

    public static boolean hasFullRank(List<List<PerturbedNumber>> rows) {
        return independent(rows).size() == rows.size();
    }

    /** Adds a row, and returns whether the span grew. */
    public boolean add(List<PerturbedNumber> row) {
        return extend(project(cleaned(row), basis));
    }

    /** Returns the length that a row has outside the span. */
    public double distance(List<PerturbedNumber> row) {
        return length(project(row, basis)).value();
    }

    /**
     * Adds candidates for as long as the span grows, and returns their indices in rising order. Each time it takes the
     * one with the largest product of its weight and the length that it has outside the span.
     */
    public List<Integer> pick(List<List<PerturbedNumber>> candidates, double[] weights) {
        List<List<PerturbedNumber>> rests = new ArrayList<>();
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

    public static List<PerturbedNumber> normalized(List<PerturbedNumber> row) {
        List<PerturbedNumber> clean = cleaned(row);
        PerturbedNumber length = length(clean);
        return length.isZero()
                ? clean
                : clean.stream().map(length.inverse()::times).toList();
    }

    private boolean extend(List<PerturbedNumber> rest) {
        boolean independent = basis.size() < rest.size()
                && rest.stream().allMatch(PerturbedNumber::isFinite)
                && !rest.stream().allMatch(PerturbedNumber::isNegligible);
        return independent && basis.add(normalized(rest));
    }

    private static List<PerturbedNumber> project(List<PerturbedNumber> row, List<List<PerturbedNumber>> directions) {
        List<PerturbedNumber> rest = new ArrayList<>(row);
        for (List<PerturbedNumber> direction : directions) {
            PerturbedNumber share = PerturbedNumber.ZERO.plusDot(rest, direction);
            for (int i = 0; i < rest.size() && !share.isZero(); i++) {
                rest.set(i, rest.get(i).minus(share.times(direction.get(i))));
            }
        }
        return rest;
    }

    private static List<PerturbedNumber> cleaned(List<PerturbedNumber> row) {
        return row.stream().map(PerturbedNumber::cleaned).toList();
    }

    private static PerturbedNumber length(List<PerturbedNumber> row) {
        return PerturbedNumber.ZERO.plusDot(row, row).map(Math::sqrt);
    }
}
