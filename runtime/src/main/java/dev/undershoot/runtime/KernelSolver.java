package dev.undershoot.runtime;

import dev.undershoot.runtime.linalg.SaddlePoint;
import dev.undershoot.runtime.tree.LinkTree;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Does with loops what a generated class unrolls only while the model is small. */
final class KernelSolver {
    private final Mechanism model;
    private final int n;
    private final int inputs;
    private final int nonholonomic;
    private final int holonomic;
    private final int multiplierCount;
    private final SaddlePoint system;
    private final double[] mass;
    private final double[] rows;
    private final double[] positionRows;
    private final double[] unused;
    private final double[] inputMatrix;
    private final double[] force;
    private final double[] bias;
    private final double[] acceleration;
    private final double[] reactions;
    private final double[] heldInput;
    private final double[] dq;
    private final double[] dv;
    private final double[] change;
    private final int[][] links;
    private @Nullable TreeJacobians tree;

    KernelSolver(Mechanism model) {
        this.model = model;
        links = model.linkTree();
        Signature signature = model.signature();
        n = signature.coordinates().size();
        inputs = signature.inputs().size();
        nonholonomic = signature.velocityConstraints().size();
        holonomic = signature.constraints().size();
        multiplierCount = nonholonomic + holonomic;
        system = new SaddlePoint(n, multiplierCount);
        mass = new double[n * n];
        rows = new double[multiplierCount * n];
        positionRows = new double[holonomic * n];
        unused = new double[multiplierCount];
        inputMatrix = new double[n * inputs];
        force = new double[n];
        bias = new double[multiplierCount];
        acceleration = new double[n];
        reactions = new double[multiplierCount];
        heldInput = new double[inputs];
        dq = new double[n];
        dv = new double[n];
        change = new double[Math.max(4 * n, n + 2 * multiplierCount)];
    }

    void forwardDynamics(double[] q, double[] v, double[] u, double[] a, double[] multipliers) {
        model.massMatrix(q, mass);
        model.velocityConstraints(q, rows, unused);
        model.constraints(q, unused, positionRows);
        System.arraycopy(positionRows, 0, rows, nonholonomic * n, holonomic * n);
        if (!system.factor(mass, rows)) {
            Arrays.fill(a, 0, n, Double.NaN);
            Arrays.fill(multipliers, 0, multiplierCount, Double.NaN);
            return;
        }
        model.forces(q, v, a);
        model.inputMatrix(q, inputMatrix);
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < inputs; k++) {
                a[i] += inputMatrix[i * inputs + k] * u[k];
            }
        }
        model.constraintBias(q, v, multipliers);
        system.solve(a, multipliers);
    }

    /** By the implicit function theorem, every column costs one tangent and one solve with the same factors. */
    void forwardDynamicsJacobians(double[] q, double[] v, double[] u, double[] byQ, double[] byV, double[] byU) {
        if (links.length > 0) {
            tree = tree == null ? new TreeJacobians(model, new LinkTree(links), this) : tree;
            tree.compute(q, v, u, byQ, byV, byU);
            return;
        }
        forwardDynamics(q, v, u, acceleration, reactions);
        for (int column = 0; column < 2 * n; column++) {
            aim(column);
            model.dynamicsTangent(q, v, acceleration, reactions, u, dq, dv, change);
            for (int i = 0; i < n; i++) {
                force[i] = -change[i];
            }
            System.arraycopy(change, n, bias, 0, multiplierCount);
            system.solve(force, bias);
            setColumn(column < n ? byQ : byV, n, column % n, force, 0, n);
        }
        for (int column = 0; column < inputs; column++) {
            for (int i = 0; i < n; i++) {
                force[i] = inputMatrix[i * inputs + column];
            }
            Arrays.fill(bias, 0);
            system.solve(force, bias);
            setColumn(byU, inputs, column, force, 0, n);
        }
    }

    /** Solves for each column of the rows, with the factors of the last {@link #forwardDynamics}. */
    void solveColumns(double[][] forces, double[][] biases) {
        for (int column = 0; column < biases.length; column++) {
            for (int i = 0; i < n; i++) {
                force[i] = forces[i][column];
            }
            System.arraycopy(biases[column], 0, bias, 0, multiplierCount);
            system.solve(force, bias);
            for (int i = 0; i < n; i++) {
                forces[i][column] = force[i];
            }
        }
    }

    void constraintJacobian(double[] q, double[] v, double[] jacobian) {
        Arrays.fill(acceleration, 0);
        Arrays.fill(reactions, 0);
        model.constraints(q, unused, positionRows);
        int first = n + multiplierCount;
        for (int column = 0; column < 2 * n && multiplierCount > 0; column++) {
            aim(column);
            model.dynamicsTangent(q, v, acceleration, reactions, heldInput, dq, dv, change);
            setColumn(jacobian, 2 * n, column, change, first, nonholonomic);
            for (int i = 0; i < holonomic; i++) {
                jacobian[(nonholonomic + i) * 2 * n + column] = column < n ? positionRows[i * n + column] : 0;
                jacobian[(multiplierCount + i) * 2 * n + column] = change[first + nonholonomic + i];
            }
        }
    }

    void normalFormJacobians(double[] q, double[] v, double[] phiJacobian, double[] etaDotJacobian) {
        int internal = model.signature().internalCoordinates().size();
        for (int column = 0; column < 2 * n; column++) {
            aim(column);
            model.normalFormTangent(q, v, dq, dv, change);
            setColumn(phiJacobian, 2 * n, column, change, 0, 2 * n);
            setColumn(etaDotJacobian, 2 * n, column, change, 2 * n, internal);
        }
    }

    private void aim(int stateIndex) {
        Arrays.fill(dq, 0);
        Arrays.fill(dv, 0);
        (stateIndex < n ? dq : dv)[stateIndex % n] = 1;
    }

    private static void setColumn(double[] matrix, int width, int column, double[] source, int from, int count) {
        for (int i = 0; i < count; i++) {
            matrix[i * width + column] = source[from + i];
        }
    }
}
