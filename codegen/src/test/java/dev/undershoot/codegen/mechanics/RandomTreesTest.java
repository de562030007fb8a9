package dev.undershoot.codegen.mechanics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.mechanics.Assembly;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Simulation;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomTreesTest extends Compiled {
    private static final double STEP = 1e-5;

    @ParameterizedTest
    @CsvSource({"1, 4, false", "2, 5, false", "3, 6, true", "4, 7, true"})
    void aTreeIsPhysicalAndHasExactDerivatives(long seed, int size, boolean closed) throws IOException {
        RandomTree tree = new RandomTree(seed, size, true, closed);
        Mechanism model = compile(tree.asBodies());
        State state = moving(model, seed);
        assertThat(new CholeskyDecomposition(massMatrix(model, state.q()), 0, 0).getDeterminant())
                .isPositive();
        assertConservesEnergy(tree, model, state, 0.5);
        assertInverseUndoesForward(model, state);
        assertDerivativesMatchDifferences(model, state);
    }

    @ParameterizedTest
    @CsvSource({"5, 4, false", "6, 6, true"})
    void threeDescriptionsGiveOneAnswer(long seed, int size, boolean closed) throws IOException {
        RandomTree tree = new RandomTree(seed, size, true, closed);
        Mechanism bodies = compile(tree.asBodies());
        State state = moving(bodies, seed);
        double[] q = state.q();
        double[] v = state.v();
        for (Mechanism other : List.of(compile(tree.asLagrangian()), compile(tree.asEquations()))) {
            assertClose(mass(other, q), mass(bodies, q), 1e-12);
            assertClose(forces(other, q, v), forces(bodies, q, v), 1e-12);
            assertClose(acceleration(other, q, v, 2), acceleration(bodies, q, v, 2), 1e-10);
            assertThat(other.signature().relativeDegree()).containsExactly(2);
        }
    }

    @Test
    void aChainOfThirtyJointsDerivesCompilesAndRuns() throws IOException {
        RandomTree chain = new RandomTree(7, 30, false, false);
        Mechanism model = compile(chain.asBodies());
        State state = moving(model, 7);
        assertThat(model.signature().internalCoordinates()).hasSize(58);
        assertInverseUndoesForward(model, state);
        assertConservesEnergy(chain, model, state, 0.2);
    }

    private static State moving(Mechanism model, long seed) {
        Random random = new Random(seed);
        int n = model.signature().coordinates().size();
        State guess = new State(
                random.doubles(n, -0.2, 0.2).toArray(), random.doubles(n, -1, 1).toArray());
        return new Assembly(model).assemble(guess, Map.of(), Map.of());
    }

    private static RealMatrix massMatrix(Mechanism model, double[] q) {
        double[] entries = mass(model, q);
        int n = q.length;
        return new Array2DRowRealMatrix(IntStream.range(0, n)
                .mapToObj(i -> Arrays.copyOfRange(entries, i * n, i * n + n))
                .toArray(double[][]::new));
    }

    private static void assertConservesEnergy(RandomTree tree, Mechanism model, State start, double duration) {
        Run run = new Simulation(duration).sample(duration).tolerance(1e-11).run(model, start, Map.of());
        assertThat(run.ok()).as(run.message()).isTrue();
        double[] q = end(run, Quantity.Q);
        double gained = kineticEnergy(model, q, end(run, Quantity.V)) - kineticEnergy(model, start.q(), start.v());
        double released = tree.potentialEnergy(start.q()) - tree.potentialEnergy(q);
        assertThat(Math.abs(released)).isGreaterThan(0.01);
        assertThat(gained).isCloseTo(released, within(1e-7 * Math.abs(released)));
    }

    private static double[] end(Run run, Quantity quantity) {
        return Stream.of(run.trajectory().values(quantity))
                .mapToDouble(column -> column[column.length - 1])
                .toArray();
    }

    private static double kineticEnergy(Mechanism model, double[] q, double[] v) {
        double[] momentum = massMatrix(model, q).operate(v);
        return IntStream.range(0, v.length)
                .mapToDouble(i -> momentum[i] * v[i] / 2)
                .sum();
    }

    /** M a − f, by the recursion and from M and f, must be the input and the constraint forces that gave a. */
    private static void assertInverseUndoesForward(Mechanism model, State state) {
        double[] q = state.q();
        double[] v = state.v();
        int n = q.length;
        double[] a = new double[n];
        double[] lambda = result(
                model.signature().multiplierCount(), out -> model.forwardDynamics(q, v, new double[] {50}, a, out));
        double[] jacobian = result(lambda.length * n, out -> model.constraints(q, new double[lambda.length], out));
        double[] applied = result(n, out -> out[0] = 50);
        IntStream.range(0, jacobian.length).forEach(k -> applied[k % n] += jacobian[k] * lambda[k / n]);
        double[] inertial = massMatrix(model, q).operate(a);
        double[] f = forces(model, q, v);
        assertClose(result(n, out -> model.inverseDynamics(q, v, a, out)), applied, 1e-9);
        assertClose(IntStream.range(0, n).mapToDouble(i -> inertial[i] - f[i]).toArray(), applied, 1e-9);
    }

    private static void assertDerivativesMatchDifferences(Mechanism model, State state) {
        double[] q = state.q();
        double[] v = state.v();
        double[] u = {2};
        int n = q.length;
        int rows = model.signature().constraints().size();
        int internal = model.signature().internalCoordinates().size();
        double[] byQ = new double[n * n];
        double[] byV = new double[n * n];
        double[] byU = result(n, out -> model.forwardDynamicsJacobians(q, v, u, byQ, byV, out));
        assertMatches(byQ, q, x -> acceleration(model, x, v, u));
        assertMatches(byV, v, x -> acceleration(model, q, x, u));
        assertMatches(byU, u, x -> acceleration(model, q, v, x));
        assertMatches(
                result(rows * n, out -> model.constraints(q, new double[rows], out)),
                q,
                x -> result(rows, out -> model.constraints(x, out, new double[rows * n])));
        double[] phi = new double[4 * n * n];
        double[] rates = result(
                internal * 2 * n,
                out -> model.normalFormJacobians(q, v, new double[2 * n], phi, new double[internal], out));
        assertThat(internal).isEqualTo(2 * (n - rows - 1));
        assertMatches(
                phi,
                state.x(),
                x -> result(
                        2 * n,
                        out -> model.normalForm(State.of(x).q(), State.of(x).v(), out)));
        assertMatches(
                rates,
                state.x(),
                x -> result(
                        internal,
                        out -> model.internalDynamics(
                                State.of(x).q(), State.of(x).v(), out)));
    }

    private static void assertMatches(double[] jacobian, double[] x, UnaryOperator<double[]> function) {
        double[] differences = new double[jacobian.length];
        for (int j = 0; j < x.length; j++) {
            for (int side : new int[] {-1, 1}) {
                double[] moved = x.clone();
                moved[j] += side * STEP;
                double[] value = function.apply(moved);
                for (int i = 0; i < value.length; i++) {
                    differences[i * x.length + j] += side * value[i] / (2 * STEP);
                }
            }
        }
        assertClose(jacobian, differences, 1e-6);
    }
}
