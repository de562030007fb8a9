package dev.undershoot.runtime.tree;

/**
 * The derivatives of a tree's inverse dynamics τ(q, v, a) by q and v, by the recursion of Singh, Russell and Wensing
 * (IEEE Robotics and Automation Letters 7, 2022). It takes 30 products for each pair of a joint and one that carries it.
 */
public final class InverseDynamicsDerivatives {
    private final PlacedTree tree;
    private final MovingLink[] links;
    private final ColumnSpan[] spans;
    private final Screw change = new Screw();

    public InverseDynamicsDerivatives(PlacedTree tree, ColumnSpan[] spans) {
        this.tree = tree;
        this.spans = spans.clone();
        links = new MovingLink[tree.links.length];
        for (int i = 0; i < links.length; i++) {
            int parent = tree.shape.parent(i);
            links[i] = new MovingLink(
                    tree.links[i], parent == LinkTree.GROUND ? null : links[parent], tree.shape.coordinate(i));
        }
    }

    /**
     * Subtracts ∂τ/∂v at the tree's pose from the rows, which hold their spans, and τ(q, v, 0) from the forces. Apart from
     * gravity that is quadratic in v, and so half of ∂τ/∂v times v.
     */
    public void subtractByRates(double[][] rows, double[] v, double[] forces) {
        for (MovingLink link : links) {
            link.move(v[link.coordinate]);
        }
        for (int i = links.length - 1; i >= 0; i--) {
            links[i].changeByRate(change);
            subtractByRate(links[i], rows, v, forces);
        }
    }

    /** Subtracts ∂τ/∂q from the rows, after {@link #subtractByRates} with the same v. */
    public void subtractByPositions(double[][] rows, double[] v, double[] a) {
        for (MovingLink link : links) {
            link.accelerate(tree.groundAcceleration, v[link.coordinate], a[link.coordinate]);
        }
        for (int i = links.length - 1; i >= 0; i--) {
            links[i].changeByPosition(change);
            subtractByPosition(links[i], rows);
        }
    }

    /** Handles the entries that a link shares with itself and with those that carry it. */
    private void subtractByRate(MovingLink link, double[][] rows, double[] v, double[] forces) {
        int own = link.coordinate;
        int first = spans[own].coordinates() - spans[own].firstCoordinate();
        double[] row = rows[own];
        double halfRate = v[own] / 2;
        double diagonal = link.byRateOf(link);
        row[first + own] -= diagonal;
        double quadratic = diagonal * v[own];
        for (MovingLink carrier = link.parent; carrier != null; carrier = carrier.parent) {
            double below = link.byRateOf(carrier);
            double above = carrier.axis.dot(change);
            row[first + carrier.coordinate] -= below;
            rows[carrier.coordinate][first + own] -= above;
            quadratic += below * v[carrier.coordinate];
            forces[carrier.coordinate] -= above * halfRate;
        }
        forces[own] -= quadratic / 2 + link.placed.response.dot(tree.groundAcceleration);
    }

    private void subtractByPosition(MovingLink link, double[][] rows) {
        int own = link.coordinate;
        int first = -spans[own].firstCoordinate();
        double[] row = rows[own];
        row[first + own] -= link.byPositionOf(link);
        for (MovingLink carrier = link.parent; carrier != null; carrier = carrier.parent) {
            row[first + carrier.coordinate] -= link.byPositionOf(carrier);
            rows[carrier.coordinate][first + own] -= carrier.axis.dot(change);
        }
    }
}
