package dev.undershoot.runtime.learning;

import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.linear.BoundedSweep;
import dev.undershoot.runtime.linear.HeldStep;
import dev.undershoot.runtime.linear.LocalModel;
import dev.undershoot.runtime.linear.SquareRootSweep;
import dev.undershoot.runtime.linear.SquareRootSweep.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * The Gauss–Newton step of the optimal feedforward, on a measured error: the change of the model's motion that cancels
 * the error best, and ends at rest. It looks ahead over the whole run, so unstable zeros need no care. The rate of the
 * whole correction is priced, not only of its change, so what is too fast to be learnt is also forgotten.
 */
final class CorrectionStep {
    /** Nodes per radian of the cutoff. A panel of four intervals then follows all that is learnt. */
    static final double NODES_PER_RADIAN = 2;

    /** Keeps inputs that the outputs do not need from being free, as a share of their own response. */
    private static final double SPARE_INPUTS = 0.03;

    /** How much more a motion that is left at the end weighs than an error of its size throughout the run. */
    private static final double REST_WEIGHT = 10;

    /** Commands may be raised to this share of their limit, which leaves the feedback some room. */
    private static final double OF_LIMIT = 0.95;

    /** A command beyond that is taken back, but by no more than this share of the limit in one update. */
    private static final double MOST_RETREAT = 0.05;

    final double cutoff;

    private final PlannedMove plan;
    private final double[] limits;
    private final double[] edges;
    private final double[] times;
    private final double spacing;
    private final int inputs;
    private final int size;
    private final List<Node> nodes = new ArrayList<>();

    /** The last two matrices act on z. The others act on (u̇, z, u, 1), and their last column is still zero. */
    private record Node(
            SimpleMatrix next,
            SimpleMatrix shares,
            SimpleMatrix rates,
            SimpleMatrix motion,
            SimpleMatrix readings,
            SimpleMatrix outputs) {}

    /**
     * A change of the correction.
     *
     * @param limited whether the inputs' limits held it back
     */
    record Change(PanelTable table, boolean limited) {}

    CorrectionStep(PlannedMove plan, double cutoff, double[] limits) {
        this.plan = plan;
        this.cutoff = cutoff;
        this.limits = limits;
        double start = plan.law.start();
        double span = plan.law.duration() - start;
        int panels = (int) Math.ceil(span * cutoff * NODES_PER_RADIAN / (PanelTable.POINTS - 1));
        edges = IntStream.rangeClosed(0, panels)
                .mapToDouble(i -> start + span * i / panels)
                .toArray();
        times = PanelTable.points(edges);
        spacing = span / (times.length - 1);
        inputs = limits.length;
        LocalModel local = plan.linearize(start, null);
        size = local.frame().size();
        for (double t : times) {
            local = plan.linearize(t, local.frame());
            nodes.add(node(local, plan.linearize(t + spacing / 2, local.frame())));
        }
    }

    PanelTable nothing() {
        return PanelTable.tabulate(
                edges, plan.law.sensors().size() + inputs + plan.moves.length, (point, t, row) -> {});
    }

    /** Returns the share of a trial's error, up to the cutoff, that is not the sensors' noise. */
    double signalShare(MeasuredTrial trial) {
        double found = 0;
        double expected = 0;
        for (double t : times) {
            long rows = trial.rows(t - spacing / 2, t + spacing / 2).count();
            found += Math.pow(Vectors.norm(meanError(trial, t)), 2);
            expected += rows == 0 ? 0 : trial.noise * trial.noise / rows;
        }
        return found > expected ? 1 - expected / found : 0;
    }

