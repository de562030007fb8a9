package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.design.DesignProblem;
import dev.undershoot.runtime.design.TableThinning;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.Chart;
import dev.undershoot.runtime.manifold.OutputGain;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.stages.FunnelData;
import dev.undershoot.runtime.stages.FunnelLevel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * Steps 6 and 7 of the paper's design, done ahead of time: the errors and their derivatives are rows·Φ(q, v) less a
 * tabulated target. For a decoupling law the table also holds (L S)⁻¹. Immutable.
 */
final class ErrorMap {
    /** The targets are made to fit the rows, so an error in these only changes the gains by that share. */
    private static final double ROW_SHARE = 3e-3;

    private final Mechanism model;
    final List<Chain> chains;
    final boolean decoupling;

    /**
     * Whether the momenta in η are taken of the velocity relative to the inverse. Absolute ones depend on the steady
     * speed of the whole mechanism, which can turn the sign of a design that was made at rest.
     */
    private final boolean relative;

    /** The chains' rows, which act on Φ from {@link #firstColumn} on, and then L. They may change along the path. */
    private final PanelTable schedule;

    private final PanelTable rowsAlone;
    private final int firstColumn;

    /** The channels are the targets, and then the input mix by rows. */
    private final PanelTable table;

    ErrorMap(DesignProblem problem, PathSurvey survey, UnstableModes system, List<Chain> chains, Feedback settings) {
        Chart chart = survey.chart;
        Inverse inverse = survey.inverse;
        this.chains = chains;
        model = inverse.model();
        decoupling = settings.decoupling();
        relative = decoupling && settings.target == Feedback.Target.INVERSE && system.count() > 0;
        firstColumn = chart.outputRow(0);
        SimpleMatrix onModes = Chain.stacked(chains);
        double[] fixed = Vectors.concat(
                Matrices.flat(onModes.mult(system.fromNormalForm)), Matrices.flat(NewOutputs.leads(chains)));
        PanelTable constant = PanelTable.tabulate(
                new double[] {0, 1}, fixed.length, (point, t, row) -> System.arraycopy(fixed, 0, row, 0, fixed.length));
        schedule = relative
                ? RowSchedule.of(survey, system, chains, settings)
                        .map(rows -> problem.onHardware() ? TableThinning.thinned(rows, ROW_SHARE) : rows)
                        .orElse(constant)
                : constant;
        rowsAlone = PanelTable.tabulate(
                schedule.edges(), rowCount() * rowWidth(), (point, t, row) -> schedule.evaluate(t, 0, row));
        double[] edges = inverse.mesh();
        double[] times = PanelTable.points(edges);
        double[][] states =
                Arrays.stream(times).mapToObj(t -> inverse.state(t).x()).toArray(double[][]::new);
        double[][] targets = Arrays.stream(states).map(x -> measured(chart, x)).toArray(double[][]::new);
        boolean linearized = settings.target == Feedback.Target.LINEARIZED && system.count() > 0;
        if (linearized) {
            Arrays.setAll(targets, point -> Matrices.times(system.fromNormalForm, targets[point]));
            linearize(survey, system, settings, times, targets);
        }
        int m = chains.size();
        OutputGain gain = new OutputGain(chart);
        PanelTable fine = PanelTable.tabulate(edges, system.size() + (decoupling ? m * m : 0), (point, t, row) -> {
            System.arraycopy(Matrices.times(linearized ? onModes : rows(t), targets[point]), 0, row, 0, system.size());
            if (decoupling) {
                gain.evaluate(states[point]);
                System.arraycopy(Matrices.flat(inputMix(t, gain.matrix())), 0, row, system.size(), m * m);
            }
        });
        table = problem.thinned(fine);
    }

    /** Returns what the law keeps of this. */
    FunnelData data(List<FunnelLevel> levels) {
        boolean[] shifted = new boolean[chains.size()];
        IntStream.range(0, shifted.length)
                .forEach(i -> shifted[i] = chains.get(i).modes() > 0);
        return new FunnelData(
                chains.stream().mapToInt(Chain::length).toArray(),
                shifted,
                firstColumn,
                relative,
                decoupling,
                rowsAlone,
                table,
                levels);
    }

    /** Returns the number of error levels, ē included. */
    int levels() {
        return chains.stream().mapToInt(Chain::length).max().orElse(0);
    }

    private int rowCount() {
        return chains.stream().mapToInt(Chain::length).sum();
    }

    private int rowWidth() {
        return 2 * model.signature().coordinates().size() - firstColumn;
    }

    private SimpleMatrix rows(double t) {
        return scheduled(t, 0, rowCount(), rowWidth());
    }

    /** Returns L, which maps the outputs' highest derivatives to the derivative of ē. */
    SimpleMatrix leads(double t) {
        return scheduled(t, rowCount() * rowWidth(), chains.size(), chains.size());
    }

    /** Returns the matrix between −k̄ ē and the input, where the model has the given S. */
    private SimpleMatrix inputMix(double t, SimpleMatrix gain) {
        return decoupling ? leads(t).mult(gain).invert() : SimpleMatrix.identity(chains.size());
    }

    /** Returns the matrix between −k̄ ē and the derivative of ē. */
    SimpleMatrix loopGain(double t, SimpleMatrix gain) {
        return leads(t).mult(gain).mult(inputMix(t, gain));
    }

    private SimpleMatrix scheduled(double t, int first, int rows, int columns) {
        SimpleMatrix matrix = new SimpleMatrix(rows, columns);
        schedule.evaluate(t, first, matrix.getDDRM().data);
        return matrix;
    }

    /** Returns (ξ, η) as the controller measures them at a state on the inverse. */
    private double[] measured(Chart chart, double[] x) {
        double[] phi = chart.phi(x);
        if (relative) {
            double[] eta = chart.eta(State.atRest(State.of(x).q()).x());
            System.arraycopy(eta, 0, phi, chart.etaRow(), eta.length);
        }
        return Arrays.copyOfRange(phi, firstColumn, phi.length);
    }

    private void linearize(
            PathSurvey survey, UnstableModes system, Feedback settings, double[] times, double[][] targets) {
        int m = system.degrees.size();
        int[] firsts = IntStream.range(0, m).map(system::first).toArray();
        double[][] outputs = new double[times.length][m];
        for (int point = 0; point < times.length; point++) {
            for (int i = 0; i < m; i++) {
                outputs[point][i] = targets[point][firsts[i]];
            }
        }
        double[] rest = Matrices.times(system.fromNormalForm, measured(survey.chart, survey.rest.x()));
        double[][] response =
                new LinearTarget(system, times, outputs, survey.outputs(survey.rest)).solve(settings.exosystem);
        int first = system.first(m);
        for (int point = 0; point < times.length; point++) {
            for (int i = 0; i < system.count(); i++) {
                targets[point][first + i] = rest[first + i] + response[point][i];
            }
        }
    }
}
