package dev.undershoot.runtime.manifold;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.linalg.Vectors;

/** A model's constraints at one pose at a time. Each evaluation overwrites the arrays that are returned. */
public final class StackedConstraints {
    private final Mechanism model;
    private final double[] rows;
    private final double[] positionRows;
    private final double[] offsets;
    private final double[] gaps;

    /** Uses the model as its own. */
    public StackedConstraints(Mechanism model) {
        this.model = model;
        int n = model.signature().coordinates().size();
        offsets = new double[model.signature().velocityConstraints().size()];
        gaps = new double[model.signature().constraints().size()];
        rows = new double[(offsets.length + gaps.length) * n];
        positionRows = offsets.length == 0 ? rows : new double[gaps.length * n];
    }

    public void evaluate(double[] q) {
        model.constraints(q, gaps, positionRows);
        if (offsets.length > 0) {
            model.velocityConstraints(q, rows, offsets);
            System.arraycopy(positionRows, 0, rows, rows.length - positionRows.length, positionRows.length);
        }
    }

    /** Returns C, which is J above G, by rows. */
    public double[] rows() {
        return rows;
    }

    /** Returns G, by rows. */
    public double[] positionRows() {
        return positionRows;
    }

    /** Returns g. */
    public double[] gaps() {
        return gaps;
    }

    /** Computes J v + j, and after it G v, as far as {@code out} holds them. */
    public void velocityGaps(double[] v, double[] out) {
        Vectors.multiply(rows, v, out);
        for (int i = 0; i < offsets.length && i < out.length; i++) {
            out[i] += offsets[i];
        }
    }
}
