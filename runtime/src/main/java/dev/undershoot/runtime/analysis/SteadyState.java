package dev.undershoot.runtime.analysis;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.GaussNewton;
import dev.undershoot.runtime.linalg.GaussNewton.Linearized;
import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.linear.LocalModel;
import dev.undershoot.runtime.mechanics.State;
import java.util.Optional;
import org.ejml.simple.SimpleMatrix;

/**
 * A state without acceleration in which the outputs stand still, with the least input that holds it. It needs no
 * normal form, and any number of inputs will do. Immutable.
 */
public final class SteadyState {
    private final State state;
    private final double[] input;
    private final boolean onTarget;

    private SteadyState(State state, double[] input, boolean onTarget) {
        this.state = state;
        this.input = input;
        this.onTarget = onTarget;
    }

    /**
     * Returns the steady state next to a guess whose outputs are y, or else one whose outputs are near. Velocities
     * stay zero unless the guess moves or y needs them. Returns nothing if no steady state is found at all.
     */
    public static Optional<SteadyState> near(Mechanism model, double[] y, State guess) {
        Mechanism own = model.copy();
        Balance balance = new Balance(own, guess);
        int n = guess.q().length;
        boolean moving = Vectors.largest(guess.v()) > 0
                || Matrices.block(LocalModel.outputJacobian(own, guess), 0, y.length, n, n)
                                .normF()
                        > 0;
        int[] free = Matrices.range(0, moving ? 2 * n : n);
        double[] x = guess.x();
        boolean onTarget = GaussNewton.solve(z -> balance.withOutputs(z, y), x, free);
        if (!onTarget) {
            // The guess may be a singular pose, as a stretched arm is, which offers no direction of descent.
            double[] beside = Vectors.concat(Vectors.beside(guess.q(), 0.1), guess.v());
            onTarget = GaussNewton.solve(z -> balance.withOutputs(z, y), beside, free);
            x = onTarget ? beside : x;
        }
        return onTarget || GaussNewton.solve(balance::alone, x, free)
                ? Optional.of(new SteadyState(State.of(x), balance.input(State.of(x)), onTarget))
                : Optional.empty();
    }

    /** Returns the state. */
    public State state() {
        return state;
    }

    /** Returns a copy of the input that holds it. */
    public double[] input() {
        return input.clone();
    }

    /** Returns whether the outputs are those that were asked for. */
    public boolean onTarget() {
        return onTarget;
    }

    /** The equations, with the input eliminated: as an unknown it would trade newtons against radians. */
    private static final class Balance {
        private final Mechanism model;
        private final Signature signature;
        private final int n;
        private final double[] byQ;
        private final double[] byV;
        private final double[] byU;
        private final double[] acceleration;

        /** Makes the accelerations comparable to lengths, however stiff the springs. */
        private final double softening;

        Balance(Mechanism model, State guess) {
            this.model = model;
            signature = model.signature();
            n = guess.q().length;
            byQ = new double[n * n];
            byV = new double[n * n];
            byU = new double[n * signature.inputs().size()];
            acceleration = new double[n];
            input(guess);
            softening = 1 / (1 + Vectors.largest(byQ));
        }

        /** Returns the input that leaves the least acceleration, and keeps that acceleration and its Jacobians. */
        double[] input(State state) {
            double[] u = new double[signature.inputs().size()];
            // The second round removes the rounding of the first.
            for (int round = 0; round < 2; round++) {
                evaluate(state, u);
                Vectors.addScaled(u, -1, Matrices.times(inputInverse(), acceleration), u);
            }
            evaluate(state, u);
            return u;
        }

        Linearized alone(double[] x) {
            State state = State.of(x);
            input(state);
            SimpleMatrix unreached = SimpleMatrix.identity(n)
                    .minus(Matrices.times(Matrices.of(n, byU.length / n, byU), inputInverse()))
                    .scale(softening);
            SimpleMatrix slopes = unreached.mult(Matrices.of(n, n, byQ).concatColumns(Matrices.of(n, n, byV)));
            return joined(constraints(state), Matrices.times(unreached, acceleration), slopes);
        }

        Linearized withOutputs(double[] x, double[] y) {
            State state = State.of(x);
            double[] outputs = new double[y.length];
            model.outputs(state.q(), state.v(), outputs);
            SimpleMatrix slopes = LocalModel.outputJacobian(model, state);
            SimpleMatrix rates = new SimpleMatrix(y.length, 2 * n);
            Matrices.insert(rates, 0, n, Matrices.block(slopes, 0, y.length, 0, n));
            return joined(joined(alone(x), Vectors.difference(outputs, y), slopes), Matrices.times(rates, x), rates);
        }

        private void evaluate(State state, double[] u) {
            model.forwardDynamics(state.q(), state.v(), u, acceleration, new double[signature.multiplierCount()]);
            model.forwardDynamicsJacobians(state.q(), state.v(), u, byQ, byV, byU);
        }

        private SimpleMatrix inputInverse() {
            return Matrices.pseudoInverse(
                    Matrices.of(n, byU.length / n, Vectors.finite(byU) ? byU : new double[byU.length]), 1e-11, 0);
        }

        /** Returns (J v + j, g, G v). */
        private Linearized constraints(State state) {
            double[] slips = new double[signature.velocityConstraints().size()];
            double[] gaps = new double[signature.constraints().size()];
            double[] rolling = new double[slips.length * n];
            double[] closing = new double[gaps.length * n];
            model.velocityConstraints(state.q(), rolling, slips);
            model.constraints(state.q(), gaps, closing);
            Vectors.addScaled(slips, 1, Matrices.times(Matrices.of(slips.length, n, rolling), state.v()), slips);
            double[] residuals = Vectors.concat(
                    Vectors.concat(slips, gaps), Matrices.times(Matrices.of(gaps.length, n, closing), state.v()));
            double[] jacobian = new double[residuals.length * 2 * n];
            model.constraintJacobian(state.q(), state.v(), jacobian);
            return new Linearized(residuals, jacobian);
        }

        private static Linearized joined(Linearized first, double[] residuals, SimpleMatrix jacobian) {
            return new Linearized(
                    Vectors.concat(first.residuals(), residuals),
                    Vectors.concat(first.jacobian(), Matrices.flat(jacobian)));
        }
    }
}
