package dev.undershoot.runtime.stages;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.bvp.PanelReader;
import org.hipparchus.util.CombinatoricsUtils;
import org.jspecify.annotations.Nullable;

/** Finds the Taylor series of the errors of a funnel law's new outputs: rows·Φ(q, v) less a target, over k!. */
final class NewOutputErrors {
    private final Mechanism model;
    private final boolean relative;
    private final PanelReader weightTable;
    private final double[] weights;
    private final Row[] rows;
    private final double[] form;
    private final double[] relativeForm;
    private final double[] slip;
    private final int firstInternal;

    /** A row that gives the k-th derivative of a new output. */
    private record Row(double factorial, @Nullable Term first) {}

    /** A weight and its entry of Φ. Most rows read few entries, so they list only those. */
    private record Term(int weight, int column, @Nullable Term next) {}

    NewOutputErrors(FunnelData law, Mechanism model) {
        this.model = model;
        relative = law.relative();
        weightTable = new PanelReader(law.rows());
        weights = weightTable.at(0);
        slip = new double[model.signature().coordinates().size()];
        form = new double[2 * slip.length];
        relativeForm = new double[form.length];
        firstInternal = form.length - model.signature().internalCoordinates().size();
        int width = form.length - law.firstColumn();
        rows = new Row[weights.length / width];
        boolean[] read = new boolean[width];
        int row = rows.length;
        for (int chain = law.lengths().length - 1; chain >= 0; chain--) {
            for (int order = law.lengths()[chain] - 1; order >= 0; order--) {
                row--;
                rows[row] = new Row(CombinatoricsUtils.factorialDouble(order), terms(law, row, read));
            }
        }
    }

    int count() {
        return rows.length;
    }

    /** Computes the series, one new output after the other. */
    void measure(double t, double[] q, double[] v, double[] planned, double[] targets, double[] errors) {
        double[] phi = form;
        model.normalForm(q, v, phi);
        if (relative) {
            weightTable.at(t);
            double[] slipping = slip;
            for (int i = 0, n = slipping.length; i < n; i++) {
                slipping[i] = v[i] - planned[n + i];
            }
            double[] relativePhi = relativeForm;
            model.normalForm(q, slipping, relativePhi);
            for (int i = firstInternal; i < phi.length; i++) {
                phi[i] = relativePhi[i];
            }
        }
        double[] factors = weights;
        Row[] all = rows;
        for (int i = 0; i < all.length; i++) {
            Row row = all[i];
            double value = 0;
            for (Term term = row.first; term != null; term = term.next) {
                value += factors[term.weight] * phi[term.column];
            }
            double gap = value - targets[i];
            errors[i] = row.factorial == 1 ? gap : gap / row.factorial;
        }
    }

    /** The first row also takes the entries that no later one has read, since one without a value must spoil the feedback. */
    private static @Nullable Term terms(FunnelData law, int row, boolean[] read) {
        Term first = null;
        for (int column = read.length - 1; column >= 0; column--) {
            int weight = row * read.length + column;
            if (!law.rows().vanishes(weight) || (row == 0 && !read[column])) {
                first = new Term(weight, law.firstColumn() + column, first);
                read[column] = true;
            }
        }
        return first;
    }
}
