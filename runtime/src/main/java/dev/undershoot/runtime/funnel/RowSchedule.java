package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.linalg.Lu;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The new outputs designed anew at the equilibria along the path. The paper's one design for the mean of the two ends
 * can be unstable at both of them after a large move.
 */
final class RowSchedule {
    private static final int MOST_PANELS = 400;

    private final PathSurvey survey;
    private final Feedback settings;
    private final UnstableModes mean;
    private List<Chain> last;
    private double[] lastRows = new double[0];

    private RowSchedule(PathSurvey survey, UnstableModes mean, List<Chain> chains, Feedback settings) {
        this.survey = survey;
        this.mean = mean;
        this.settings = settings;
        last = chains;
    }

    /**
     * Returns the chains' rows on (ξ, η) followed by L, over time. There is no schedule if an equilibrium is missing, or
     * the same outputs cannot carry the unstable modes all along.
     */
    static Optional<PanelTable> of(PathSurvey survey, UnstableModes mean, List<Chain> chains, Feedback settings) {
        double[] mesh = survey.inverse.mesh();
        int stride = Math.max(4, mesh.length / MOST_PANELS);
        double[] edges = IntStream.range(0, mesh.length)
                .filter(i -> i % stride == 0 || i == mesh.length - 1)
                .mapToDouble(i -> mesh[i])
                .toArray();
        RowSchedule schedule = new RowSchedule(survey, mean, chains, settings);
        List<double[]> rows = new ArrayList<>();
        for (double t : PanelTable.points(edges)) {
            Optional<double[]> row = schedule.next(t);
            if (row.isEmpty()) {
                return Optional.empty();
            }
            rows.add(row.get());
        }
        int channels = rows.get(0).length;
        return Optional.of(PanelTable.tabulate(
                edges, channels, (point, t, row) -> System.arraycopy(rows.get(point), 0, row, 0, channels)));
    }

    private Optional<double[]> next(double t) {
        Optional<InternalDynamics> internal = survey.restingAt(t);
        if (internal.isEmpty()) {
            return Optional.empty();
        }
        UnstableModes local = new UnstableModes(internal.get(), mean.degrees, settings);
        List<Chain> chains = local.count() == mean.count() ? FlatOutputs.like(last, local) : List.of();
        if (chains.isEmpty() || orientation(chains) != orientation(last)) {
            return Optional.empty();
        }
        double[] rows = Matrices.flat(Chain.stacked(chains).mult(local.fromNormalForm));
        // Rows that turn round have passed a pose where the outputs lose their hold on a mode.
        if (Vectors.dot(rows, 0, lastRows, 0, lastRows.length) < 0) {
            return Optional.empty();
        }
        last = chains;
        lastRows = rows;
        return Optional.of(Vectors.concat(rows, Matrices.flat(NewOutputs.leads(chains))));
    }

    private static int orientation(List<Chain> chains) {
        Lu lu = new Lu(chains.size());
        return lu.factor(Matrices.flat(NewOutputs.leads(chains))) ? lu.orientation() : 0;
    }
}
