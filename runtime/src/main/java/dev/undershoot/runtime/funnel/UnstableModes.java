package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.analysis.InternalDynamics.Side;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.OrderedSchur;
import java.util.List;
import java.util.function.Predicate;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.complex.Complex;

/**
 * Steps 3 and 4 of the paper's design: the linear system that feedback must steer, with state z = (ξ, η₂).
 *
 * <pre>
 * η̄ = η − Σₗ Fₗ y⁽ˡ⁾,   Fₗ = Pₗ₊₂ + Q Fₗ₊₁      removes the derivatives of y, leaving P = P₁ + Q F₀
 * η₂ = W η̄,   η̇₂ = Q̃ η₂ + P̃ y                   keeps the modes that must be stabilised, and fast stable ones
 * </pre>
 */
final class UnstableModes {
    final InternalDynamics internal;
    final List<Integer> degrees;

    /** Q̃. */
    final SimpleMatrix dynamics;

    /** P̃. */
    final SimpleMatrix forcing;

    /** The map from (ξ, η) to z. */
    final SimpleMatrix fromNormalForm;

    /** The zeros that η₂ holds. */
    final List<Complex> zeros;

    private final int xiSize;

    UnstableModes(InternalDynamics internal, List<Integer> degrees, Feedback settings) {
        this.internal = internal;
        this.degrees = degrees;
        int m = degrees.size();
        int size = internal.zeros().size();
        xiSize = first(m);
        SimpleMatrix q = Matrices.of(internal.q(), size);
        List<Side> sides = settings.marginal == Feedback.Marginal.LEAVE
                ? List.of(Side.UNSTABLE)
                : List.of(Side.UNSTABLE, Side.MARGINAL);
        Predicate<Complex> held = zero -> sides.contains(internal.side(zero)) || settings.isFast(zero);
        zeros = internal.zeros().stream().filter(held).toList();
        OrderedSchur.Split split = OrderedSchur.split(q, held);
        dynamics = split.dynamics();
        fromNormalForm = new SimpleMatrix(xiSize + count(), xiSize + size);
        Matrices.insert(fromNormalForm, 0, 0, SimpleMatrix.identity(xiSize));
        Matrices.insert(fromNormalForm, xiSize, xiSize, split.rows());
        SimpleMatrix shift = new SimpleMatrix(size, m);
        for (int l = degrees.stream().mapToInt(Integer::intValue).max().orElse(0) - 2; l >= 0; l--) {
            shift = Matrices.of(internal.p(l + 2), m).plus(Matrices.times(q, shift));
            SimpleMatrix seen = Matrices.times(split.rows(), shift).negative();
            for (int output = 0; output < m; output++) {
                if (l < degrees.get(output)) {
                    Matrices.insert(
                            fromNormalForm, xiSize, first(output) + l, Matrices.block(seen, 0, count(), output, 1));
                }
            }
        }
        forcing = Matrices.times(split.rows(), Matrices.of(internal.p(1), m).plus(Matrices.times(q, shift)));
    }

    /** Returns k, the length of η₂. */
    int count() {
        return dynamics.getNumRows();
    }

    /** Returns the length of z. */
    int size() {
        return xiSize + count();
    }

    /** Returns where an output starts in z; for one past the last output, where η₂ does. */
    int first(int output) {
        return degrees.subList(0, output).stream().mapToInt(Integer::intValue).sum();
    }

    /** Returns the row whose product with z is the time derivative of row·z, while no input enters it. */
    double[] differentiate(double[] row) {
        double[] next = new double[row.length];
        for (int output = 0, at = 0; output < degrees.size(); at += degrees.get(output++)) {
            System.arraycopy(row, at, next, at + 1, degrees.get(output) - 1);
            for (int i = 0; i < count(); i++) {
                next[at] += row[xiSize + i] * forcing.get(i, output);
            }
        }
        for (int i = 0; i < count(); i++) {
            for (int j = 0; j < count(); j++) {
                next[xiSize + j] += row[xiSize + i] * dynamics.get(i, j);
            }
        }
        return next;
    }

    /** Returns the factors with which the outputs' highest derivatives enter the derivative of row·z. */
    double[] lead(double[] row) {
        double[] lead = new double[degrees.size()];
        for (int output = 0, at = 0; output < lead.length; output++) {
            at += degrees.get(output);
            lead[output] = row[at - 1];
        }
        return lead;
    }

    /** Returns the geometric mean of the zeros' magnitudes. One at the origin counts as the given rate. */
    double typicalRate(double atOrigin) {
        return Math.exp(zeros.stream()
                .mapToDouble(zero -> Math.log(zero.norm() > 0 ? zero.norm() : atOrigin))
                .average()
                .orElse(0));
    }
}
