package dev.undershoot.codegen.kernel;

import dev.undershoot.codegen.graph.Graph;
import dev.undershoot.codegen.graph.Op;

/** The LDLᵀ factors of a symmetric matrix as operations. Zero entries fold away, so sparsity needs no care. */
final class Factorization {
    private final Graph graph;
    private final int size;
    private final int[] order;
    private final int[][] lower;
    private final int[] inversePivots;

    private Factorization(Graph graph, int[] matrix, int size, boolean definite) {
        this.graph = graph;
        this.size = size;
        order = new int[size];
        for (int i = 0; i < size; i++) {
            order[i] = definite ? size - 1 - i : i;
        }
        lower = new int[size][size];
        inversePivots = new int[size];
        for (int i = 0; i < size; i++) {
            int[] scaled = new int[i];
            int diagonal = matrix[order[i] * size + order[i]];
            int pivot = diagonal;
            for (int j = 0; j < i; j++) {
                scaled[j] = matrix[order[i] * size + order[j]];
                for (int k = 0; k < j; k++) {
                    scaled[j] = graph.subtract(scaled[j], graph.multiply(scaled[k], lower[j][k]));
                }
                lower[i][j] = graph.multiply(scaled[j], inversePivots[j]);
                pivot = graph.subtract(pivot, graph.multiply(scaled[j], lower[i][j]));
            }
            inversePivots[i] =
                    definite ? graph.apply(Op.RECIPROCAL, pivot) : graph.apply(Op.PIVOT_INVERSE, pivot, diagonal);
        }
    }

    /** Factors a mass matrix from its last row up, which fills in nothing for a tree whose parents come first. */
    static Factorization definite(Graph graph, int[] matrix, int size) {
        return new Factorization(graph, matrix, size, true);
    }

    /** Factors a matrix in which a row may depend on earlier ones; its unknown is then zero. */
    static Factorization semidefinite(Graph graph, int[] matrix, int size) {
        return new Factorization(graph, matrix, size, false);
    }

    int[] solve(int[] rightSide) {
        int[] forward = new int[size];
        for (int i = 0; i < size; i++) {
            forward[i] = rightSide[order[i]];
            for (int k = 0; k < i; k++) {
                forward[i] = graph.subtract(forward[i], graph.multiply(lower[i][k], forward[k]));
            }
        }
        int[] solution = new int[size];
        for (int i = size - 1; i >= 0; i--) {
            int sum = graph.multiply(forward[i], inversePivots[i]);
            for (int k = size - 1; k > i; k--) {
                sum = graph.subtract(sum, graph.multiply(lower[k][i], solution[order[k]]));
            }
            solution[order[i]] = sum;
        }
        return solution;
    }
}
