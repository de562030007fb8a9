package dev.undershoot.modeling.constraints;

import dev.undershoot.modeling.algebra.PerturbedNumber;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.sampling.FiniteCheck;
import dev.undershoot.modeling.sampling.SamplePoints;
import dev.undershoot.modeling.sampling.ZeroTest;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Wording;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Moves a pose onto the position constraints by Levenberg–Marquardt steps. The damping shrinks with the residual, so
 * that redundant rows and singular poses do no harm.
 */
public final class PoseProjection {
    private static final int STEPS = 200;
    private static final int RESTARTS = 12;

    /** The i-th restart moves the guess by i² times this, so the last goes about half a turn. */
    private static final double FIRST_DISTURBANCE = 0.02;

    private static final double FIRST_DAMPING = 1e-2;
    private static final double LEAST_DAMPING = 1e-6;
    private static final double MOST_DAMPING = 1e12;

    /** A singular value of the scaled rows counts as zero below this, and as sound above {@link #PLAIN_RANK}. */
    private static final double RANK_TOLERANCE = 1e-11;

    private static final double PLAIN_RANK = 1e-4;

    private final ModelTerms scope;
    private final List<ConstraintRow> rows;
    private final double[] scales;

    public PoseProjection(ModelTerms scope, List<ConstraintRow> rows, ZeroTest zeroTest) {
        this.scope = scope;
        this.rows = rows.stream().filter(row -> !zeroTest.vanishes(row.value())).toList();
        // The size of a row's gradient turns its residual into a distance in q.
        scales = this.rows.stream()
                .mapToDouble(row -> zeroTest.largest(row.jacobian()))
                .toArray();
    }

    /** Returns the operating point. A guess at a dead centre shows no way to go, so it is disturbed if need be. */
    public double[] assemble(double[] guess) {
        Random random = new Random(0);
        double[] best = descend(guess);
        for (int i = 1; i <= RESTARTS && !isClosed(best); i++) {
            double[] other = descend(
                    SamplePoints.moved(guess, SamplePoints.scatter(random, scope.n), FIRST_DISTURBANCE * i * i));
            best = isClosed(other) || distance(other) < distance(best) ? other : best;
        }
        if (!isClosed(best)) {
            rows.forEach(row -> requireFinite(row, guess));
            throw cannotClose(SamplePoints.at(scope, best));
        }
        return best;
    }

    public Optional<double[]> project(double[] q) {
        return Optional.of(descend(q)).filter(this::isClosed);
    }

    /**
     * Returns whether the rank at a closed pose is plain. Next to a singular pose it is not: the residual there is the
     * square of the distance, so the pose is known to half its digits only.
     */
    boolean hasPlainRank(double[] q) {
        return rows.isEmpty()
                || Arrays.stream(decompose(SamplePoints.at(scope, q)).getSingularValues())
                        .noneMatch(sigma -> sigma > RANK_TOLERANCE && sigma < PLAIN_RANK);
    }

    private void requireFinite(ConstraintRow row, double[] guess) {
        new FiniteCheck(row.subject(), row.position(), List.of(row.value()))
                .requireFinite(SamplePoints.at(scope, guess));
    }

    private double[] descend(double[] start) {
        double[] q = start;
        double damping = FIRST_DAMPING;
        for (int i = 0; i < STEPS && damping < MOST_DAMPING && !all(q, PerturbedNumber::isRoundingError); i++) {
            Optional<double[]> step = step(q, damping);
            if (step.isEmpty()) {
                break;
            }
            double[] next = SamplePoints.moved(q, step.get(), -1);
            boolean better = distance(next) < distance(q);
            q = better ? next : q;
            damping = better ? Math.max(damping / 4, LEAST_DAMPING) : damping * 10;
        }
        return q;
    }

    private Optional<double[]> step(double[] q, double damping) {
        Valuation at = SamplePoints.at(scope, q);
        if (!rows.stream().allMatch(row -> row.checked().isFinite(at))) {
            return Optional.empty();
        }
        SingularValueDecomposition svd = decompose(at);
        double[] residual = residual(at);
        double[] along = svd.getUT().operate(residual);
        double[] sigma = svd.getSingularValues();
        double shift = damping * SamplePoints.norm(residual) * SamplePoints.norm(residual);
        for (int i = 0; i < sigma.length; i++) {
            along[i] *= sigma[i] > RANK_TOLERANCE * sigma[0] ? sigma[i] / (sigma[i] * sigma[i] + shift) : 0;
        }
        return Optional.of(svd.getV().operate(along));
    }

    private SingularValueDecomposition decompose(Valuation at) {
        double[][] jacobian = new double[rows.size()][];
        Arrays.setAll(
                jacobian,
                i -> SamplePoints.moved(
                        new double[scope.n],
                        SamplePoints.values(at.of(rows.get(i).jacobian())),
                        1 / scales[i]));
        return new SingularValueDecomposition(MatrixUtils.createRealMatrix(jacobian));
    }

    private double[] residual(Valuation at) {
        return IntStream.range(0, rows.size())
                .mapToDouble(i -> at.of(rows.get(i).value()).value() / scales[i])
                .toArray();
    }

    private double distance(double[] q) {
        double norm = SamplePoints.norm(residual(SamplePoints.at(scope, q)));
        return Double.isNaN(norm) ? Double.POSITIVE_INFINITY : norm;
    }

    private boolean isClosed(double[] q) {
        return all(q, PerturbedNumber::isNegligible);
    }

    private boolean all(double[] q, Predicate<PerturbedNumber> test) {
        return SamplePoints.at(scope, q).of(ConstraintRow.values(rows)).stream().allMatch(test);
    }

    private InputException cannotClose(Valuation at) {
        double[] residual = residual(at);
        ConstraintRow worst = rows.get(IntStream.range(0, rows.size())
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(residual[i])))
                .orElseThrow());
        List<ConstraintRow> entry = rows.stream().filter(worst::isFromEntryOf).toList();
        return new InputException(
                worst.position(),
                worst.subject() + " cannot close: the smallest gap found is "
                        + Wording.number(SamplePoints.norm(SamplePoints.values(at.of(ConstraintRow.values(entry)))))
                        + ", most of it in " + worst.label(),
                "Check the dimensions, or give a closer starting guess in 'coordinates'");
    }
}
