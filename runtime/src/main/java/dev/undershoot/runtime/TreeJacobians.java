package dev.undershoot.runtime;

import dev.undershoot.runtime.tree.ColumnSpan;
import dev.undershoot.runtime.tree.InverseDynamicsDerivatives;
import dev.undershoot.runtime.tree.LinkTree;
import dev.undershoot.runtime.tree.MassSolver;
import dev.undershoot.runtime.tree.PlacedTree;
import java.util.Arrays;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** Finds the Jacobians of the forward dynamics of a model that has a {@link LinkTree}, with one factorisation. */
final class TreeJacobians {
    private final Mechanism model;
    private final LinkTree tree;
    private final KernelSolver dense;
    private final int n;
    private final int inputs;
    private final PlacedTree placed;
    private final InverseDynamicsDerivatives bodies;

    /** Null where constraints or mimic joints need the dense factors. */
    private final @Nullable MassSolver treeSolver;

    private final int[] coupled;
    private final ColumnSpan[] spans;
    private final boolean sparse;

    /** (dq, dv) with a one at each entry that is not coupled. */
    private final double[][] local;

    private final double[] frames;

    /** [−∂τ/∂q −∂τ/∂v B], and then its solution. */
    private final double[][] rows;

    /** The derivatives of C a + c, by columns. */
    private final double[][] biases;

    private final double[] acceleration;
    private final double[] multipliers;
    private final double[][] direction;
    private final double[] change;

    /** Copying zeros is quicker than filling a short row with them. */
    private final double[] zeros;

    TreeJacobians(Mechanism model, LinkTree tree, KernelSolver dense) {
        this.model = model;
        this.tree = tree;
        this.dense = dense;
        n = model.signature().coordinates().size();
        inputs = model.signature().inputs().size();
        int constraints = model.signature().multiplierCount();
        boolean plain = constraints == 0 && tree.size() == n;
        coupled = tree.coupled();
        spans = plain && coupled.length == 0
                ? ColumnSpan.ofLimbs(tree)
                : Collections.nCopies(n, new ColumnSpan(0, n, 0, inputs)).toArray(ColumnSpan[]::new);
        rows = Arrays.stream(spans).map(span -> new double[span.length()]).toArray(double[][]::new);
        sparse = Arrays.stream(spans).anyMatch(span -> span.length() < 2 * n + inputs);
        placed = new PlacedTree(tree);
        bodies = new InverseDynamicsDerivatives(placed, spans);
        treeSolver = plain ? MassSolver.of(placed, rows) : null;
        local = new double[2][n];
        Arrays.fill(local[0], 1);
        Arrays.fill(local[1], 1);
        for (int column : coupled) {
            local[column / n][column % n] = 0;
        }
        frames = new double[(LinkTree.NUMBERS + inputs) * tree.size() + 3 + n];

        biases = new double[2 * n + inputs][constraints];
        acceleration = new double[n];
        multipliers = new double[constraints];
        direction = new double[2][n];
        change = new double[n + 2 * constraints];
        zeros = new double[2 * n + inputs];
    }

    void compute(double[] q, double[] v, double[] u, double[] byQ, double[] byV, double[] byU) {
        // Early, so that these stores are done before the rows are read.
        for (double[] row : rows) {
            System.arraycopy(zeros, 0, row, 0, row.length);
        }
        model.linkFrames(q, v, frames);
        placed.place(frames);
        setInputShare(u);
        bodies.subtractByRates(rows, v, acceleration);
        if (treeSolver != null) {
            treeSolver.factorAndSolve(acceleration);
        } else {
            dense.forwardDynamics(q, v, u, acceleration, multipliers);
        }
        addAppliedShare(q, v, u);
        bodies.subtractByPositions(rows, v, acceleration);
        if (treeSolver != null) {
            treeSolver.solveRows();
        } else {
            dense.solveColumns(rows, biases);
        }
        store(byQ, byV, byU);
    }

    /** Makes the empty rows [0 0 B], and the acceleration as the applied forces with B u. */
    private void setInputShare(double[] u) {
        int at = LinkTree.NUMBERS * tree.size() + 3;
        System.arraycopy(frames, at, acceleration, 0, n);
        at += n;
        for (int link = 0; link < tree.size(); link++) {
            int i = tree.coordinate(link);
            int byInputs = 2 * spans[i].coordinates() - spans[i].firstInput();
            for (int k = tree.firstInput(link); k <= tree.lastInput(link); k++, at++) {
                rows[i][byInputs + k] = frames[at];
                acceleration[i] += frames[at] * u[k];
            }
        }
    }

    private void store(double[] byQ, double[] byV, double[] byU) {
        if (sparse) {
            Arrays.fill(byQ, 0, n * n, 0);
            Arrays.fill(byV, 0, n * n, 0);
            Arrays.fill(byU, 0, n * inputs, 0);
        }
        for (int i = 0; i < n; i++) {
            ColumnSpan span = spans[i];
            System.arraycopy(rows[i], 0, byQ, i * n + span.firstCoordinate(), span.coordinates());
            System.arraycopy(rows[i], span.coordinates(), byV, i * n + span.firstCoordinate(), span.coordinates());
            System.arraycopy(rows[i], 2 * span.coordinates(), byU, i * inputs + span.firstInput(), span.inputs());
        }
    }

    /** A joint's own spring, damper and friction touch only the diagonal, so one tangent gives that of all joints. */
    private void addAppliedShare(double[] q, double[] v, double[] u) {
        for (int half = 0; half < 2; half++) {
            model.dynamicsTangent(
                    q,
                    v,
                    acceleration,
                    multipliers,
                    u,
                    half == 0 ? local[0] : direction[0],
                    half == 0 ? direction[1] : local[1],
                    change);
            for (int i = 0; i < n; i++) {
                rows[i][half * spans[i].coordinates() + i - spans[i].firstCoordinate()] -= change[i];
            }
        }
        for (int column : coupled) {
            direction[column / n][column % n] = 1;
            model.dynamicsTangent(q, v, acceleration, multipliers, u, direction[0], direction[1], change);
            direction[column / n][column % n] = 0;
            for (int i = 0; i < n; i++) {
                rows[i][column] -= change[i];
            }
            System.arraycopy(change, n, biases[column], 0, multipliers.length);
        }
    }
}
