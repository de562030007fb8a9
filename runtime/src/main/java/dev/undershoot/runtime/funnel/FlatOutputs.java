package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.linalg.Lu;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.OrderedSchur;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.complex.Complex;

/**
 * Finds the rows Kᵢ of (A1) by Luenberger's scheme: pick independent columns Q̃ˡP̃ₐ in the order in which the inputs
 * reach them, and take the last row of the inverse for each output a that was used.
 */
final class FlatOutputs {
    private final UnstableModes system;
    private final SimpleMatrix dynamics;
    private final SimpleMatrix forcing;
    private final List<double[]> columns = new ArrayList<>();
    private final List<double[]> orthonormal = new ArrayList<>();
    private final List<Integer> owners = new ArrayList<>();

    private FlatOutputs(UnstableModes system, SimpleMatrix dynamics, SimpleMatrix forcing) {
        this.system = system;
        this.dynamics = dynamics;
        this.forcing = forcing;
    }

    /** Returns chains of the same shape, lengths and signs as those of a nearby system; none if there are none. */
    static List<Chain> like(List<Chain> models, UnstableModes system) {
        FlatOutputs search = new FlatOutputs(system, system.dynamics.divide(system.typicalRate(1)), system.forcing);
        models.forEach(model -> IntStream.range(0, model.modes()).forEach(power -> search.take(model.output())));
        if (!new Lu(system.count())
                .factor(Matrices.flat(Matrices.of(search.columns.toArray(double[][]::new), system.count())))) {
            return List.of();
        }
        Iterator<Chain> carriers = search.chains().iterator();
        List<Chain> chains = new ArrayList<>();
        for (Chain model : models) {
            Chain chain = model.modes() > 0 ? carriers.next() : Chain.ofOutputs(system, model.lead(), model.output());
            double side = Math.signum(Vectors.dot(chain.lead(), model.lead()));
            chains.add(chain.times(side * Vectors.norm(model.lead()) / Vectors.norm(chain.lead())));
        }
        return chains;
    }

    /** Returns a chain for each output that carries unstable modes. */
    static List<Chain> of(UnstableModes system, double[] weights, double rate) {
        if (system.count() == 0) {
            return List.of();
        }
        // An output that barely reaches a mode would have to swing widely to hold it, so it is used last.
        for (double threshold : new double[] {1e-3, 1e-10}) {
            SimpleMatrix unweighted = SimpleMatrix.diag(
                    Arrays.stream(weights).map(weight -> 1 / weight).toArray());
            FlatOutputs search = new FlatOutputs(system, system.dynamics.divide(rate), system.forcing.mult(unweighted));
            search.scan(threshold);
            if (search.columns.size() == system.count() && search.forcing.elementMaxAbs() > 1e-12) {
                return search.chains();
            }
        }
        throw failure(system);
    }

    private static NoSolutionException failure(UnstableModes system) {
        List<Complex> unreached =
                system.zeros.stream().filter(zero -> !reached(system, zero)).toList();
        if (unreached.isEmpty()) {
            DoubleSummaryStatistics rates =
                    system.zeros.stream().mapToDouble(Complex::norm).summaryStatistics();
            return new NoSolutionException("its " + system.count() + " zeros, from " + Text.brief(rates.getMin())
                    + " to " + Text.brief(rates.getMax()) + " rad/s, lie too far apart for one chain of error levels");
        }
        return new NoSolutionException(
                "(A1) cannot be met: the outputs do not reach every internal mode that must be stabilised, so no"
                        + " feedback on them can hold it",
                unreached.stream().allMatch(zero -> zero.getReal() == 0)
                        ? "Use marginal: leave"
                        : "Choose other outputs, or add an input");
    }

    /** Powers of Q̃ lose the slow modes to rounding once the zeros span decades. Each mode by itself does not. */
    private static boolean reached(UnstableModes system, Complex zero) {
        OrderedSchur.Split mode = OrderedSchur.split(
                system.dynamics, other -> Math.abs(other.norm() - zero.norm()) <= 1e-6 * (1 + zero.norm()));
        double reach =
                Matrices.times(Matrices.unitRows(mode.rows()), system.forcing).normF();
        return zero.norm() > 0
                && mode.count() <= (zero.getImaginary() == 0 ? 1 : 2)
                && reach > 1e-12 * (1 + system.forcing.normF());
    }

    private void scan(double threshold) {
        int deepest = system.count() + Collections.max(system.degrees);
        for (int depth = 1; depth < deepest; depth++) {
            boolean picked = true;
            while (picked && columns.size() < system.count()) {
                picked = pick(depth, threshold);
            }
        }
    }

    private boolean pick(int depth, double threshold) {
        int best = -1;
        double bestShare = threshold;
        for (int output = 0; output < system.degrees.size(); output++) {
            int power = used(output);
            if (system.degrees.get(output) + power == depth) {
                SimpleMatrix reached = power(power);
                double share = Vectors.norm(remainder(Matrices.flat(reached.getColumn(output)))) / reached.normF();
                if (share > bestShare) {
                    best = output;
                    bestShare = share;
                }
            }
        }
        if (best >= 0) {
            take(best);
        }
        return best >= 0;
    }

    private void take(int output) {
        double[] column = Matrices.flat(power(used(output)).getColumn(output));
        double[] rest = remainder(column);
        double length = Vectors.norm(rest);
        columns.add(column);
        orthonormal.add(Arrays.stream(rest).map(entry -> entry / length).toArray());
        owners.add(output);
    }

    private SimpleMatrix power(int exponent) {
        return exponent == 0 ? forcing : dynamics.mult(power(exponent - 1));
    }

    private int used(int output) {
        return Collections.frequency(owners, output);
    }

    private double[] remainder(double[] column) {
        double[] rest = column.clone();
        for (double[] direction : orthonormal) {
            Vectors.addScaled(rest, -Vectors.dot(rest, direction), direction, rest);
        }
        return rest;
    }

    private List<Chain> chains() {
        SimpleMatrix inverse = Matrices.of(columns.toArray(double[][]::new), system.count())
                .transpose()
                .invert();
        double[] onOutputs = new double[system.size() - system.count()];
        return IntStream.range(0, system.degrees.size())
                .filter(owners::contains)
                .mapToObj(output -> Chain.of(
                        system,
                        Vectors.concat(onOutputs, Matrices.flat(inverse.getRow(owners.lastIndexOf(output)))),
                        used(output),
                        output))
                .toList();
    }
}
