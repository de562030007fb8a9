package dev.undershoot.runtime.tree;

import java.util.List;

/**
 * Scales a row and subtracts multiples of four others, which is as many as HotSpot vectorises in one loop. The rows are
 * fixed, and the factors are looked up at each run.
 */
final class RowPass {
    static final int TERMS = 4;

    private final double[] row;
    private final double[] w;
    private final double[] x;
    private final double[] y;
    private final double[] z;
    private final int scaleAt;
    private final int wAt;
    private final int xAt;
    private final int yAt;
    private final int zAt;
    private final int terms;

    /** Takes the other rows, and where their factors and the scale will be found. Only the first {@code terms} are not zero. */
    RowPass(double[] row, int scaleAt, List<double[]> others, int[] factorsAt, int terms) {
        this.row = row;
        this.scaleAt = scaleAt;
        w = others.get(0);
        x = others.get(1);
        y = others.get(2);
        z = others.get(3);
        wAt = factorsAt[0];
        xAt = factorsAt[1];
        yAt = factorsAt[2];
        zAt = factorsAt[3];
        this.terms = terms;
    }

    void run(double[] factors) {
        double scale = factors[scaleAt];
        double a = factors[wAt];
        double b = factors[xAt];
        double c = factors[yAt];
        double d = factors[zAt];
        if (terms <= 1) {
            for (int j = 0; j < row.length; j++) {
                row[j] = scale * row[j] - a * w[j];
            }
        } else if (terms == 2) {
            for (int j = 0; j < row.length; j++) {
                row[j] = scale * row[j] - (a * w[j] + b * x[j]);
            }
        } else {
            for (int j = 0; j < row.length; j++) {
                row[j] = scale * row[j] - ((a * w[j] + b * x[j]) + (c * y[j] + d * z[j]));
            }
        }
    }
}
