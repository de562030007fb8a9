package dev.undershoot.runtime.bvp;

import dev.undershoot.runtime.linalg.BandSystem;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;

/**
 * The factored Jacobian of the collocation equations. Each midpoint is eliminated, which leaves a band:
 *
 * <pre>
 * [ start           ]
 * [  L  R           ]      one block row (L R) for each interval
 * [     L  R        ]
 * [        …  …     ]
 * [            end  ]
 * </pre>
 */
final class CollocationJacobian {
    private final double[] times;
    private final double[][] slopes;
    private final int size;
    private final int top;
    private final int intervals;
    private final BandSystem band;

    /**
     * Assembles the band.
     *
     * @param slopes ∂F/∂z at each point
     * @param gradients those of the conditions, the {@code top} ones of the start first
     */
    CollocationJacobian(double[] times, double[][] slopes, double[][] gradients, int top) {
        this.times = times;
        this.slopes = Arrays.stream(slopes).map(double[]::clone).toArray(double[][]::new);
        this.top = top;
        size = gradients.length;
        intervals = times.length / 2;
        band = new BandSystem((intervals + 1) * size, top + size - 1, 2 * size - top - 1);
        for (int i = 0; i < size; i++) {
            int offset = i < top ? 0 : intervals * size;
            for (int j = 0; j < size; j++) {
                band.set(offset + i, offset + j, gradients[i][j]);
            }
        }
        for (int k = 0; k < intervals; k++) {
            setBlock(k, 0);
            setBlock(k, 1);
        }
    }

    /** Returns false if the matrix is singular. */
    boolean factor() {
        return band.factor();
    }

    /**
     * Returns the Newton step, one row for each point.
     *
     * @param residuals those of the conditions in row 0, of a midpoint in its own row, and of Simpson's rule in the row
     *     of the interval's end
     */
    double[][] step(double[][] residuals) {
        double[] nodes = new double[(intervals + 1) * size];
        for (int i = 0; i < size; i++) {
            nodes[i < top ? i : intervals * size + i] = residuals[0][i];
            for (int k = 0; k < intervals; k++) {
                nodes[top + k * size + i] =
                        residuals[2 * k + 2][i] + 2 * width(k) / 3 * slope(2 * k + 1, i, residuals[2 * k + 1]);
            }
        }
        band.solve(nodes);
        double[][] step = new double[times.length][size];
        for (int k = 0; k <= intervals; k++) {
            System.arraycopy(nodes, k * size, step[2 * k], 0, size);
        }
        for (int k = 0; k < intervals; k++) {
            int a = 2 * k;
            for (int i = 0; i < size; i++) {
                step[a + 1][i] = residuals[a + 1][i]
                        + (step[a][i] + step[a + 2][i]) / 2
                        + width(k) / 8 * (slope(a, i, step[a]) - slope(a + 2, i, step[a + 2]));
            }
        }
        return step;
    }

    private void setBlock(int interval, int side) {
        double h = width(interval);
        double[] middle = slopes[2 * interval + 1];
        double[] node = slopes[2 * (interval + side)];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double product = 0;
                for (int l = 0; l < size; l++) {
                    product += middle[i * size + l] * node[l * size + j];
                }
                double value = (2 * side - 1) * ((i == j ? 1 : 0) + h * h / 12 * product)
                        - h / 6 * (node[i * size + j] + 2 * middle[i * size + j]);
                band.set(top + interval * size + i, (interval + side) * size + j, value);
            }
        }
    }

    private double slope(int point, int row, double[] direction) {
        return Vectors.dot(slopes[point], row * size, direction, 0, size);
    }

    private double width(int interval) {
        return times[2 * interval + 2] - times[2 * interval];
    }
}
