package dev.undershoot.runtime.kernel;

/**
 * The shape of a tree of links, each on a joint with one degree of freedom. A generated class that has one gets its
 * derivatives from recursions over the tree. Immutable.
 */
public final class LinkTree {
    /** The parent of a link that hangs from the ground. */
    public static final int GROUND = -1;

    /**
     * How many numbers describe a link at a pose: its joint's angular and linear velocity for a unit rate, its mass, first
     * moment and tensor (xx, xy, xz, yy, yz, zz), and its rotor's inertia. All are in the world's axes, about one point
     * that all links share. The acceleration of gravity follows the last link.
     */
    public static final int NUMBERS = 17;

    private final int[] parents;
    private final int[] coordinates;
    private final int[] firstInputs;
    private final int[] lastInputs;
    private final int[] coupled;

    /**
     * Describes a tree.
     *
     * @param parents each link's parent, which comes before it
     * @param coordinates the entry of q that moves each link's joint
     * @param firstInputs the first input that acts on each link's coordinate, or 0 if none does
     * @param lastInputs the last such input, or −1
     * @param coupled the entries of (q, v) on which a constraint, or an applied force on another coordinate, depends
     */
    public LinkTree(int[] parents, int[] coordinates, int[] firstInputs, int[] lastInputs, int[] coupled) {
        this.parents = parents.clone();
        this.coordinates = coordinates.clone();
        this.firstInputs = firstInputs.clone();
        this.lastInputs = lastInputs.clone();
        this.coupled = coupled.clone();
    }

    /** Returns the number of links. */
    public int size() {
        return parents.length;
    }

    /** Returns a link's parent, or {@link #GROUND}. */
    public int parent(int link) {
        return parents[link];
    }

    /** Returns the entry of q that moves a link's joint. */
    public int coordinate(int link) {
        return coordinates[link];
    }

    /** Returns the first input that acts on a link's coordinate, or 0 if none does. */
    public int firstInput(int link) {
        return firstInputs[link];
    }

    /** Returns the last such input, or −1. */
    public int lastInput(int link) {
        return lastInputs[link];
    }

    /** Returns the entries of (q, v) that act beyond their own coordinate, other than through the links' inertia. */
    public int[] coupled() {
        return coupled.clone();
    }
}
