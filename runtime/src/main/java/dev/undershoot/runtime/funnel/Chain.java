package dev.undershoot.runtime.funnel;

import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;

/**
 * One new output y_new,i and its derivatives below its relative degree, as rows that act on z = (ξ, η₂).
 *
 * @param modes how many unstable modes the chain carries: the paper's kᵢ, or 0 for a mix of the outputs
 * @param output the output that the chain stands in for
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record Chain(double[][] rows, double[] lead, int modes, int output) {
    static Chain of(UnstableModes system, double[] row, int modes, int output) {
        double[][] rows = new double[system.degrees.get(output) + modes][];
        rows[0] = row;
        for (int j = 1; j < rows.length; j++) {
            rows[j] = system.differentiate(rows[j - 1]);
        }
        return new Chain(rows, system.lead(rows[rows.length - 1]), modes, output);
    }

    /** Returns the chain of mix·y, whose outputs have one relative degree. */
    static Chain ofOutputs(UnstableModes system, double[] mix, int output) {
        double[] row = new double[system.size()];
        for (int i = 0; i < mix.length; i++) {
            row[system.first(i)] = mix[i];
        }
        return of(system, row, 0, output);
    }

    /** Returns the rows of all chains, one after the other. */
    static SimpleMatrix stacked(List<Chain> chains) {
        return new SimpleMatrix(
                chains.stream().flatMap(chain -> Arrays.stream(chain.rows)).toArray(double[][]::new));
    }

    int length() {
        return rows.length;
    }

    Chain times(double factor) {
        double[][] scaled = Arrays.stream(rows).map(row -> scale(row, factor)).toArray(double[][]::new);
        return new Chain(scaled, scale(lead, factor), modes, output);
    }

    private static double[] scale(double[] row, double factor) {
        return Arrays.stream(row).map(entry -> entry * factor).toArray();
    }
}