    /** Returns the table that a trial ran with, plus a share of the step. */
    Change after(MeasuredTrial trial, PanelTable used, double gain) {
        double[][] errors = errorsToCancel(trial, used);
        List<Stage> stages = new ArrayList<>(List.of(firstInputs()));
        double[][][] bounds = new double[times.length + 1][][];
        for (int k = 0; k < times.length; k++) {
            stages.add(stage(k, trial, errors[k], used));
            bounds[k + 1] = bounds(k, trial, gain);
        }
        // The stage before the first node has no input yet that could be bounded.
        bounds[0] = new double[bounds[1].length][2 * inputs + size + 1];
        Arrays.stream(bounds[0]).forEach(row -> row[row.length - 1] = 1);
        double[][] free = SquareRootSweep.solve(stages);
        boolean limited = IntStream.range(0, bounds.length)
                .anyMatch(k -> Arrays.stream(bounds[k]).anyMatch(row -> Vectors.dot(row, free[k]) < 0));
        // Commands that swing from limit to limit leave no room for any change.
        double[][] solved = limited
                ? BoundedSweep.solve(stages, bounds, free).orElse(new double[free.length][free[0].length])
                : free;
        double[][] step = Arrays.copyOfRange(solved, 1, solved.length);
        return new Change(
                PanelTable.tabulate(edges, used.channels(), (point, t, row) -> {
                    used.evaluate(t, 0, row);
                    double[] z = Arrays.copyOfRange(step[point], inputs, inputs + size);
                    double[] commands = new double[inputs];
                    Arrays.setAll(
                            commands,
                            i -> inputAt(step, i, times[point] + plan.law.data().advances()[i]));
                    Node node = nodes.get(point);
                    double[] change = Vectors.concat(
                            Matrices.times(node.readings, z),
                            Vectors.concat(commands, Matrices.times(node.outputs, z)));
                    Vectors.addScaled(row, gain, change, row);
                }),
                limited);
    }

    private Node node(LocalModel here, LocalModel midway) {
        SimpleMatrix flow = new SimpleMatrix(size + inputs, size + inputs);
        Matrices.insert(flow, 0, 0, midway.a().concatColumns(midway.b()));
        SimpleMatrix byRate = Matrices.stack(new SimpleMatrix(size, inputs), SimpleMatrix.identity(inputs));
        HeldStep held = HeldStep.of(flow, byRate, spacing);
        SimpleMatrix response = plan.response(here, cutoff);
        SimpleMatrix spare = SimpleMatrix.diag(IntStream.range(0, inputs)
                .mapToDouble(
                        i -> SPARE_INPUTS * Math.max(response.getColumn(i).normF(), SPARE_INPUTS * response.normF()))
                .toArray());
        double weight = 1 / Math.sqrt(times.length);
        return new Node(
                placed(held.b().concatColumns(held.a()), 0),
                placed(plan.shares(here).scale(weight), inputs),
                placed(Matrices.stack(response, spare).scale(weight / cutoff), 0),
                placed(
                        here.a().concatColumns(here.b()).scale(REST_WEIGHT / plan.pace / Vectors.largest(plan.moves)),
                        inputs),
                plan.readings(plan.law.sensors(), here),
                here.c());
    }

    private SimpleMatrix placed(SimpleMatrix part, int column) {
        SimpleMatrix whole = new SimpleMatrix(part.getNumRows(), 2 * inputs + size + 1);
        whole.insertIntoThis(0, column, part);
        return whole;
    }

    /** A stage before the first node, in which the inputs may jump: a wrong weight needs another force from the start. */
    private Stage firstInputs() {
        SimpleMatrix jump = Matrices.stack(new SimpleMatrix(size, inputs), SimpleMatrix.identity(inputs));
        return new Stage(
                nodes.get(0).rates.scale(plan.pace).toArray2(), placed(jump, 0).toArray2());
    }

