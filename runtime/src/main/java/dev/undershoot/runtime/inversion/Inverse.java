package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.reference.OutputPath;
import dev.undershoot.runtime.simulation.Controller;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.TimeGrid;
import dev.undershoot.runtime.simulation.Trajectory;
import dev.undershoot.runtime.text.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The feedforward table: the motion, multipliers and inputs with which a model follows a reference, exactly or as nearly
 * as it can. Outside its horizon it holds its first or last values. Immutable, and safe from any thread.
 */
public final class Inverse {
    private final Mechanism model;
    private final PanelTable table;
    private final Aim aim;
    private final double start;
    private final double duration;
    private final List<String> notices;
    private final int n;
    private final int m;

    /**
     * What an inverse was made for, and how.
     *
     * @param reference y_ref, on the inverse's own mesh
     * @param path nothing for a table that was loaded
     */
    record Aim(
            InversionMethod method,
            double timeScale,
            PanelTable reference,
            @Nullable OutputPath path) {}

    Inverse(Mechanism model, PanelTable table, Aim aim, double start, double duration, List<String> notices) {
        this.model = model;
        this.table = table;
        this.aim = aim;
        this.start = start;
        this.duration = duration;
        this.notices = List.copyOf(notices);
        n = model.signature().coordinates().size();
        m = model.signature().inputs().size();
    }

    static Inverse of(Mechanism model, InversionMethod method, PanelTable table, OutputPath path, double start) {
        PanelTable reference = method == InversionMethod.EXACT ? outputs(model, table) : outputs(path, table.edges());
        return new Inverse(model, table, new Aim(method, 1, reference, path), start, path.duration(), List.of());
    }

    /** Returns the outputs of a path, on a mesh. */
    static PanelTable outputs(OutputPath path, double[] edges) {
        int count = path.outputs(0).length;
        return PanelTable.tabulate(
                edges, count, (point, t, row) -> System.arraycopy(path.outputs(t), 0, row, 0, count));
    }

    /** Returns the outputs of a table of states. */
    static PanelTable outputs(Mechanism model, PanelTable table) {
        Mechanism own = model.copy();
        double[] q = new double[model.signature().coordinates().size()];
        double[] v = new double[q.length];
        return PanelTable.tabulate(table.edges(), model.signature().outputs().size(), (point, t, row) -> {
            table.evaluate(t, 0, q);
            table.evaluate(t, q.length, v);
            own.outputs(q, v, row);
        });
    }

    Inverse noting(List<String> more) {
        return new Inverse(
                model,
                table,
                aim,
                start,
                duration,
                Stream.concat(notices.stream(), more.stream()).toList());
    }

    Inverse notingFirst(String notice) {
        return new Inverse(model, table, aim, start, duration, List.of(notice)).noting(notices);
    }

    Inverse timedAt(double factor) {
        return new Inverse(
                model, table, new Aim(aim.method, factor, aim.reference, aim.path), start, duration, notices);
    }

    PanelTable table() {
        return table;
    }

    /**
     * Reads a table that {@link #save} wrote.
     *
     * @throws SetupException if it is damaged, or was made for another model or other parameter values
     */
    public static Inverse load(Path file, Mechanism model) throws IOException {
        return InverseFile.read(file, model.copy());
    }

    /** Writes the table as text, exactly. A failure leaves an earlier file whole. */
    public void save(Path file) throws IOException {
        AtomicFile.write(file, out -> InverseFile.write(this, aim.reference, out));
    }

    /** Returns a copy of the model that was inverted. */
    public Mechanism model() {
        return model.copy();
    }

    /** Returns the time at which a run starts: below 0 with pre-actuation. */
    public double start() {
        return start;
    }

    /** Returns the time at which a run ends. */
    public double duration() {
        return duration;
    }

    /** Returns the edges of the mesh. The first and the last are the horizon. */
    public double[] mesh() {
        return table.edges();
    }

    /** Returns how the table was found. */
    public InversionMethod method() {
        return aim.method;
    }

    /** Returns the factor on the reference's times and the duration: 1, unless the fastest timing was asked for. */
    public double timeScale() {
        return aim.timeScale;
    }

    /** Returns the path that was aimed at, at the timing that was used. A table that was loaded has only {@link #reference}. */
    public Optional<OutputPath> path() {
        return Optional.ofNullable(aim.path);
    }

    /** Computes y_ref at a time, into an array with one entry for each output. Allocates nothing. */
    public void reference(double t, double[] y) {
        aim.reference.evaluate(t, 0, requireLength(y, aim.reference.channels()));
    }

    /** Returns the largest ‖y − y_ref‖ of the table's own motion during a run. It is 0 for the exact inverse. */
    public double pathError() {
        return aim.method == InversionMethod.EXACT ? 0 : pathErrorAt(timeOfPathError());
    }

    double pathErrorAt(double t) {
        return pathError(model.copy(), t);
    }

    double timeOfPathError() {
        Mechanism own = model.copy();
        double[] times = Arrays.stream(PanelTable.points(table.edges()))
                .map(t -> Math.min(t, duration))
                .toArray();
        return times[
                Vectors.indexOfLargest(
                        Arrays.stream(times).map(t -> pathError(own, t)).toArray())];
    }

