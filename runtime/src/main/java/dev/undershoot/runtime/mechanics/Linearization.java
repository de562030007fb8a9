package dev.undershoot.runtime.mechanics;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.Lu;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.OrderedSchur;
import dev.undershoot.runtime.manifold.StateJacobians;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.complex.Complex;

/**
 * The linear model δż = A δz + B δu about an equilibrium or a steady motion. The entries of z are independent states,
 * picked from (q, v); the constraints give the others. Immutable.
 */
public final class Linearization {
    private final List<String> states;
    private final SimpleMatrix a;
    private final SimpleMatrix b;
    private final SimpleMatrix tangents;

    private Linearization(Mechanism model, State state, double[] u, SimpleMatrix constraints, int[] independent) {
        int n = state.q().length;
        List<String> names = model.signature().states();
        states = Arrays.stream(independent).mapToObj(names::get).toList();
        SimpleMatrix pick = Matrices.select(SimpleMatrix.identity(2 * n), independent, Matrices.range(0, 2 * n));
        SimpleMatrix chart = Matrices.stack(pick, constraints);
        if (chart.getNumRows() != 2 * n || !new Lu(2 * n).factor(Matrices.flat(chart))) {
            throw new NoSolutionException(
                    "The constraints do not fix the other states once " + states + " are given",
                    "Choose " + (2 * n - constraints.getNumRows())
                            + " independent states, at a pose that is not singular");
        }
        tangents = Matrices.block(chart.invert(), 0, 2 * n, 0, independent.length);
        StateJacobians whole = StateJacobians.at(model, state.q(), state.v(), u);
        a = Matrices.times(Matrices.times(pick, whole.byState()), tangents);
        b = Matrices.times(pick, whole.byInput());
        if (a.hasUncountable()) {
            throw new NoSolutionException("The equations of motion have no finite derivative at " + state);
        }
    }

    /** Linearises about a consistent state and an input, in the states that the constraints bind least. */
    public static Linearization about(Mechanism model, State state, double... input) {
        double[] u = state.input(model.signature(), input);
        Mechanism own = model.copy();
        SimpleMatrix constraints = constraintJacobian(own, state);
        int n = state.q().length;
        int p = own.signature().velocityConstraints().size();
        int l = own.signature().constraints().size();
        int[] velocityRows = IntStream.concat(IntStream.range(0, p), IntStream.range(p + l, p + 2 * l))
                .toArray();
        int[] boundQ = bound(Matrices.block(constraints, p, l, 0, n));
        int[] boundV = bound(Matrices.select(constraints, velocityRows, Matrices.range(n, n)));
        int[] independent = IntStream.range(0, 2 * n)
                .filter(i -> Arrays.stream(i < n ? boundQ : boundV).noneMatch(k -> k == i % n))
                .toArray();
        return new Linearization(own, state, u, constraints, independent);
    }

    /**
     * Linearises in chosen states. For a steady turn, choose ones that stay constant in it or enter no equation.
     *
     * @param states names such as {@code lean} and {@code der(lean)}
     */
    public static Linearization about(Mechanism model, State state, List<String> states, double... input) {
        double[] u = state.input(model.signature(), input);
        List<String> names = model.signature().states();
        if (!names.containsAll(states)) {
            throw new IllegalArgumentException(states + " are not all among the states " + names);
        }
        Mechanism own = model.copy();
        int[] independent = states.stream().mapToInt(names::indexOf).toArray();
        return new Linearization(own, state, u, constraintJacobian(own, state), independent);
    }

    /** Returns the names of the entries of z. */
    public List<String> states() {
        return states;
    }

    /** Returns A. */
    public double[][] a() {
        return a.toArray2();
    }

    /** Returns B. */
    public double[][] b() {
        return b.toArray2();
    }

    /** Returns ∂(q, v)/∂z. */
    public double[][] tangents() {
        return tangents.toArray2();
    }

    /** Returns the eigenvalues of A by rising real part. */
    public List<Complex> eigenvalues() {
        return List.copyOf(OrderedSchur.eigenvalues(a));
    }

    private static int[] bound(SimpleMatrix rows) {
        return Matrices.independentRows(Matrices.unitRows(rows).transpose(), rows.getNumRows(), 1e-10);
    }

    private static SimpleMatrix constraintJacobian(Mechanism model, State state) {
        Signature signature = model.signature();
        int rows = signature.multiplierCount() + signature.constraints().size();
        double[] jacobian = new double[rows * state.x().length];
        model.constraintJacobian(state.q(), state.v(), jacobian);
        return Matrices.of(rows, state.x().length, jacobian);
    }
}
