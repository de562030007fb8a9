package dev.undershoot.runtime.reference;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.MatrixExponential;
import dev.undershoot.runtime.linalg.OrderedSchur;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.complex.Complex;

/** The generator ẇ = A w, y = C w, w(0) = w₀ of a reference. Immutable. */
public final class Exosystem {
    private static final String SETTING = "reference.exosystem";

    private final SimpleMatrix a;
    private final SimpleMatrix c;
    private final double[] start;

    Exosystem(double[][] a, double[][] c, double[] start) {
        int size = start.length;
        boolean fits = size > 0
                && a.length == size
                && Vectors.finite(start)
                && Arrays.stream(a).allMatch(row -> row.length == size && Vectors.finite(row))
                && Arrays.stream(c).allMatch(row -> row.length == size && Vectors.finite(row));
        if (!fits) {
            throw new SetupException(
                    SETTING, "The sizes do not fit. For a w0 of length k, A is k × k and C has k columns, all finite");
        }
        this.a = Matrices.of(a, size);
        this.c = Matrices.of(c, size);
        this.start = start.clone();
        Complex fastest = OrderedSchur.eigenvalues(this.a).get(size - 1);
        if (fastest.getReal() > 1e-5 * (1 + this.a.elementMaxAbs())) {
            throw new SetupException(
                    SETTING + ".A",
                    "A has an eigenvalue with real part " + Text.brief(fastest.getReal())
                            + ", so the reference grows exponentially. Use an A without one");
        }
    }

    /** Returns A. */
    public double[][] a() {
        return a.toArray2();
    }

    /** Returns C. */
    public double[][] c() {
        return c.toArray2();
    }

    /** Returns w(t). */
    public double[] state(double t) {
        return Matrices.times(MatrixExponential.of(a.scale(t)), start);
    }

    Curve curve(int components, int order, double duration) {
        if (c.getNumRows() != components) {
            throw new SetupException(
                    SETTING + ".C", "C has " + Text.count(c.getNumRows(), "row") + ". It needs " + components);
        }
        return new Curve() {
            @Override
            public void derivatives(double t, double[] out) {
                double[] w = state(t);
                for (int k = 0; k <= order; k++, w = Matrices.times(a, w)) {
                    System.arraycopy(Matrices.times(c, w), 0, out, k * components, components);
                }
            }

            @Override
            public double[] checkpoints() {
                return Curve.evenCheckpoints(duration);
            }
        };
    }
}
