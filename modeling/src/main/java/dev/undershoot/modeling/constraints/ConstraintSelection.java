package dev.undershoot.modeling.constraints;

import dev.undershoot.modeling.algebra.PerturbedNumber;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.linear.RowSpace;
import dev.undershoot.modeling.sampling.SamplePoints;
import dev.undershoot.modeling.sampling.ZeroTest;
import dev.undershoot.modeling.source.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The constraints that bind, and those that repeat others everywhere on the constraint manifold.
 *
 * @param positions the rows of g
 * @param velocities the rows of J v + j
 */
public record ConstraintSelection(
        List<ConstraintRow> positions, List<ConstraintRow> velocities, List<ConstraintRow> redundant) {
    /** How far a pose is moved to see whether a dropped row still holds. */
    private static final double SMALL_STEP = 1e-3;

    /** A row is faint below this share of the largest from the same entry. */
    private static final double FAINT = 1e-2;

    /** Drops later rows first. Of the choices with the generic rank, it prefers that at the operating point. */
    public static ConstraintSelection select(
            ModelTerms scope, ConstraintRows all, SampledPoses poses, ZeroTest zeroTest) {
        List<ConstraintRow> rows = Stream.concat(all.positions().stream(), all.velocities().stream())
                .toList();
        List<Integer> kept = List.of();
        for (Valuation pose : poses.atGeneric()) {
            List<Integer> there = independent(rows, pose);
            kept = there.size() > kept.size() ? there : kept;
        }
        List<Integer> operating = independent(rows, poses.atOperating());
        int split = all.positions().size();
        if (operating.size() == kept.size() && countBelow(operating, split) == countBelow(kept, split)) {
            kept = operating;
        }
        ConstraintSelection result = new ConstraintSelection(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < rows.size(); i++) {
            (kept.contains(i) ? (i < split ? result.positions : result.velocities) : result.redundant).add(rows.get(i));
        }
        result.requireImplied(scope, all.positions(), poses, zeroTest);
        return result;
    }

    /** Returns the rows of C. */
    public List<ConstraintRow> binding() {
        return Stream.concat(velocities.stream(), positions.stream()).toList();
    }

    /** A row whose gradient vanishes wherever it holds, such as a square, looks redundant but is not. */
    private void requireImplied(
            ModelTerms scope, List<ConstraintRow> allPositions, SampledPoses poses, ZeroTest zeroTest) {
        List<ConstraintRow> dropped =
                allPositions.stream().filter(redundant::contains).toList();
        if (dropped.isEmpty()) {
            return;
        }
        PoseProjection assembly = new PoseProjection(scope, positions, zeroTest);
        double[] direction = SamplePoints.scatter(new Random(2), scope.n);
        List<Valuation> others = poses.generic.stream()
                .flatMap(q -> assembly.project(SamplePoints.moved(q, direction, SMALL_STEP)).stream())
                .map(q -> SamplePoints.at(scope, q))
                .toList();
        for (ConstraintRow row : dropped) {
            if (!others.isEmpty()
                    && others.stream().noneMatch(at -> at.of(row.value()).isNegligible())) {
                throw new InputException(
                        row.position(),
                        row.subject() + " is degenerate: " + row.label()
                                + " binds, but no constraint force can hold it",
                        "Write it without a square, or change the dimensions so that the loop is not stretched taut");
            }
        }
    }

    /**
     * Returns the rows that are independent of those before them. A row that is faint beside its neighbours from the
     * same loop counts as the loop's last, as where a plane is turned by 1.5708 rather than by a right angle.
     */
    private static List<Integer> independent(List<ConstraintRow> rows, Valuation pose) {
        List<List<PerturbedNumber>> jacobian = pose.ofRows(ConstraintRow.jacobian(rows));
        double[] sizes = jacobian.stream()
                .mapToDouble(row -> SamplePoints.norm(SamplePoints.values(row)))
                .toArray();
        List<Integer> order = new ArrayList<>();
        while (order.size() < rows.size()) {
            ConstraintRow first = rows.get(order.size());
            List<Integer> entry = IntStream.range(order.size(), rows.size())
                    .takeWhile(i -> rows.get(i).isFromEntryOf(first))
                    .boxed()
                    .toList();
            double largest = entry.stream().mapToDouble(i -> sizes[i]).max().orElseThrow();
            entry.stream()
                    .sorted(Comparator.comparing(i -> sizes[i] < FAINT * largest))
                    .forEach(order::add);
        }
        return RowSpace.independent(order.stream().map(jacobian::get).toList()).stream()
                .map(order::get)
                .toList();
    }

    private static long countBelow(List<Integer> indices, int limit) {
        return indices.stream().filter(index -> index < limit).count();
    }
}
