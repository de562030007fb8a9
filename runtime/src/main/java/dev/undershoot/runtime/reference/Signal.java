package dev.undershoot.runtime.reference;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/** A function of time with its derivatives. It may be called from several threads. */
@FunctionalInterface
public interface Signal {
    /** Computes the value and then the derivatives, as many numbers as {@code out} holds. */
    void derivatives(double t, double[] out);

    /** Returns a constant. */
    static Signal constant(double value) {
        return (t, out) -> {
            Arrays.fill(out, 0);
            out[0] = value;
        };
    }

    /** Returns a formula such as {@code t -> t.multiply(2).sin()}, differentiated exactly. It allocates when called. */
    static Signal of(UnaryOperator<DerivativeStructure> formula) {
        return (t, out) -> {
            DSFactory factory = new DSFactory(1, out.length - 1);
            DerivativeStructure time = out.length == 1 ? factory.constant(t) : factory.variable(0, t);
            System.arraycopy(formula.apply(time).getAllDerivatives(), 0, out, 0, out.length);
        };
    }
}
