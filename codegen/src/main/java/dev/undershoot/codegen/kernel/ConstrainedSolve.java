package dev.undershoot.codegen.kernel;

import dev.undershoot.codegen.graph.Graph;
import java.util.Arrays;

/** Solves M x − Cᵀν = f, C x + c = 0 as operations, by the factors of M and of C M⁻¹Cᵀ. */
final class ConstrainedSolve {
    private final Graph graph;
    private final int n;
    private final int[][] rows;
    private final int[][] mobility;
    private final Factorization mass;
    private final Factorization schur;

    /** Takes M, n × n, and C by rows. */
    ConstrainedSolve(Graph graph, int n, int[] massMatrix, int[] constraintRows) {
        this.graph = graph;
        this.n = n;
        int count = constraintRows.length / n;
        mass = Factorization.definite(graph, massMatrix, n);
        rows = new int[count][];
        mobility = new int[count][];
        int[] complement = new int[count * count];
        for (int i = 0; i < count; i++) {
            rows[i] = Arrays.copyOfRange(constraintRows, i * n, (i + 1) * n);
            mobility[i] = mass.solve(rows[i]);
            for (int j = 0; j <= i; j++) {
                complement[i * count + j] = dot(rows[j], mobility[i]);
            }
        }
        schur = Factorization.semidefinite(graph, complement, count);
    }

    /** Takes (f, c) and returns (x, ν). */
    int[] solve(int[] rightSide) {
        int[] free = mass.solve(rightSide);
        int[] violation = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            violation[i] = Graph.negate(graph.add(rightSide[n + i], dot(rows[i], free)));
        }
        int[] multipliers = schur.solve(violation);
        int[] solution = Arrays.copyOf(free, n + rows.length);
        for (int i = 0; i < rows.length; i++) {
            solution[n + i] = multipliers[i];
            for (int k = 0; k < n; k++) {
                solution[k] = graph.add(solution[k], graph.multiply(mobility[i][k], multipliers[i]));
            }
        }
        return solution;
    }

    private int dot(int[] x, int[] y) {
        int sum = Graph.ZERO;
        for (int i = 0; i < n; i++) {
            sum = graph.add(sum, graph.multiply(x[i], y[i]));
        }
        return sum;
    }
}
