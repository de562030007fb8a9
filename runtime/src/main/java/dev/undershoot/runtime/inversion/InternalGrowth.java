package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.OrderedSchur;
import dev.undershoot.runtime.linalg.Sylvester;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.Chart;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * Finds internal motion that is unstable only while the mechanism moves, as a trailer's is in reverse. The zeros at rest
 * do not show it, so the inverse lets it grow. It is judged from the eigenvalues of ∂η̇/∂η along the inverse.
 */
final class InternalGrowth {
    private static final int SAMPLES = 100;

    /** Where every mode decays by so many time constants within the move, one sample stands for several. */
    private static final double DAMPED = 10;

    private static final int DAMPED_STRIDE = 5;

    /** Growth by this factor is named whatever it starts from, since any error would be magnified as much. */
    private static final double ALWAYS_NAMED = 100;

    /** Growth by this factor is named if a coordinate also swings far. A flip ends the growth early. */
    private static final double NAMED_WITH_SWING = 3;

    /** In radians or metres. */
    private static final double FAR = 1;

    /** The growing modes are read off once they have grown by this factor, before they have changed the pose. */
    private static final double ONSET = 1.1;

    /** A coordinate takes part in the modes if it has this share of the largest part. */
    private static final double PART = 0.1;

    private final Chart chart;
    private final Signature signature;
    private final PanelTable table;
    private final int expected;
    private final double[] x;

    /** ∂η̇/∂η at the last linearisation. */
    private final SimpleMatrix slopes;

    private InternalGrowth(Chart chart, PanelTable table, int expected) {
        this.chart = chart;
        this.table = table;
        this.expected = expected;
        signature = chart.model().signature();
        x = new double[chart.size()];
        slopes = new SimpleMatrix(chart.etaSize(), chart.etaSize());
    }

    /** Returns a notice, if more modes grow along the inverse than the given number of unstable zeros at rest. */
    static Optional<String> notice(Chart chart, PanelTable table, int unstableZeros, double end) {
        return chart.etaSize() > unstableZeros
                ? new InternalGrowth(chart, table, unstableZeros).notice(end)
                : Optional.empty();
    }

    private Optional<String> notice(double end) {
        double exponent = 0;
        double onset = 0;
        int k = 0;
        while (k < SAMPLES) {
            double t = end * (k + 0.5) / SAMPLES;
            onset = exponent < Math.log(ONSET) ? t : onset;
            double rate = linearize(t) ? extraRate(slopes) : 0;
            int stride = rate * end < -DAMPED ? DAMPED_STRIDE : 1;
            k += stride;
            // What has decayed again is no runaway.
            exponent = Math.max(
                    exponent < Math.log(NAMED_WITH_SWING) ? 0 : exponent, exponent + stride * rate * end / SAMPLES);
        }
        if (exponent < Math.log(NAMED_WITH_SWING) || !linearize(onset)) {
            return Optional.empty();
        }
        double fastest = extraRate(slopes);
        OrderedSchur.Split modes =
                OrderedSchur.split(slopes, zero -> zero.getReal() > 1e-3 * fastest && zero.getReal() < 1.001 * fastest);
        int[] parts = parts(modes.rows());
        double[] swings = Arrays.stream(parts).mapToDouble(this::swing).toArray();
        if (parts.length == 0 || (exponent < Math.log(ALWAYS_NAMED) && Vectors.largest(swings) < FAR)) {
            return Optional.empty();
        }
        String names = Text.listed(Arrays.stream(parts).mapToObj(this::name).toList());
        String effect = Vectors.largest(swings) < FAR
                ? "the least error in " + names + " grows beyond any bound"
                : Text.listed(IntStream.range(0, parts.length)
                        .mapToObj(i -> name(parts[i]) + " swings by " + Text.brief(swings[i]))
                        .toList());
        return Optional.of("The internal motion is unstable along this path, which the zeros at rest do not show:"
                + " from t = "
                + Text.brief(onset) + " s, while the outputs track, " + effect + ". Track an output that depends on "
                + names + ", such as a point that leads in the direction of travel"
                + betterOutput(slopes, modes, parts).orElse("") + ".");
    }

