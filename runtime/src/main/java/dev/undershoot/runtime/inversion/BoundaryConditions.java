package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.analysis.InternalDynamics.Side;
import dev.undershoot.runtime.bvp.Collocation.Condition;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.OrderedSchur;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.Chart;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;

/**
 * The conditions at one end of the horizon. A mode can only be held where it is stable: those that do not grow are set
 * at the start, and the unstable ones at the end.
 */
final class BoundaryConditions {
    private static final String SETTING = "feedforward.boundary";

    /** A quantity adds a condition if this share of it is independent of those before. */
    private static final double INDEPENDENT = 1e-6;

    private final Chart chart;
    private final State rest;
    private final InternalDynamics zeros;
    private final SimpleMatrix q;
    private final boolean atStart;

    BoundaryConditions(Chart chart, State rest, InternalDynamics zeros, boolean atStart) {
        this.chart = chart;
        this.rest = rest;
        this.zeros = zeros;
        this.atStart = atStart;
        q = Matrices.of(zeros.q(), chart.etaSize());
    }

    /**
     * Starts on the unstable manifold, or ends on the stable one, to first order. The end asks that the unstable modes
     * stand still, which is the same at an equilibrium and still makes sense while the reference moves.
     */
    List<Condition> manifold() {
        double[] eta = chart.eta(rest.x());
        return Arrays.stream(modes(true).toArray2())
                .map(row -> atStart ? Condition.linear(row, Vectors.dot(row, eta)) : Condition.steady(row))
                .toList();
    }

    /** Pins quantities to their values at rest, picking those that see the modes of this end best. */
    List<Condition> pinned(List<String> names) {
        String setting = SETTING + (atStart ? ".start" : ".end");
        List<String> columns = Inverse.columns(chart.model().signature());
        List<String> unknown =
                names.stream().filter(name -> !columns.contains(name)).toList();
        if (!unknown.isEmpty()) {
            throw new SetupException(setting, "Cannot pin " + unknown + ". Choose from " + columns);
        }
        SimpleMatrix own = modes(true);
        int needed = own.getNumRows();
        if (needed == 0) {
            return List.of();
        }
        double[] eta = chart.eta(rest.x());
        int[] channels = names.stream().mapToInt(columns::indexOf).toArray();

        SimpleMatrix directions =
                Matrices.block(Matrices.stack(own, modes(false)).invert(), 0, eta.length, 0, needed);
        SimpleMatrix seen = visible(slopes(eta).mult(directions));
        int[] picked = Matrices.independentRows(
                Matrices.select(seen, channels, Matrices.range(0, needed)), needed, INDEPENDENT);
        if (picked.length < needed) {
            throw new SetupException(
                    setting,
                    "The " + (atStart ? "start" : "end") + " needs " + Text.count(needed, "independent condition")
                            + ", one for each " + (atStart ? "zero that is not unstable" : "unstable zero") + ", but "
                            + names + " give " + picked.length
                            + ". Pin quantities that the outputs leave free, such as "
                            + Arrays.stream(Matrices.independentRows(seen, needed, INDEPENDENT))
                                    .mapToObj(columns::get)
                                    .toList());
        }
        double[] atRest = row(eta);
        List<Condition> conditions = new ArrayList<>();
        for (int index : picked) {
            int channel = channels[index];
            conditions.add((z, rate, jacobian, gradient) -> {
                System.arraycopy(Matrices.flat(slopes(z).getRow(channel)), 0, gradient, 0, z.length);
                return row(z)[channel] - atRest[channel];
            });
        }
        return conditions;
    }

    private SimpleMatrix modes(boolean own) {
        return OrderedSchur.split(q, zero -> (zeros.side(zero) == Side.UNSTABLE) != (atStart == own))
                .rows();
    }

    /** Scales each quantity to unit size, and zeroes those in which differences found only rounding. */
    private static SimpleMatrix visible(SimpleMatrix seen) {
        SimpleMatrix scaled = Matrices.unitRows(seen.transpose()).transpose();
        for (int i = 0; i < scaled.getNumRows(); i++) {
            if (scaled.getRow(i).normF() < 1e-7) {
                scaled.setRow(i, scaled.getRow(i).scale(0));
            }
        }
        return Matrices.unitRows(scaled);
    }

    /** The derivative of a row of the inverse by η. Inputs would need second derivatives, so this takes differences. */
    private SimpleMatrix slopes(double[] eta) {
        chart.linearize(rest.x());
        double[] units = chart.internalUnits();
        SimpleMatrix slopes = new SimpleMatrix(new InputSolver(chart).width(), eta.length);
        for (int j = 0; j < eta.length; j++) {
            double nudge = 1e-5 / units[j];
            double[] above = eta.clone();
            double[] below = eta.clone();
            above[j] += nudge;
            below[j] -= nudge;
            slopes.setColumn(
                    j,
                    Matrices.column(Vectors.difference(row(above), row(below))).divide(2 * nudge));
        }
        return slopes;
    }

    private double[] row(double[] eta) {
        double[] x = rest.x();
        double[] target = chart.phi(x);
        System.arraycopy(eta, 0, target, chart.etaRow(), eta.length);
        InputSolver inputs = new InputSolver(chart);
        double[] row = new double[inputs.width()];
        double[] still =
                new double[chart.outputCount() * (chart.model().signature().highestDegree() + 1)];
        if (!chart.follow(target, x) || !inputs.complete(x, still, row)) {
            throw new NoSolutionException("The pinned conditions lead to a singular pose at the horizon's "
                    + (atStart ? "start" : "end") + ". Lengthen the horizon, or use boundary: manifold");
        }
        return row;
    }
}
