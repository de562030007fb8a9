package dev.undershoot.runtime.linear;

import dev.undershoot.runtime.linalg.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The Riccati recursion in square-root form (Dyer and McReynolds, 1969), for least squares over a chain of stages. It
 * carries a triangular factor of the cost to go, so weights may differ by 10²⁸, where the matrix that {@link RiccatiSweep}
 * carries loses what is below 10⁻¹⁶ of its largest entry. Exact tracking needs that range.
 */
public final class SquareRootSweep {
    private SquareRootSweep() {}

    /**
     * One stage. Both matrices are given by rows, and act on the vector (u, z, 1).
     *
     * @param residuals the cost is the sum of their squares; their columns for u must be independent
     * @param next gives the z of the next stage
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Stage(double[][] residuals, double[][] next) {}

    /** Returns the vector (u, z, 1) of each stage that minimises the cost, where the first z is zero. */
    public static double[][] solve(List<Stage> stages) {
        int size = stages.get(0).next.length;
        int width = stages.get(0).next[0].length;
        int inputs = width - size - 1;
        double[][][] laws = new double[stages.size()][][];
        double[][] costToGo = new double[size][width];
        for (int k = stages.size() - 1; k >= 0; k--) {
            double[][] rows = stacked(stages.get(k), costToGo, inputs);
            triangulate(rows);
            laws[k] = Arrays.copyOf(rows, inputs);
            costToGo = Arrays.copyOfRange(rows, inputs, inputs + size);
        }
        double[][] solution = new double[stages.size()][width];
        for (int k = 0; k < solution.length; k++) {
            double[] vector = solution[k];
            vector[width - 1] = 1;
            for (int i = 0; i < size && k > 0; i++) {
                vector[inputs + i] = Vectors.dot(stages.get(k - 1).next[i], solution[k - 1]);
            }
            for (int i = inputs - 1; i >= 0; i--) {
                vector[i] = -Vectors.dot(laws[k][i], i + 1, vector, i + 1, width - i - 1) / laws[k][i][i];
            }
        }
        return solution;
    }

    /** Returns the next stage's cost to go in this stage's terms, and below it this stage's own residuals. */
    private static double[][] stacked(Stage stage, double[][] costToGo, int inputs) {
        int size = costToGo.length;
        int width = inputs + size + 1;
        double[][] rows = new double[size + stage.residuals.length][];
        for (int i = 0; i < size; i++) {
            rows[i] = new double[width];
            rows[i][width - 1] = costToGo[i][width - 1];
            for (int j = i; j < size; j++) {
                Vectors.addScaled(rows[i], costToGo[i][inputs + j], stage.next[j], rows[i]);
            }
        }
        for (int i = size; i < rows.length; i++) {
            rows[i] = stage.residuals[i - size].clone();
        }
        return rows;
    }

    /** Householder's method. The largest entry of each column is the pivot, or heavy rows would swamp light ones. */
    private static void triangulate(double[][] rows) {
        int width = rows[0].length;
        double[] sums = new double[width];
        for (int j = 0; j < width - 1; j++) {
            int largest = j;
            double squares = 0;
            for (int i = j; i < rows.length; i++) {
                squares += rows[i][j] * rows[i][j];
                largest = Math.abs(rows[i][j]) > Math.abs(rows[largest][j]) ? i : largest;
            }
            if (squares < Double.MIN_NORMAL) {
                continue;
            }
            double[] pivot = rows[largest];
            rows[largest] = rows[j];
            rows[j] = pivot;
            double diagonal = -Math.copySign(Math.sqrt(squares), pivot[j]);
            pivot[j] -= diagonal;
            Arrays.fill(sums, 0);
            for (int i = j; i < rows.length; i++) {
                addTail(rows[i][j], rows[i], sums, j + 1);
            }
            double scale = 1 / (diagonal * pivot[j]);
            for (int i = j; i < rows.length; i++) {
                addTail(scale * rows[i][j], sums, rows[i], j + 1);
                rows[i][j] = 0;
            }
            pivot[j] = diagonal;
        }
    }

    private static void addTail(double factor, double[] source, double[] target, int from) {
        if (factor != 0) {
            for (int i = from; i < target.length; i++) {
                target[i] += factor * source[i];
            }
        }
    }
}
