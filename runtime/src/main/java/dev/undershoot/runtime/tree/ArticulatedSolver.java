package dev.undershoot.runtime.tree;

import java.util.Arrays;

/**
 * Multiplies by a tree's M⁻¹, by Featherstone's articulated-body recursion in the world's frame. The work for a column
 * grows with the number of joints alone.
 */
final class ArticulatedSolver implements MassSolver {
    private static final int SIZE = 6;

    private final LinkTree tree;
    private final double[][] rows;
    private final ArticulatedInertia[] links;
    private final Screw[] single;
    private final Screw rest = new Screw();

    /** For each link, a spatial vector for each column. A link shares its parent's if it is the last child. */
    private final double[][][] lanes;

    private final boolean[] leaves;

    ArticulatedSolver(PlacedTree placed, double[][] rows) {
        tree = placed.shape;
        this.rows = rows;
        int size = tree.size();
        links = new ArticulatedInertia[size];
        single = new Screw[size];
        lanes = new double[size][][];
        leaves = new boolean[size];
        for (int i = size - 1; i >= 0; i--) {
            links[i] = new ArticulatedInertia(placed.links[i]);
            single[i] = new Screw();
            leaves[i] = lanes[i] == null;
            if (leaves[i]) {
                lanes[i] = new double[SIZE][rows[tree.coordinate(i)].length];
            }
            if (tree.parent(i) != LinkTree.GROUND && lanes[tree.parent(i)] == null) {
                lanes[tree.parent(i)] = lanes[i];
            }
        }
    }

    @Override
    public void factorAndSolve(double[] force) {
        for (int i = 0; i < links.length; i++) {
            links[i].reset();
            single[i].clear();
        }
        for (int i = links.length - 1; i >= 0; i--) {
            links[i].release();
            double net = force[tree.coordinate(i)] - links[i].axis.dot(single[i]);
            force[tree.coordinate(i)] = net;
            if (tree.parent(i) != LinkTree.GROUND) {
                links[tree.parent(i)].carry(links[i]);
                single[tree.parent(i)].addSum(single[i], net, links[i].transmission);
            }
        }
        for (int i = 0; i < links.length; i++) {
            Screw carrier = tree.parent(i) == LinkTree.GROUND ? rest : single[tree.parent(i)];
            double own = links[i].compliance * force[tree.coordinate(i)] - links[i].transmission.dot(carrier);
            force[tree.coordinate(i)] = own;
            single[i].setSum(carrier, own, links[i].axis);
        }
    }

    @Override
    public void solveRows() {
        for (int i = links.length - 1; i >= 0; i--) {
            passForces(i, rows[tree.coordinate(i)]);
        }
        for (int i = 0; i < links.length; i++) {
            passAccelerations(i, rows[tree.coordinate(i)]);
        }
    }

    private void passForces(int link, double[] row) {
        double[][] lane = lanes[link];
        if (leaves[link]) {
            for (double[] part : lane) {
                Arrays.fill(part, 0);
            }
        } else {
            subtractProducts(1, row, links[link].axis, lane);
        }
        int parent = tree.parent(link);
        if (parent != LinkTree.GROUND) {
            addProducts(lane, links[link].transmission, row);
            for (int k = 0; k < SIZE && lanes[parent] != lane; k++) {
                add(lanes[parent][k], lane[k]);
            }
        }
    }

    private void passAccelerations(int link, double[] row) {
        double[][] lane = lanes[link];
        int parent = tree.parent(link);
        for (int k = 0; k < SIZE; k++) {
            if (parent == LinkTree.GROUND) {
                Arrays.fill(lane[k], 0);
            } else if (lanes[parent] != lane) {
                System.arraycopy(lanes[parent][k], 0, lane[k], 0, row.length);
            }
        }
        subtractProducts(links[link].compliance, row, links[link].transmission, lane);
        if (!leaves[link]) {
            addProducts(lane, links[link].axis, row);
        }
    }

    /** Sets the row to scale·row − vector·lane. It goes by halves, since a loop over six arrays is not vectorised. */
    private static void subtractProducts(double scale, double[] row, Screw vector, double[][] lane) {
        subtractHalf(scale, row, vector.rx, lane[0], vector.ry, lane[1], vector.rz, lane[2]);
        subtractHalf(1, row, vector.x, lane[3], vector.y, lane[4], vector.z, lane[5]);
    }

    private static void subtractHalf(
            double scale, double[] row, double a, double[] x, double b, double[] y, double c, double[] z) {
        for (int j = 0; j < row.length; j++) {
            row[j] = scale * row[j] - (a * x[j] + b * y[j] + c * z[j]);
        }
    }

    /** Adds the outer product of the vector and the row to the lane. */
    private static void addProducts(double[][] lane, Screw vector, double[] row) {
        addHalf(row, vector.rx, lane[0], vector.ry, lane[1], vector.rz, lane[2]);
        addHalf(row, vector.x, lane[3], vector.y, lane[4], vector.z, lane[5]);
    }

    private static void addHalf(double[] row, double a, double[] x, double b, double[] y, double c, double[] z) {
        for (int j = 0; j < row.length; j++) {
            double entry = row[j];
            x[j] += a * entry;
            y[j] += b * entry;
            z[j] += c * entry;
        }
    }

    private static void add(double[] sum, double[] term) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += term[j];
        }
    }
}
