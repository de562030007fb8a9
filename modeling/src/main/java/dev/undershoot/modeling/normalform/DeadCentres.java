package dev.undershoot.modeling.normalform;

import dev.undershoot.modeling.algebra.PerturbedNumber;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.dynamics.EquationsOfMotion;
import dev.undershoot.modeling.linear.RowSpace;
import dev.undershoot.modeling.sampling.SamplePoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the coordinates of a linkage that stand still somewhere in its motion, as a rocker or a piston does and a crank
 * does not. Beyond such a pose they no longer say where the linkage is.
 */
final class DeadCentres {
    private static final int POSES = 32;

    /** A coordinate counts as standing still where its share of the motion is under this part of its largest. */
    private static final double STILL = 0.2;

    private DeadCentres() {}

    /** Looks at seeded poses all over the constraints, and at the motions there to which the gradients are normal. */
    static Set<Integer> of(EquationsOfMotion system, List<List<Term>> gradients) {
        int n = system.scope.n;
        Random random = new Random(4);
        List<List<List<PerturbedNumber>>> samples = new ArrayList<>();
        for (int i = 0; i < POSES; i++) {
            // Up to half a turn for an angle, and as far as its own size for a long travel.
            double[] guess = Arrays.stream(system.poses.operating)
                    .map(q -> q + (Math.PI + Math.abs(q)) * random.nextDouble(-1, 1))
                    .toArray();
            system.assembly
                    .project(guess)
                    .ifPresent(q -> samples.add(SamplePoints.at(system.scope, q).ofRows(gradients)));
        }
        List<PerturbedNumber> units =
                IntStream.range(0, n).mapToObj(j -> unit(samples, j)).toList();
        List<RowSpace> spaces = samples.stream().map(rows -> span(rows, units)).toList();
        return IntStream.range(0, n)
                .filter(j -> standsStill(spaces, j, n))
                .boxed()
                .collect(Collectors.toSet());
    }

    /** Returns the factor that brings a column's largest entry to one, so that lengths and angles compare. */
    private static PerturbedNumber unit(List<List<List<PerturbedNumber>>> samples, int column) {
        return PerturbedNumber.exact(1
                / samples.stream()
                        .flatMap(List::stream)
                        .mapToDouble(row -> Math.abs(row.get(column).cleaned().value()))
                        .filter(size -> size > 0 && Double.isFinite(size))
                        .max()
                        .orElse(1));
    }

    private static RowSpace span(List<List<PerturbedNumber>> rows, List<PerturbedNumber> units) {
        RowSpace space = new RowSpace();
        for (List<PerturbedNumber> row : rows) {
            space.add(IntStream.range(0, row.size())
                    .mapToObj(j -> row.get(j).times(units.get(j)))
                    .toList());
        }
        return space;
    }

    private static boolean standsStill(List<RowSpace> spaces, int coordinate, int n) {
        List<PerturbedNumber> axis = IntStream.range(0, n)
                .mapToObj(j -> PerturbedNumber.exact(j == coordinate ? 1 : 0))
                .toList();
        DoubleSummaryStatistics shares =
                spaces.stream().mapToDouble(space -> space.distance(axis)).summaryStatistics();
        return !spaces.isEmpty() && shares.getMin() < STILL * shares.getMax();
    }
}
