package dev.undershoot.runtime.linear;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.Linearization;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.text.Text;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.complex.Complex;

/**
 * The model ż = A z + B δu, δy = C z + D δu about an equilibrium, for people and their own tools: unlike that of a
 * {@link LocalModel}, its z consists of named coordinates and velocities.
 *
 * @param states the entries of z
 * @param poles the eigenvalues of A, by rising real part
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
public record StateSpace(
        State state,
        double[] input,
        List<String> states,
        double[][] a,
        double[][] b,
        double[][] c,
        List<Complex> poles) {
    /** C comes from central differences, which are good to about this many digits. */
    private static final int DIGITS_OF_C = 9;

    /**
     * Linearises about a consistent state and an input.
     *
     * @throws NoSolutionException if the equations or the outputs have no finite derivative there
     */
    public static StateSpace about(Mechanism model, State state, double[] input) {
        Linearization linear = Linearization.about(model, state, input);
        SimpleMatrix tangents = Matrices.of(linear.tangents(), linear.states().size());
        double[][] c = Matrices.times(LocalModel.outputJacobian(model.copy(), state), tangents)
                .toArray2();
        for (double[] row : c) {
            if (!Vectors.finite(row)) {
                throw new NoSolutionException("The outputs have no finite derivative at " + state);
            }
            double noise = Math.pow(10, -DIGITS_OF_C) * Vectors.largest(row);
            for (int j = 0; j < row.length; j++) {
                row[j] = Math.abs(row[j]) <= noise ? 0 : Text.round(row[j], DIGITS_OF_C);
            }
        }
        return new StateSpace(state, input, linear.states(), linear.a(), linear.b(), c, linear.eigenvalues());
    }

    /** Returns D, which is zero because outputs depend on the state alone. */
    public double[][] d() {
        return new double[c.length][input.length];
    }
}
