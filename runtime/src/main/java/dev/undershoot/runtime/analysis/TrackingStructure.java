package dev.undershoot.runtime.analysis;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.OrderedSchur;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.linear.LocalModel;
import dev.undershoot.runtime.linear.TangentFrame;
import dev.undershoot.runtime.mechanics.Assembly;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.complex.Complex;

/**
 * How the inputs reach the outputs near a steady state, for any mechanism. It is Silverman's structure algorithm on the
 * linearised model: differentiate each output until an input appears that no other output has used up. Immutable.
 */
public final class TrackingStructure {
    /** What is below this share of the terms that it was summed from is their rounding, or that of differences. */
    private static final double CANCELLED = 1e-8;

    private final Signature signature;
    private final SimpleMatrix a;
    private final SimpleMatrix b;
    private final int[] orders;
    private final List<String> unreached = new ArrayList<>();

    /** Sums of the outputs' derivatives that each depend on an input of their own. */
    private final List<Row> steering = new ArrayList<>();

    /** Those on the way there, which depend on the state alone. */
    private final List<double[]> fixed = new ArrayList<>();

    /**
     * A sum of the outputs' derivatives, as a function of (z, u).
     *
     * @param sizes for each factor, the size of the terms that it was summed from
     * @param orders for each output, its highest derivative in the sum, or -1
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Row(int output, SimpleMatrix factors, SimpleMatrix sizes, int[] orders) {}

    private TrackingStructure(Mechanism model, LocalModel local) {
        signature = model.signature();
        a = local.a();
        b = local.b();
        orders = new int[signature.outputs().size()];
        List<Row> pending = new ArrayList<>();
        for (int i = 0; i < orders.length; i++) {
            SimpleMatrix factors = local.c().getRow(i).concatColumns(new SimpleMatrix(1, b.getNumCols()));
            int[] own = new int[orders.length];
            Arrays.fill(own, -1);
            own[i] = 0;
            pending.add(new Row(i, factors, magnitudes(factors), own));
        }
        for (int round = 0; round < a.getNumRows(); round++) {
            pending = pending.stream()
                    .map(this::advance)
                    .flatMap(Optional::stream)
                    .toList();
        }
        pending.forEach(row -> unreached.add(signature.outputs().get(row.output)));
    }

    /** Returns the structure next to the operating point, if there are inputs, outputs and a steady state. */
    public static Optional<TrackingStructure> of(Mechanism model) {
        double[] y = new double[model.signature().outputs().size()];
        if (y.length == 0 || model.signature().inputs().isEmpty()) {
            return Optional.empty();
        }
        try {
            State operating = new Assembly(model).operatingPoint();
            model.copy().outputs(operating.q(), operating.v(), y);
            return SteadyState.near(model, y, operating).map(steady -> at(model, steady));
        } catch (NoSolutionException noPose) {
            return Optional.empty();
        }
    }

    /**
     * Returns the structure at a steady state of a model with inputs and outputs. Dry friction is left out, since its
     * smooth form is a stiff damper only while the mechanism rests.
     *
     * @throws NoSolutionException if the equations have no finite derivative there
     */
    public static TrackingStructure at(Mechanism model, SteadyState steady) {
        Mechanism own = model.withFrictionSpeed(Double.POSITIVE_INFINITY);
        TangentFrame frame = TangentFrame.at(own, steady.state(), 1);
        return new TrackingStructure(own, LocalModel.at(own, steady.state(), steady.input(), frame));
    }

    /** Returns, for each output, the highest of its derivatives that the inputs depend on, and at least 1. */
    public List<Integer> orders() {
        return Arrays.stream(orders).mapToObj(order -> Math.max(1, order)).toList();
    }

    /** Returns the outputs that the inputs cannot steer once they steer the others. */
    public List<String> unreached() {
        return List.copyOf(unreached);
    }

