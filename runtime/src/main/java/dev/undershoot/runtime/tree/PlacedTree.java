package dev.undershoot.runtime.tree;

import java.util.Arrays;

/** The axes and inertias of a tree's links at one pose: what all recursions over it share. */
public final class PlacedTree {
    final LinkTree shape;
    final PlacedLink[] links;

    /** Gravity acts as this acceleration of the ground would. */
    final Screw groundAcceleration = new Screw();

    public PlacedTree(LinkTree shape) {
        this.shape = shape;
        links = new PlacedLink[shape.size()];
        Arrays.setAll(links, i -> new PlacedLink());
    }

    /** Moves to the pose for which {@code linkFrames} gave these numbers. */
    public void place(double[] frames) {
        for (int i = 0; i < links.length; i++) {
            links[i].load(frames, LinkTree.NUMBERS * i);
        }
        int gravity = LinkTree.NUMBERS * links.length;
        groundAcceleration.set(0, 0, 0, -frames[gravity], -frames[gravity + 1], -frames[gravity + 2]);
        for (int i = links.length - 1; i >= 0; i--) {
            PlacedLink link = links[i];
            link.composite.times(link.axis, link.response);
            if (shape.parent(i) != LinkTree.GROUND) {
                links[shape.parent(i)].composite.add(link.composite);
            }
        }
    }
}