    private Stage stage(int k, MeasuredTrial trial, double[] error, PanelTable used) {
        Node node = nodes.get(k);
        int last = 2 * inputs + size;
        boolean logged = trial.rows(times[k] - spacing / 2, times[k] + spacing / 2)
                .findAny()
                .isPresent();
        SimpleMatrix errors = node.shares.scale(logged ? 1 : 0);
        errors.setColumn(last, Matrices.column(error).divide(Math.sqrt(times.length)));
        double[] usedRates = new double[last + 1];
        double[] command = new double[1];
        for (int i = 0; i < inputs; i++) {
            for (int end = 0; end < 2; end++) {
                double sent = times[k] + end * spacing - plan.law.data().advances()[i];
                used.evaluate(sent, plan.law.sensors().size() + i, command);
                usedRates[i] += (2 * end - 1) * command[0] / spacing;
            }
        }
        SimpleMatrix rates = node.rates.copy();
        rates.setColumn(last, rates.mult(Matrices.column(usedRates)));
        SimpleMatrix residuals = Matrices.stack(errors, rates);
        return new Stage(
                (k + 1 < times.length ? residuals : Matrices.stack(residuals, node.motion)).toArray2(),
                node.next.toArray2());
    }

    /**
     * Returns each node's error, where the correction has so far helped. Where it has not, the error does not repeat, as
     * when friction makes a resting machine hunt, and learning would feed it. There the correction is cancelled instead.
     */
    private double[][] errorsToCancel(MeasuredTrial trial, PanelTable used) {
        int outputs = plan.moves.length;
        double[][] errors = new double[times.length][];
        double[][] added = new double[times.length][outputs];
        for (int k = 0; k < times.length; k++) {
            errors[k] = meanError(trial, times[k]);
            double[] row = added[k];
            used.evaluate(times[k], used.channels() - outputs, row);
            Arrays.setAll(row, i -> row[i] / plan.moves[i]);
        }
        if (Arrays.stream(added).allMatch(row -> Vectors.largest(row) == 0)) {
            return errors;
        }
        int reach = (int) Math.ceil(1 / plan.pace / spacing);
        double[][] blended = new double[times.length][outputs];
        for (int k = 0; k < times.length; k++) {
            for (int i = 0; i < outputs; i++) {
                double with = 0;
                double without = Double.MIN_NORMAL;
                for (int j = Math.max(0, k - reach); j <= Math.min(times.length - 1, k + reach); j++) {
                    double weight = reach + 1 - Math.abs(j - k);
                    with += weight * errors[j][i] * errors[j][i];
                    without += weight * Math.pow(errors[j][i] - added[j][i], 2);
                }
                double doubt = Math.min(1, with / without);
                blended[k][i] = (1 - doubt) * errors[k][i] + doubt * added[k][i];
            }
        }
        return blended;
    }

    private double[] meanError(MeasuredTrial trial, double t) {
        double[] mean = new double[trial.errors.length];
        Arrays.setAll(
                mean,
                i -> trial.rows(t - spacing / 2, t + spacing / 2)
                        .mapToDouble(row -> trial.errors[i][row] / plan.moves[i])
                        .average()
                        .orElse(0));
        return mean;
    }

    /** Keeps each input's change within the room that the trial's commands left on either side of a node. */
    private double[][] bounds(int k, MeasuredTrial trial, double gain) {
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < inputs; i++) {
            double[] commands = trial.commands[i];
            double sent = times[k] - plan.law.data().advances()[i];
            for (int side : Double.isFinite(limits[i]) ? new int[] {-1, 1} : new int[0]) {
                double reached = trial.rows(sent - spacing, sent + spacing)
                        .mapToDouble(row -> side * commands[row])
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
                double[] row = new double[2 * inputs + size + 1];
                row[inputs + size + i] = -side * gain / limits[i];
                row[row.length - 1] = Math.max(-MOST_RETREAT, OF_LIMIT - reached / limits[i]);
                rows.add(row);
            }
        }
        return rows.toArray(double[][]::new);
    }

    private double inputAt(double[][] step, int input, double t) {
        double place = Math.min(times.length - 1, (t - times[0]) / spacing);
        int k = Math.min(times.length - 2, (int) place);
        int column = inputs + size + input;
        return step[k][column] + (place - k) * (step[k + 1][column] - step[k][column]);
    }
}