    private boolean linearize(double t) {
        table.evaluate(t, 0, x);
        if (!chart.linearize(x)) {
            return false;
        }
        chart.internalJacobian(slopes.getDDRM().data);
        return !slopes.hasUncountable();
    }

    /** Returns the growth rate of the fastest mode but the expected ones. */
    private double extraRate(SimpleMatrix q) {
        return OrderedSchur.eigenvalues(q).get(chart.etaSize() - 1 - expected).getReal();
    }

    /** Returns the internal coordinates that are positions and drive the modes. */
    private int[] parts(SimpleMatrix rows) {
        double[] units = chart.internalUnits();
        double[] sizes = new double[units.length];
        Arrays.setAll(
                sizes,
                j -> chart.isPosition(j) && rows.getNumRows() > 0
                        ? rows.getColumn(j).normF() / units[j]
                        : 0);
        return IntStream.range(0, sizes.length)
                .filter(j -> sizes[j] > PART * Vectors.largest(sizes))
                .toArray();
    }

    private double swing(int internal) {
        int size = chart.size();
        double first = chart.eta(table.values(0, 0, 0, size))[internal];
        return IntStream.range(0, table.panels())
                .mapToDouble(panel -> Math.abs(chart.eta(table.values(panel, 4, 0, size))[internal] - first))
                .max()
                .orElse(0);
    }

    /**
     * With η̇ = Q η + P₁ y + P₂ ẏ, the modes ζ = W (η − P₂ y) obey ζ̇ = A ζ + b y. The feedback y = −F ζ of least energy
     * mirrors them into the left half plane, so y + F ζ is an output whose zeros are stable.
     */
    private Optional<String> betterOutput(SimpleMatrix q, OrderedSchur.Split modes, int[] parts) {
        SimpleMatrix sensitivity = chart.internalSensitivity();
        Optional<String> best = Optional.empty();
        double least = Double.POSITIVE_INFINITY;
        for (int output = 0; output < chart.outputCount(); output++) {
            int first = chart.outputRow(output) - chart.outputRow(0);
            if (chart.degree(output) != 2) {
                continue;
            }
            SimpleMatrix p1 = sensitivity.getColumn(first);
            SimpleMatrix p2 = sensitivity.getColumn(first + 1);
            SimpleMatrix b = modes.rows().mult(q.mult(p2).plus(p1));
            SimpleMatrix gramian = Sylvester.solve(
                            modes.dynamics(), modes.dynamics().transpose().negative(), b.mult(b.transpose()))
                    .orElseGet(() -> b.mult(b.transpose()));
            SimpleMatrix f = b.transpose()
                    .mult(Matrices.pseudoInverse(gramian, 1e-12, 0))
                    .mult(modes.rows());
            SimpleMatrix k = new SimpleMatrix(1, chart.etaSize());
            Arrays.stream(parts).forEach(j -> k.set(j, f.get(j) / (1 - f.dot(p2))));
            if (k.hasUncountable() || k.normF() >= least) {
                continue;
            }
            // The momenta were left out and the factors are rounded, so the zeros are checked.
            Arrays.stream(parts)
                    .forEach(
                            j -> k.set(j, Math.abs(k.get(j)) < 1e-2 * k.elementMaxAbs() ? 0 : Text.round(k.get(j), 2)));
            SimpleMatrix inertia = SimpleMatrix.identity(chart.etaSize()).plus(p2.mult(k));
            SimpleMatrix moved = Matrices.pseudoInverse(inertia, 1e-12, 0).mult(q.minus(p1.mult(k)));
            if (extraRate(moved) < 1e-3 * extraRate(q)) {
                least = k.normF();
                best = Optional.of(formula(signature.outputs().get(output), k, parts));
            }
        }
        return best;
    }

    private String formula(String output, SimpleMatrix factors, int[] parts) {
        return Arrays.stream(parts)
                .filter(j -> factors.get(j) != 0)
                .mapToObj(j ->
                        (factors.get(j) < 0 ? " - " : " + ") + Text.brief(Math.abs(factors.get(j))) + "*" + name(j))
                .collect(Collectors.joining("", ": near this pose, " + output, " would do in place of " + output));
    }

    private String name(int internal) {
        return signature.internalCoordinates().get(internal);
    }
}
