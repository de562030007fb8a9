package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/**
 * What some blocks of rows say about some unknowns: the next step, the directions that change nothing, and the
 * deviations. Every unknown is measured in its own scale, and vectors have an entry for each, free or not.
 */
final class Information {
    /**
     * Unknowns whose effects cancel to the root of this, 1e-4, have one effect. Differences across friction's corners
     * are not much better than that.
     */
    private static final double SAME_EFFECT = 1e-8;

    /** The guess counts as a measurement that is good to two scales. That only holds what the logs leave loose. */
    static final double GUESS_WEIGHT = 0.25;

    /** Keeps the equations solvable where an unknown has no effect at all. */
    private static final double LEAST_WEIGHT = 1e-8;

    /** The jackknife keeps a little of each block, since one block may hold all that is known of a parameter. */
    private static final double LEFT_OUT = 0.9;

    /** As a share of the squared errors: a coarse encoder's rounding, which is not white, can mimic less than this. */
    private static final double TELLING = 0.02;

    /** The mean square of the weighted errors, which is near 1 once the noise levels have settled. */
    final double misfit;

    private final BlockSums sums;
    private final IntPredicate blocks;
    private final int[] free;
    private final int size;
    private final SimpleMatrix hessian;
    private final SimpleMatrix gradient;

    /** Scales each unknown so that its effect has unit size. */
    private final SimpleMatrix toUnit;

    /** Orthonormal columns, in those units, along which nothing changes. */
    private final SimpleMatrix idle;

    Information(BlockSums sums, IntPredicate blocks, int[] free) {
        this.sums = sums;
        this.blocks = blocks;
        this.free = free;
        SimpleMatrix all = sums.over(blocks);
        size = all.getNumRows() - 1;
        // Exact data leave only rounding, which is no measure of what they can tell.
        misfit = Math.max(1e-2, all.get(size, size) / Math.max(1, sums.count(blocks) - free.length));
        hessian = Matrices.select(all, free, free).divide(misfit);
        gradient = Matrices.select(all, free, new int[] {size}).divide(misfit);
        toUnit = SimpleMatrix.diag(IntStream.range(0, free.length)
                .mapToDouble(i -> 1 / Math.sqrt(Math.max(hessian.get(i, i), LEAST_WEIGHT)))
                .toArray());
        SimpleSVD<SimpleMatrix> svd = toUnit.mult(hessian).mult(toUnit).svd();
        int rank = (int) IntStream.range(0, free.length)
                .filter(i -> svd.getSingleValue(i) > SAME_EFFECT)
                .count();
        idle = Matrices.block(svd.getV(), 0, free.length, rank, free.length - rank);
    }

    /**
     * Returns the Levenberg–Marquardt step, with no part that changes nothing.
     *
     * @param fromGuess how far the unknowns are from their guesses
     */
    double[] step(double[] fromGuess, double damping) {
        SimpleMatrix pull = effective(freePart(fromGuess)).scale(GUESS_WEIGHT);
        return whole(effective(solve(hessian, gradient.plus(pull), GUESS_WEIGHT + damping))
                .negative());
    }

    /** Returns the same, where some other unknowns are moved by a given step. */
    double[] stepAfter(double[] given, double[] fromGuess, double damping) {
        SimpleMatrix coupling = Matrices.select(sums.over(blocks), free, Matrices.range(0, size));
        SimpleMatrix pushed = coupling.mult(Matrices.column(given)).divide(misfit);
        double[] step = step(fromGuess, damping);
        Vectors.addScaled(step, -1, whole(effective(solve(hessian, pushed, GUESS_WEIGHT + damping))), step);
        Vectors.addScaled(step, 1, given, step);
        return step;
    }

    /** Returns the directions along which nothing changes, as rows. */
    double[][] idleDirections() {
        return IntStream.range(0, idle.getNumCols())
                .mapToObj(i -> whole(toUnit.mult(idle.getColumn(i))))
                .toArray(double[][]::new);
    }

    /** Returns the size of each unknown's own effect, in deviations of the errors. */
    double[] effects() {
        return whole(toUnit.diag().elementPower(-1));
    }

    /**
     * Returns the deviation of each weighted sum of the unknowns, which must not change along an idle direction. It is
     * the larger of what white errors would cause and of how the result moves when a block is left out. The second sees
     * a wrong model, whose errors last.
     */
    double[] deviations(double[][] weights) {
        List<double[]> moves = new ArrayList<>();
        int total = sums.count(blocks);
        for (int block = 0; block < Recordings.BLOCKS; block++) {
            int only = block;
            if (blocks.test(block)) {
                SimpleMatrix own = sums.over(other -> other == only).divide(misfit);
                double share = (double) sums.count(other -> other == only) / total;
                moves.add(whole(solve(
                        hessian.minus(Matrices.select(own, free, free).scale(LEFT_OUT)),
                        Matrices.select(own, free, new int[] {size}).minus(gradient.scale(share)),
                        LEAST_WEIGHT)));
            }
        }
        double[] deviations = new double[weights.length];
        for (int i = 0; i < weights.length; i++) {
            double[] sum = weights[i];
            double white = freePart(sum).dot(solve(hessian, freePart(sum), LEAST_WEIGHT));
            double lasting = moves.stream()
                    .mapToDouble(move -> Math.pow(Vectors.dot(move, sum), 2))
                    .sum();
            deviations[i] = Math.sqrt(Math.max(white, lasting));
        }
        return deviations;
    }

    /** Returns the deviation of each unknown. That of one which has a part in an idle direction is too small. */
    double[] deviations() {
        return deviations(SimpleMatrix.identity(size).toArray2());
    }

    /** Tells whether a step of one unknown would explain enough of all errors to overrule what the user has stated. */
    boolean overrules(int unknown, double step) {
        return Math.pow(step / whiteDeviation(unknown), 2) > TELLING * sums.count(blocks);
    }

    /** Returns the deviation that white errors would cause in one unknown. */
    double whiteDeviation(int unknown) {
        SimpleMatrix unit = freePart(Unknowns.moved(new double[size], unknown, 1));
        return Math.sqrt(unit.dot(solve(hessian, unit, LEAST_WEIGHT)));
    }

    private SimpleMatrix solve(SimpleMatrix matrix, SimpleMatrix right, double ridge) {
        SimpleMatrix unit = toUnit.mult(matrix.plus(ridge, SimpleMatrix.identity(free.length)))
                .mult(toUnit)
                .plus(Matrices.times(idle, idle.transpose()));
        return toUnit.mult(unit.solve(toUnit.mult(right)));
    }

    /** Returns the shortest change that has the same effect. */
    private SimpleMatrix effective(SimpleMatrix change) {
        if (idle.getNumCols() == 0) {
            return change;
        }
        SimpleMatrix directions = toUnit.mult(idle);
        return change.minus(
                directions.mult(Matrices.pseudoInverse(directions, 1e-14, 0).mult(change)));
    }

    private SimpleMatrix freePart(double[] vector) {
        return Matrices.select(Matrices.column(vector), free, new int[] {0});
    }

    private double[] whole(SimpleMatrix part) {
        double[] vector = new double[size];
        for (int i = 0; i < free.length; i++) {
            vector[free[i]] = part.get(i);
        }
        return vector;
    }
}
