package dev.undershoot.runtime.ode;

import dev.undershoot.runtime.linalg.Lu;
import dev.undershoot.runtime.linalg.Vectors;

/** The Newton system of {@link Radau}, which a change of basis splits into a real system and a complex one. */
final class RadauSystem {
    // The eigenvalues GAMMA and ALPHA ± i·BETA of the method's inverse matrix, and its eigenvectors.
    private static final double GAMMA = 3 + Math.cbrt(9) - Math.cbrt(3);
    private static final double ALPHA = 3 + (Math.cbrt(3) - Math.cbrt(9)) / 2;
    private static final double BETA = (Math.pow(3, 5.0 / 6) + Math.pow(3, 7.0 / 6)) / 2;
    private static final double[][] BASIS = {
        {0.09443876248897524, -0.1412552950209542, 0.03002919410514742},
        {0.2502131229653333, 0.20412935229379994, -0.3829421127572619},
        {1, 1, 0}
    };
    private static final double[][] INVERSE_BASIS = {
        {4.178718591551904, 0.32768282076106237, 0.5233764454994495},
        {-4.178718591551904, -0.32768282076106237, 0.47662355450055044},
        {0.5028726349457868, -2.571926949855605, 0.5960392048282249}
    };

    private final int size;
    private final double[] jacobian;
    private final double[] matrix;
    private final double[] realPart;
    private final double[] complexPart;
    private final double[] nudged;
    private final Lu real;
    private final Lu complex;
    private double factoredStep;
    private double spectralRadius;

    RadauSystem(int size) {
        this.size = size;
        jacobian = new double[size * size];
        matrix = new double[4 * size * size];
        realPart = new double[size];
        complexPart = new double[2 * size];
        nudged = new double[size];
        real = new Lu(size);
        complex = new Lu(2 * size);
    }

    /** Takes ∂F/∂x by differences of one tolerance, to a side that is in the domain. Returns false if neither is. */
    boolean differentiate(Ode ode, double t, double[] x, double[] rate, double[] scales, double tolerance) {
        factoredStep = 0;
        System.arraycopy(x, 0, nudged, 0, size);
        for (int j = 0; j < size; j++) {
            double nudge = Math.max(tolerance * scales[j], 1e-13 * Math.abs(x[j]));
            nudged[j] = x[j] + nudge;
            if (!ode.rate(t, nudged, realPart)) {
                nudged[j] = x[j] - nudge;
                if (!ode.rate(t, nudged, realPart)) {
                    return false;
                }
            }
            for (int i = 0; i < size; i++) {
                jacobian[i * size + j] = (realPart[i] - rate[i]) / (nudged[j] - x[j]);
            }
            nudged[j] = x[j];
        }
        spectralRadius = powerIteration(scales);
        return true;
    }

    double spectralRadius() {
        return spectralRadius;
    }

    boolean factor(double h) {
        if (h == factoredStep) {
            return true;
        }
        for (int i = 0; i < size * size; i++) {
            matrix[i] = -jacobian[i];
        }
        for (int i = 0; i < size; i++) {
            matrix[i * size + i] += GAMMA / h;
        }
        boolean regular = real.factor(matrix);
        int width = 2 * size;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double entry = (i == j ? ALPHA / h : 0) - jacobian[i * size + j];
                double coupling = i == j ? BETA / h : 0;
                matrix[i * width + j] = entry;
                matrix[i * width + size + j] = coupling;
                matrix[(size + i) * width + j] = -coupling;
                matrix[(size + i) * width + size + j] = entry;
            }
        }
        regular = regular && complex.factor(matrix);
        factoredStep = regular ? h : 0;
        return regular;
    }

    /** Applies one Newton step to the stages' rises. Returns its scaled size. */
    double correct(double h, double[][] slopes, double[][] rises, double[] scales) {
        for (int i = 0; i < size; i++) {
            double first = transform(1, rises, i) / h;
            double second = transform(2, rises, i) / h;
            realPart[i] = transform(0, slopes, i) - GAMMA / h * transform(0, rises, i);
            complexPart[i] = transform(1, slopes, i) - ALPHA * first - BETA * second;
            complexPart[size + i] = transform(2, slopes, i) + BETA * first - ALPHA * second;
        }
        real.solve(realPart);
        complex.solve(complexPart);
        double largest = 0;
        for (int s = 0; s < 3; s++) {
            for (int i = 0; i < size; i++) {
                double change =
                        BASIS[s][0] * realPart[i] + BASIS[s][1] * complexPart[i] + BASIS[s][2] * complexPart[size + i];
                rises[s][i] += change;
                largest = Math.max(largest, Math.abs(change) / scales[i]);
            }
        }
        return largest;
    }

    /** Damps the stiff components of an error estimate. */
    void filter(double[] error) {
        real.solve(error);
    }

    private static double transform(int row, double[][] stages, int i) {
        double[] weights = INVERSE_BASIS[row];
        return weights[0] * stages[0][i] + weights[1] * stages[1][i] + weights[2] * stages[2][i];
    }

    /** Takes two products at a time, since a complex pair makes the growth of single ones swing. */
    private double powerIteration(double[] scales) {
        System.arraycopy(scales, 0, nudged, 0, size);
        double growth = 0;
        for (int round = 0; round < 3; round++) {
            Vectors.multiply(jacobian, nudged, realPart);
            Vectors.multiply(jacobian, realPart, nudged);
            growth = Vectors.norm(nudged);
            if (growth == 0) {
                return 0;
            }
            for (int i = 0; i < size; i++) {
                nudged[i] /= growth;
            }
        }
        return Math.sqrt(growth);
    }
}
