package dev.undershoot.runtime.linear;

import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.linear.SquareRootSweep.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Least squares over a chain of stages with linear inequalities, by a primal–dual interior point method. Each of its
 * steps is one sweep, in which an inequality is one more residual.
 */
public final class BoundedSweep {
    private static final int ITERATIONS = 80;

    /** It ends when the cost is this near to the least, as a share. */
    private static final double GAP = 1e-7;

    /** A step goes this share of the way to the nearest bound. */
    private static final double TO_BOUND = 0.995;

    /** Slacks start at least this large. Inequalities are scaled so that 1 is their whole range. */
    private static final double FIRST_SLACK = 0.1;

    private final List<Stage> stages;
    private final double[][][] bounds;
    private final double[][] slacks;
    private final double[][] multipliers;
    private final int count;

    private BoundedSweep(List<Stage> stages, double[][][] bounds) {
        this.stages = stages;
        this.bounds = bounds;
        slacks = new double[bounds.length][bounds[0].length];
        multipliers = new double[bounds.length][bounds[0].length];
        count = bounds.length * bounds[0].length;
    }

    /**
     * Returns the vector of each stage, or nothing if the inequalities cannot all be met.
     *
     * @param bounds for each stage, as many rows whose products with its vector must not be negative. Scale them,
     *     and the cost, to about 1
     * @param start vectors that obey the chain
     */
    public static Optional<double[][]> solve(List<Stage> stages, double[][][] bounds, double[][] start) {
        return new BoundedSweep(stages, bounds).from(start);
    }

    private Optional<double[][]> from(double[][] start) {
        double[][] vectors = Arrays.stream(start).map(double[]::clone).toArray(double[][]::new);
        // The cost at the solution is not known. This is that of an error as large as the move.
        double firstGap = 1.0 / count;
        for (int k = 0; k < bounds.length; k++) {
            for (int i = 0; i < bounds[k].length; i++) {
                slacks[k][i] = Math.max(FIRST_SLACK, Math.abs(Vectors.dot(bounds[k][i], vectors[k])));
                multipliers[k][i] = firstGap / slacks[k][i];
            }
        }
        double infeasible = 1;
        double share = 0;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            if (infeasible < GAP * GAP && gap() <= GAP * cost(vectors)) {
                break;
            }
            // A long step earns a bold aim.
            double aim = Math.max(0.03, 0.5 * (1 - share)) * gap() / count;
            double[][] target = SquareRootSweep.solve(withBarrier(aim));
            share = step(target, aim);
            if (!(share > 0)) {
                return Optional.empty();
            }
            for (int k = 0; k < vectors.length; k++) {
                Vectors.addScaled(vectors[k], share, Vectors.difference(target[k], vectors[k]), vectors[k]);
            }
            infeasible *= 1 - share;
        }
        return infeasible < GAP ? Optional.of(vectors) : Optional.empty();
    }

    private List<Stage> withBarrier(double aim) {
        List<Stage> barred = new ArrayList<>();
        for (int k = 0; k < bounds.length; k++) {
            double[][] own = stages.get(k).residuals();
            double[][] rows = Arrays.copyOf(own, own.length + bounds[k].length);
            for (int i = 0; i < bounds[k].length; i++) {
                double weight = Math.sqrt(multipliers[k][i] / slacks[k][i]);
                double[] row = new double[bounds[k][i].length];
                Vectors.addScaled(row, weight, bounds[k][i], row);
                row[row.length - 1] -= weight * (slacks[k][i] + aim / multipliers[k][i]);
                rows[own.length + i] = row;
            }
            barred.add(new Stage(rows, stages.get(k).next()));
        }
        return barred;
    }

    /** Moves the slacks and multipliers towards a target as far as they stay positive. Returns that share. */
    private double step(double[][] target, double aim) {
        double[][] slackSteps = new double[bounds.length][bounds[0].length];
        double[][] multiplierSteps = new double[bounds.length][bounds[0].length];
        double steepest = TO_BOUND;
        for (int k = 0; k < bounds.length; k++) {
            for (int i = 0; i < bounds[k].length; i++) {
                double slack = Vectors.dot(bounds[k][i], target[k]);
                slackSteps[k][i] = slack - slacks[k][i];
                multiplierSteps[k][i] = (aim - multipliers[k][i] * slack) / slacks[k][i];
                steepest = Math.max(
                        steepest,
                        Math.max(-slackSteps[k][i] / slacks[k][i], -multiplierSteps[k][i] / multipliers[k][i]));
            }
        }
        double share = TO_BOUND / steepest;
        for (int k = 0; k < bounds.length; k++) {
            Vectors.addScaled(slacks[k], share, slackSteps[k], slacks[k]);
            Vectors.addScaled(multipliers[k], share, multiplierSteps[k], multipliers[k]);
        }
        return share;
    }

    private double gap() {
        return IntStream.range(0, bounds.length)
                .mapToDouble(k -> Vectors.dot(slacks[k], multipliers[k]))
                .sum();
    }

    private double cost(double[][] vectors) {
        double cost = 0;
        for (int k = 0; k < vectors.length; k++) {
            for (double[] row : stages.get(k).residuals()) {
                cost += Math.pow(Vectors.dot(row, vectors[k]), 2);
            }
        }
        return cost;
    }
}
