package dev.undershoot.runtime.analysis;

import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.OrderedSchur;
import dev.undershoot.runtime.text.Text;
import java.util.Comparator;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.complex.Complex;

/** The linearised internal dynamics η̇ = Q η + P₁ y + P₂ ẏ + …, whose eigenvalues are the zeros. Immutable. */
public final class InternalDynamics {
    private final List<Integer> degrees;
    private final SimpleMatrix sensitivity;
    private final SimpleMatrix q;
    private final List<Complex> zeros;
    private final double resolution;

    /** Where a zero lies. */
    public enum Side {
        /** Left of the imaginary axis. */
        STABLE,
        /** On the axis, as far as rounding can tell. */
        MARGINAL,
        /** Right of the axis. */
        UNSTABLE
    }

    /** Takes ∂η̇/∂(ξ, η). */
    InternalDynamics(List<Integer> degrees, SimpleMatrix sensitivity) {
        this.degrees = degrees;
        this.sensitivity = sensitivity;
        int size = sensitivity.getNumRows();
        q = Matrices.block(sensitivity, 0, size, sensitivity.getNumCols() - size, size);
        List<Complex> eigenvalues = OrderedSchur.eigenvalues(q);
        // Rounding splits a double zero by the square root of its own size.
        resolution = 1e-6
                + 1e-7 * eigenvalues.stream().mapToDouble(Complex::norm).max().orElse(0);
        zeros = eigenvalues.stream()
                .map(z -> new Complex(snap(z.getReal()), snap(z.getImaginary())))
                .sorted(Comparator.comparingDouble(Complex::getReal).thenComparingDouble(Complex::getImaginary))
                .toList();
    }

    /** Returns the mean of this linearisation and another of the same model, as the paper's design uses. */
    public InternalDynamics averagedWith(InternalDynamics other) {
        return new InternalDynamics(degrees, sensitivity.plus(other.sensitivity).scale(0.5));
    }

    /** Returns Q. */
    public double[][] q() {
        return q.toArray2();
    }

    /**
     * Returns Pᵢ, with a column for each output. The column is zero if i is above that output's relative degree.
     *
     * @param i 1 for the factor of y, 2 for that of ẏ, and so on
     */
    public double[][] p(int i) {
        SimpleMatrix p = new SimpleMatrix(q.getNumRows(), degrees.size());
        int first = 0;
        for (int output = 0; output < degrees.size(); output++) {
            for (int row = 0; row < q.getNumRows() && i >= 1 && i <= degrees.get(output); row++) {
                p.set(row, output, sensitivity.get(row, first + i - 1));
            }
            first += degrees.get(output);
        }
        return p.toArray2();
    }

    /** Returns the zeros by rising real part. */
    public List<Complex> zeros() {
        return zeros;
    }

    /** Returns where a zero, or an eigenvalue of Q computed some other way, lies. */
    public Side side(Complex zero) {
        double real = snap(zero.getReal());
        return real < 0 ? Side.STABLE : real > 0 ? Side.UNSTABLE : Side.MARGINAL;
    }

    /** Returns the zeros on one side. */
    public List<Complex> zeros(Side side) {
        return zeros.stream().filter(zero -> side(zero) == side).toList();
    }

    /** Returns whether every zero is stable. A model without internal dynamics is minimum phase. */
    public boolean minimumPhase() {
        return zeros(Side.STABLE).size() == zeros.size();
    }

    /** Returns what the zeros mean for tracking, in plain words. */
    public String verdict() {
        List<Complex> unstable = zeros(Side.UNSTABLE);
        int marginal = zeros(Side.MARGINAL).size();
        if (zeros.isEmpty()) {
            return "No internal dynamics: the outputs fix the whole motion, and no pre-actuation is needed.";
        } else if (minimumPhase()) {
            return "Minimum phase: the internal motion dies out by itself, and no pre-actuation is needed.";
        } else if (unstable.isEmpty()) {
            return "Marginal, with " + Text.count(marginal, "zero") + " on the imaginary axis: the outputs can be"
                    + " tracked without pre-actuation, but the internal motion does not die out by itself.";
        }
        return "Non-minimum phase, with " + Text.count(unstable.size(), "unstable zero")
                + (marginal > 0 ? " and " + marginal + " on the imaginary axis" : "")
                + ": exact tracking needs pre-actuation, which grows with a time constant of "
                + Text.brief(1 / unstable.get(0).getReal()) + " s.";
    }

    private double snap(double part) {
        return Math.abs(part) <= resolution ? 0 : part;
    }
}