    private double pathError(Mechanism own, double t) {
        double[] y = new double[aim.reference.channels()];
        double[] wanted = new double[y.length];
        State state = state(t);
        own.outputs(state.q(), state.v(), y);
        reference(t, wanted);
        return Vectors.distance(y, wanted);
    }

    /** Returns what a user should know: about the method, the horizon, the reference and the limits. */
    public List<String> notices() {
        return notices;
    }

    /** Returns the state at a time. */
    public State state(double t) {
        double[] x = new double[2 * n];
        table.evaluate(t, 0, x);
        return State.of(x);
    }

    /** Computes the input at a time, into an array with one entry for each input. Allocates nothing. */
    public void input(double t, double[] u) {
        table.evaluate(t, table.channels() - m, requireLength(u, m));
    }

    /** Computes the velocity at a time, into an array with one entry for each coordinate. Allocates nothing. */
    public void velocity(double t, double[] v) {
        table.evaluate(t, n, requireLength(v, n));
    }

    /** Returns a controller that replays the input and ignores the state. */
    public Controller controller() {
        double[] replayed = new double[m];
        return new Controller() {
            @Override
            public boolean step(double t, double[] q, double[] v, double[] u) {
                input(t, replayed);
                System.arraycopy(replayed, 0, u, 0, m);
                return true;
            }

            @Override
            public boolean openLoop() {
                return true;
            }

            @Override
            public Map<Quantity, double[]> signals() {
                return Map.of(Quantity.FEEDFORWARD, replayed);
            }
        };
    }

    /** Returns, for each input, how far it moves from its first value before t = 0. */
    public double[] preactuation() {
        double[] first = new double[m];
        double[] u = new double[m];
        double[] sizes = new double[m];
        input(Double.NEGATIVE_INFINITY, first);
        for (double t : PanelTable.points(table.edges())) {
            input(Math.min(t, -Double.MIN_VALUE), u);
            Arrays.setAll(sizes, i -> Math.max(sizes[i], Math.abs(u[i] - first[i])));
        }
        return sizes;
    }

    /**
     * Returns how well the table meets the equations of motion between its points: the largest gap between its slope
     * and the model's acceleration under its input, as a share of the largest acceleration.
     */
    public double residual() {
        Mechanism own = model.copy();
        double[] edges = table.edges();
        double[] u = new double[m];
        double[] a = new double[n];
        double[] multipliers = new double[own.signature().multiplierCount()];
        double gap = 0;
        double size = 1e-6;
        for (int panel = 0; panel < table.panels(); panel++) {
            double width = edges[panel + 1] - edges[panel];
            // The table is exact at the panel's points, so this looks between them.
            double t = edges[panel] + 0.37 * width;
            double nudge = 1e-3 * width;
            State state = state(t);
            input(t, u);
            own.forwardDynamics(state.q(), state.v(), u, a, multipliers);
            size = Math.max(size, Vectors.largest(a));
            Vectors.addScaled(
                    a,
                    -0.5 / nudge,
                    Vectors.difference(state(t + nudge).v(), state(t - nudge).v()),
                    a);
            // A sliver of a panel only brackets a jump of the input.
            gap = width > 1e-6 * duration ? Math.max(gap, Vectors.largest(a)) : gap;
        }
        return gap / size;
    }

    /** Returns the largest magnitude of each state over the horizon. */
    public State extent() {
        double[] sizes = new double[2 * n];
        for (int panel = 0; panel < table.panels(); panel++) {
            for (int i = 0; i < sizes.length; i++) {
                sizes[i] = Math.max(sizes[i], Math.abs(table.value(panel, 2, i)));
            }
        }
        return State.of(sizes);
    }

    /** Returns the whole horizon at a given spacing: the contents of {@code inverse.csv}. */
    public Trajectory sample(double spacing) {
        Mechanism own = model.copy();
        Signature signature = own.signature();
        double[] edges = table.edges();
        double[] times = TimeGrid.between(edges[0], edges[edges.length - 1], spacing, "sample");
        double[] q = new double[n];
        double[] v = new double[n];
        double[] mu = new double[signature.velocityConstraints().size()];
        double[] lambda = new double[signature.constraints().size()];
        double[] u = new double[m];
        double[] y = new double[signature.outputs().size()];
        Trajectory.Builder rows = new Trajectory.Builder(
                signature,
                times.length,
                Map.of(
                        Quantity.Q,
                        q,
                        Quantity.V,
                        v,
                        Quantity.MU,
                        mu,
                        Quantity.LAMBDA,
                        lambda,
                        Quantity.INPUT,
                        u,
                        Quantity.OUTPUT,
                        y));
        for (double t : times) {
            int first = 0;
            for (double[] part : List.of(q, v, mu, lambda, u)) {
                table.evaluate(t, first, part);
                first += part.length;
            }
            own.outputs(q, v, y);
            rows.add(t);
        }
        return rows.build();
    }

    private static double[] requireLength(double[] array, int length) {
        if (array.length != length) {
            throw new IllegalArgumentException("The array has " + array.length + " entries, not " + length);
        }
        return array;
    }

    /** Returns the names of the table's channels. */
    static List<String> columns(Signature signature) {
        return Stream.of(signature.states(), signature.multipliers(), signature.inputs())
                .flatMap(List::stream)
                .toList();
    }
}
