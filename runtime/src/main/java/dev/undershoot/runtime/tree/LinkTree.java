package dev.undershoot.runtime.tree;

/**
 * The shape of a tree of links, each on a joint with one degree of freedom. A generated class that has one gets its
 * derivatives from recursions over the tree.
 */
public final class LinkTree {
    /** The parent of a link that hangs from the ground. */
    public static final int GROUND = -1;

    /** How many numbers a generated class computes for each link, as its method {@code linkFrames} lists them. */
    public static final int NUMBERS = 17;

    private final int[] parents;
    private final int[] coordinates;
    private final int[] firstInputs;
    private final int[] lastInputs;
    private final int[] coupled;

    /** Takes what a generated class gives. */
    public LinkTree(int[][] arrays) {
        parents = arrays[0];
        coordinates = arrays[1];
        firstInputs = arrays[2];
        lastInputs = arrays[3];
        coupled = arrays[4];
    }

    /** Returns the number of links. */
    public int size() {
        return parents.length;
    }

    /** Returns a link's parent, or {@link #GROUND}. */
    public int parent(int link) {
        return parents[link];
    }

    /** Returns the number of pairs of a link and one that carries it. */
    int pairs() {
        int pairs = 0;
        for (int parent : parents) {
            for (int carrier = parent; carrier != GROUND; carrier = parents[carrier]) {
                pairs++;
            }
        }
        return pairs;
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