    /** Returns the zeros right of the imaginary axis. Motion that spare inputs can steer has none. */
    public List<Complex> unstableZeros() {
        int size = a.getNumRows();
        int m = b.getNumCols();
        SimpleMatrix still = Matrices.unitRows(Matrices.of(fixed.toArray(double[][]::new), size));
        int rank = Matrices.independentRows(still, size, 1e-9).length;
        if (rank == size || steering.isEmpty() || !unreached.isEmpty()) {
            return List.of();
        }
        SimpleMatrix free = Matrices.block(still.svd(false).getV(), 0, size, rank, size - rank);
        SimpleMatrix rows =
                steering.stream().map(Row::factors).reduce(Matrices::stack).orElseThrow();
        SimpleMatrix gain = rows.cols(size, size + m);
        SimpleMatrix inverse = gain.transpose().mult(gain.mult(gain.transpose()).invert());
        SimpleMatrix held = free.transpose()
                .mult(a.minus(b.mult(inverse).mult(rows.cols(0, size))))
                .mult(free);
        List<Complex> zeros = OrderedSchur.eigenvalues(held);
        double resolution =
                1e-4 + 1e-7 * zeros.stream().mapToDouble(Complex::norm).max().orElse(0);
        SimpleMatrix spare =
                free.transpose().mult(b).mult(SimpleMatrix.identity(m).minus(inverse.mult(gain)));
        // A zero is an eigenvalue that no feedback through the spare inputs moves.
        List<Complex> moved = m == steering.size()
                ? zeros
                : OrderedSchur.eigenvalues(held.plus(Matrices.unitRows(spare.transpose())
                        .transpose()
                        .mult(Matrices.of(m, size - rank, Vectors.beside(new double[m * (size - rank)], 1)))
                        .scale(spare.normF() > CANCELLED * b.normF() ? 1 + held.normF() / size : 0)));
        return zeros.stream()
                .filter(zero -> zero.getReal() > resolution)
                .filter(zero ->
                        moved.stream().anyMatch(other -> other.subtract(zero).norm() < 1e-6 * zero.norm()))
                .toList();
    }

    /** Returns what the structure means for tracking, in plain sentences. */
    public List<String> explanation() {
        List<String> outputs = signature.outputs();
        List<String> sentences = new ArrayList<>();
        if (steering.isEmpty()) {
            return List.of("At rest, no input reaches an output, however often that is differentiated.");
        }
        sentences.add(IntStream.range(0, orders.length)
                        .filter(i -> orders[i] > 0)
                        .mapToObj(i -> outputs.get(i) + " up to order " + orders[i])
                        .collect(Collectors.joining(", ", "Near rest, the inputs follow from the derivatives of ", "."))
                + " A reference must be at least that smooth, and waypoints are.");
        if (!unreached.isEmpty()) {
            sentences.add("There, the inputs cannot steer " + String.join(" and ", unreached)
                    + " apart from the other outputs, so only some paths can be followed exactly.");
        }
        int spare = b.getNumCols() - steering.size();
        if (spare > 0) {
            sentences.add(
                    "That leaves " + Text.count(spare, "input") + " to spare, for smooth motion with little effort.");
        }
        int unstable = unstableZeros().size();
        if (unstable > 0) {
            sentences.add("With " + Text.count(unstable, "unstable zero") + ", exact tracking needs pre-actuation.");
        }
        sentences.add("`run` can still track: it uses the optimal feedforward, which needs no relative degree"
                + (unreached.isEmpty() ? "." : ", and says how near it came."));
        return sentences;
    }

    /** Differentiates a row once. Returns nothing if it then has an input of its own. */
    private Optional<Row> advance(Row row) {
        int size = a.getNumRows();
        int width = size + b.getNumCols();
        SimpleMatrix system = a.concatColumns(b);
        fixed.add(Matrices.flat(row.factors.cols(0, size)));
        SimpleMatrix factors = row.factors.cols(0, size).mult(system);
        SimpleMatrix sizes = magnitudes(row.factors.cols(0, size)).mult(magnitudes(system));
        int[] raised = Arrays.stream(row.orders)
                .map(order -> order < 0 ? order : order + 1)
                .toArray();
        factors = withoutRounding(factors, sizes);
        for (Row other : steering) {
            SimpleMatrix gain = other.factors.cols(size, width);
            double share = factors.cols(size, width).dot(gain) / gain.dot(gain);
            if (Math.abs(share) * gain.normF()
                    > CANCELLED * factors.cols(size, width).normF()) {
                sizes = sizes.plus(Math.abs(share), other.sizes);
                factors = factors.plus(-share, other.factors);
                Arrays.setAll(raised, i -> Math.max(raised[i], other.orders[i]));
            }
        }
        Row next = new Row(row.output, withoutRounding(factors, sizes), sizes, raised);
        if (steering.size() == b.getNumCols() || next.factors.cols(size, width).normF() == 0) {
            return Optional.of(next);
        }
        steering.add(next);
        Arrays.setAll(orders, i -> Math.max(orders[i], raised[i]));
        return Optional.empty();
    }

    private static SimpleMatrix withoutRounding(SimpleMatrix row, SimpleMatrix sizes) {
        return row.elementOp((int i, int j, double entry) -> Math.abs(entry) > CANCELLED * sizes.get(j) ? entry : 0);
    }

    /** Returns the entries' sizes. A model's own rounding leaves a little in each, where a zero belongs. */
    private static SimpleMatrix magnitudes(SimpleMatrix matrix) {
        double[] floors = IntStream.range(0, matrix.getNumCols())
                .mapToDouble(j -> 1e-3 * (matrix.getNumRows() > 1 ? matrix.getColumn(j) : matrix).elementMaxAbs())
                .toArray();
        return matrix.elementOp((int i, int j, double entry) -> Math.abs(entry) + floors[j]);
    }
}
