package dev.undershoot.runtime.linalg;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ejml.simple.SimpleMatrix;

/** Finds the root next to a guess, by damped steps of least length. The equations may be too few or redundant. */
public final class GaussNewton {
    private static final int ITERATIONS = 200;
    private static final double CONVERGED = 1e-11;

    /** A longer step must do what the linearisation promised, or it may have jumped to another branch. */
    private static final double BRIEF = 0.3;

    /** It may miss that promise by this share. */
    private static final double MISS = 0.2;

    private GaussNewton() {}

    /** The residuals at a point, and their Jacobian by rows. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Linearized(double[] residuals, double[] jacobian) {}

    /** Returns equations whose Jacobian comes from central differences. Their error slows the iteration, and no more. */
    public static Function<double[], Linearized> byDifferences(UnaryOperator<double[]> residuals) {
        return x -> new Linearized(residuals.apply(x), Matrices.flat(CentralDifferences.jacobian(residuals, x)));
    }

    /**
     * Moves x towards a root, and leaves it at the best point found.
     *
     * @param free the entries of x that may change
     * @return whether x is a root
     */
    public static boolean solve(Function<double[], Linearized> equations, double[] x, int[] free) {
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            Linearized here = equations.apply(x);
            if (!Vectors.finite(here.residuals()) || !Vectors.finite(here.jacobian())) {
                return false;
            }
            int count = here.residuals().length;
            SimpleMatrix whole = Matrices.of(count, x.length, here.jacobian());
            SimpleMatrix weights = rowWeights(whole);
            double[] residuals = Matrices.times(weights, here.residuals());
            double distance = Vectors.norm(residuals);
            if (distance == 0) {
                return true;
            }
            SimpleMatrix jacobian = Matrices.select(weights.mult(whole), Matrices.range(0, count), free);
            double[] step = Matrices.times(Matrices.pseudoInverse(jacobian, 1e-9, 1e-12), residuals);
            boolean close = distance <= CONVERGED * (1 + Vectors.largest(x));
            if (!descend(equations, x, free, step, weights, distance) || close) {
                return close;
            }
        }
        return false;
    }

    /** Weights that turn residuals into distances in x. A row that nearly vanishes keeps a weight that is finite. */
    private static SimpleMatrix rowWeights(SimpleMatrix jacobian) {
        double[] weights = new double[jacobian.getNumRows()];
        double floor = weights.length == 0 ? 0 : 1e-4 * jacobian.elementMaxAbs();
        for (int i = 0; i < weights.length; i++) {
            double length = Math.max(floor, jacobian.getRow(i).normF());
            weights[i] = length > 0 ? 1 / length : 1;
        }
        return SimpleMatrix.diag(weights);
    }

    private static boolean descend(
            Function<double[], Linearized> equations,
            double[] x,
            int[] free,
            double[] step,
            SimpleMatrix weights,
            double distance) {
        double[] trial = x.clone();
        for (double share = 1; share > 1e-9; share /= 2) {
            for (int i = 0; i < free.length; i++) {
                trial[free[i]] = x[free[i]] - share * step[i];
            }
            double left =
                    Vectors.norm(Matrices.times(weights, equations.apply(trial).residuals()));
            boolean brief = share * Vectors.largest(step) < BRIEF;
            if (brief ? left < distance : Math.abs(left - (1 - share) * distance) < MISS * share * distance) {
                System.arraycopy(trial, 0, x, 0, x.length);
                return true;
            }
        }
        return false;
    }
}
