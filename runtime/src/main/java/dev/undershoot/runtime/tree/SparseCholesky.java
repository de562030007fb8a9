package dev.undershoot.runtime.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Factors M = LᵀD L, where L has an entry only for a pair of a joint and one that carries it (Featherstone, International
 * Journal of Robotics Research 24, 2005). The work grows with the number of such pairs. M is never formed: its entry is a
 * link's response times its carrier's axis, so the elimination works on the responses.
 */
final class SparseCholesky implements MassSolver {
    /** With more carriers than this for the average joint, the articulated-body recursion is quicker. */
    private static final int MOST_MEAN_DEPTH = 10;

    private final Pivot[] pivots;

    /** For each pair, the coordinate of its row and that of its column. */
    private final int[] carried;

    private final int[] carriers;
    private final RowPass[] passes;

    /** L for each pair, and then 1/D for each coordinate. A zero and a one follow. */
    private final double[] entries;

    private final int pairs;

    /** A link, and where its pairs start. They go from its parent to the root. */
    private record Pivot(
            PlacedLink link, @Nullable Pivot parent, int coordinate, int firstPair, Screw axis, Screw response) {}

    SparseCholesky(PlacedTree tree, double[][] rows) {
        LinkTree shape = tree.shape;
        int n = shape.size();
        pairs = shape.pairs();
        pivots = new Pivot[n];
        carried = new int[pairs];
        carriers = new int[pairs];
        for (int i = 0, pair = 0; i < n; i++) {
            Pivot parent = shape.parent(i) == LinkTree.GROUND ? null : pivots[shape.parent(i)];
            pivots[i] = new Pivot(tree.links[i], parent, shape.coordinate(i), pair, tree.links[i].axis, new Screw());
            for (Pivot carrier = parent; carrier != null; carrier = carrier.parent) {
                carried[pair] = shape.coordinate(i);
                carriers[pair++] = carrier.coordinate;
            }
        }
        entries = new double[pairs + n + 2];
        entries[pairs + n + 1] = 1;
        List<RowPass> planned = new ArrayList<>();
        for (int i = n - 1; i >= 0; i--) {
            planned.addAll(passes(rows, shape.coordinate(i), pairs + n + 1, carriers, carried));
        }
        for (Pivot pivot : pivots) {
            planned.addAll(passes(rows, pivot.coordinate, pairs + pivot.coordinate, carried, carriers));
        }
        passes = planned.toArray(RowPass[]::new);
    }

    static boolean suits(LinkTree shape) {
        return shape.pairs() <= MOST_MEAN_DEPTH * shape.size();
    }

    @Override
    public void factorAndSolve(double[] force) {
        for (Pivot pivot : pivots) {
            pivot.response.set(pivot.link.response);
        }
        for (int i = pivots.length - 1; i >= 0; i--) {
            eliminate(pivots[i], force);
        }
        for (Pivot pivot : pivots) {
            double own = force[pivot.coordinate];
            double carrying = 0;
            int pair = pivot.firstPair;
            for (Pivot carrier = pivot.parent; carrier != null; carrier = carrier.parent) {
                carrying += entries[pair++] * force[carrier.coordinate];
            }
            force[pivot.coordinate] = own - carrying;
        }
    }

    private void eliminate(Pivot pivot, double[] force) {
        Screw own = pivot.response;
        double compliance = 1 / (own.dot(pivot.axis) + pivot.link.rotor);
        double net = force[pivot.coordinate];
        entries[pairs + pivot.coordinate] = compliance;
        force[pivot.coordinate] = compliance * net;
        int pair = pivot.firstPair;
        // In local variables, since each store to a carrier's response would have these loaded again.
        double rx = own.rx;
        double ry = own.ry;
        double rz = own.rz;
        double x = own.x;
        double y = own.y;
        double z = own.z;
        for (Pivot carrier = pivot.parent; carrier != null; carrier = carrier.parent) {
            Screw s = carrier.axis;
            double entry = ((rx * s.rx + ry * s.ry + rz * s.rz) + (x * s.x + y * s.y + z * s.z)) * compliance;
            entries[pair++] = entry;
            force[carrier.coordinate] -= entry * net;
            Screw r = carrier.response;
            r.set(
                    r.rx - entry * rx,
                    r.ry - entry * ry,
                    r.rz - entry * rz,
                    r.x - entry * x,
                    r.y - entry * y,
                    r.z - entry * z);
        }
    }

    @Override
    public void solveRows() {
        for (RowPass pass : passes) {
            pass.run(entries);
        }
    }

    /** Returns the passes that scale a row and subtract, for each pair that has it at one end, the row at the other. */
    private List<RowPass> passes(double[][] rows, int coordinate, int scaleAt, int[] ends, int[] otherEnds) {
        int zero = pairs + pivots.length;
        int one = zero + 1;
        int[] own = IntStream.range(0, pairs)
                .filter(pair -> ends[pair] == coordinate)
                .toArray();
        double[] unused = new double[rows[coordinate].length];
        List<RowPass> found = new ArrayList<>();
        for (int first = 0; first < Math.max(own.length, scaleAt == one ? 0 : 1); first += RowPass.TERMS) {
            int[] factors = IntStream.range(first, first + RowPass.TERMS)
                    .map(k -> k < own.length ? own[k] : zero)
                    .toArray();
            List<double[]> others = Arrays.stream(factors)
                    .mapToObj(pair -> pair == zero ? unused : rows[otherEnds[pair]])
                    .toList();
            found.add(new RowPass(rows[coordinate], first == 0 ? scaleAt : one, others, factors, own.length - first));
        }
        return found;
    }
}
