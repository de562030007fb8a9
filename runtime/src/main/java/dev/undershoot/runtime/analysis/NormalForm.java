package dev.undershoot.runtime.analysis;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.Chart;
import dev.undershoot.runtime.manifold.OutputGain;
import dev.undershoot.runtime.mechanics.Assembly;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.text.Text;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * The change of coordinates Φ = (J v + j, g, G v, ξ, η) of Berger et al., Section 2, where ξ holds each output with its
 * derivatives and η the internal coordinates. One thread at a time may use an instance.
 */
public final class NormalForm {
    private final Chart chart;
    private final Mechanism model;
    private final int n;

    /**
     * Prepares the normal form of a copy of the model.
     *
     * @throws SetupException if the model has no vector relative degree; the message says why
     */
    public NormalForm(Mechanism model) {
        chart = new Chart(model);
        this.model = chart.model();
        n = chart.size() / 2;
    }

    /** Returns Φ at a state. */
    public double[] phi(State state) {
        return chart.phi(state.x());
    }

    /**
     * Returns the state with the given Φ, on the same branch as a guess.
     *
     * @throws NoSolutionException if Φ′ becomes singular on the way
     */
    public State inverse(double[] phi, State guess) {
        double[] x = guess.x();
        if (!chart.follow(phi, x)) {
            throw singularAt(x);
        }
        return State.of(x);
    }

    /** Returns η at a state. */
    public double[] eta(State state) {
        return chart.eta(state.x());
    }

    /** Returns η̇ at a state. */
    public double[] etaDot(State state) {
        chart.evaluate(state.x());
        return chart.etaDot().clone();
    }

    /** Returns φ₂: for each entry of η that is a momentum, its derivative by v. */
    public double[][] phi2(State state) {
        SimpleMatrix byV = velocityRows(state, Matrices.range(chart.etaRow(), chart.etaSize()));
        return IntStream.range(0, chart.etaSize())
                .mapToObj(i -> Matrices.flat(byV.getRow(i)))
                .filter(row -> Vectors.largest(row) != 0)
                .toArray(double[][]::new);
    }

    /** Returns Γ, which maps (μ, λ, u) to the highest derivatives of (J v + j, g, y). */
    public double[][] gamma(State state) {
        Signature signature = model.signature();
        int m = chart.outputCount();
        int p = signature.velocityConstraints().size();
        int l = signature.constraints().size();
        SimpleMatrix constraints = velocityRows(
                state,
                IntStream.concat(IntStream.range(0, p), IntStream.range(p + l, p + 2 * l))
                        .toArray());
        SimpleMatrix outputs = velocityRows(
                state,
                IntStream.rangeClosed(1, m).map(i -> chart.outputRow(i) - 1).toArray());
        double[] mass = new double[n * n];
        double[] inputs = new double[n * m];
        model.massMatrix(state.q(), mass);
        model.inputMatrix(state.q(), inputs);
        SimpleMatrix forces =
                Matrices.stack(constraints, Matrices.of(n, m, inputs).transpose());
        return Matrices.stack(constraints, outputs)
                .mult(Matrices.of(n, n, mass).solve(forces.transpose()))
                .toArray2();
    }

    /** Returns S, the Schur complement in Γ that maps u to the outputs' highest derivatives. */
    public double[][] schurComplement(State state) {
        OutputGain gain = new OutputGain(chart);
        gain.evaluate(state.x());
        return gain.matrix().toArray2();
    }

    /** Returns the equilibrium that has the outputs of the operating point. */
    public State equilibrium() {
        State operating = new Assembly(model).operatingPoint();
        double[] y = new double[chart.outputCount()];
        model.outputs(operating.q(), operating.v(), y);
        return equilibrium(y, operating);
    }

    /**
     * Returns the state next to a guess in which the outputs stay at y and the internal dynamics rest. An internal
     * coordinate that rests anywhere keeps its guess. One on which no other depends may keep moving, so a steady motion
     * counts too.
     *
     * @throws NoSolutionException if y is out of reach, or nothing balances the mechanism there
     */
    public State equilibrium(double[] y, State guess) {
        return State.of(new EquilibriumSearch(chart, y).from(guess.x()));
    }

    /** Returns the input that keeps the outputs' highest derivatives at zero. At an equilibrium it holds the pose. */
    public double[] holdingInput(State state) {
        OutputGain gain = new OutputGain(chart);
        if (!gain.evaluate(state.x())) {
            throw singularAt(state.x());
        }
        double[] u = new double[chart.outputCount()];
        gain.solve(new double[u.length], u, new double[model.signature().multiplierCount()]);
        return u;
    }

    /**
     * Linearises the internal dynamics at a state, usually an equilibrium.
     *
     * @throws NoSolutionException if Φ′ is singular there
     */
    public InternalDynamics linearize(State state) {
        if (!chart.linearize(state.x()) || chart.internalSensitivity().hasUncountable()) {
            throw singularAt(state.x());
        }
        return new InternalDynamics(model.signature().relativeDegree(), chart.internalSensitivity());
    }

    private SimpleMatrix velocityRows(State state, int[] rows) {
        chart.evaluate(state.x());
        return Matrices.select(Matrices.of(2 * n, 2 * n, chart.jacobian()), rows, Matrices.range(n, n));
    }

    private NoSolutionException singularAt(double[] x) {
        return new NoSolutionException(
                "Γ or Φ′ is singular at "
                        + Text.assignments(model.signature().coordinates(), x)
                        + ", so the inputs cannot steer all outputs there",
                "Choose another pose under coordinates");
    }
}
