package dev.undershoot.runtime.tree;

/**
 * The derivatives of a tree's inverse dynamics τ(q, v, a) by q and v, by the recursion of Singh, Russell and Wensing
 * (IEEE Robotics and Automation Letters 7, 2022). It takes 30 products for each pair of a joint and one that carries it.
 */
public final class InverseDynamicsDerivatives {
    private final LinkState[] links;
    private final ColumnSpan[] spans;
    private final LinkState ground = new LinkState(null, 0);
    private final Screw momentum = new Screw();
    private final Screw byPosition = new Screw();
    private final Screw byRate = new Screw();
    private final Screw response = new Screw();
    private final Triple gyroscopic = new Triple();

    public InverseDynamicsDerivatives(LinkTree tree, ColumnSpan[] spans) {
        this.spans = spans.clone();
        links = new LinkState[tree.size()];
        for (int i = 0; i < links.length; i++) {
            links[i] =
                    new LinkState(tree.parent(i) == LinkTree.GROUND ? null : links[tree.parent(i)], tree.coordinate(i));
        }
    }

    /** Subtracts [∂τ/∂q ∂τ/∂v] from the rows, which hold their spans. {@code frames} comes from {@code linkFrames}. */
    public void subtractFrom(double[][] rows, double[] frames, double[] v, double[] a) {
        ground.acceleration.linear.set(frames, LinkTree.NUMBERS * links.length).scale(-1);
        for (int i = 0; i < links.length; i++) {
            LinkState link = links[i];
            link.load(frames, LinkTree.NUMBERS * i);
            link.move(link.parent == null ? ground : link.parent, v[link.coordinate], a[link.coordinate]);
            link.findForce(momentum);
            link.findCoriolis(momentum);
        }
        for (int i = links.length - 1; i >= 0; i--) {
            LinkState link = links[i];
            link.forceChangeByPosition(byPosition);
            link.forceChangeByRate(byRate);
            link.respond(response, gyroscopic);
            subtractPairs(link, rows);
            if (link.parent != null) {
                link.parent.carry(link);
            }
        }
    }

    private void subtractPairs(LinkState link, double[][] rows) {
        int byQ = -spans[link.coordinate].firstCoordinate();
        int byV = byQ + spans[link.coordinate].coordinates();
        double[] own = rows[link.coordinate];
        for (LinkState carrier = link; carrier != null; carrier = carrier.parent) {
            own[byQ + carrier.coordinate] -=
                    gyroscopic.dot(carrier.axisRate.angular) + response.dot(carrier.axisAcceleration);
            own[byV + carrier.coordinate] -= gyroscopic.dot(carrier.axis.angular) + 2 * response.dot(carrier.axisRate);
        }
        for (LinkState carrier = link.parent; carrier != null; carrier = carrier.parent) {
            double[] row = rows[carrier.coordinate];
            row[byQ + link.coordinate] -= carrier.axis.dot(byPosition);
            row[byV + link.coordinate] -= carrier.axis.dot(byRate);
        }
    }
}
