package dev.undershoot.runtime.tree;

/** A link at one pose of its tree, in the world's axes. */
final class PlacedLink {
    /** The joint's motion for a unit rate. */
    final Screw axis = new Screw();

    final RigidInertia own = new RigidInertia();

    /** That of the link and all that it carries, with the joints between them locked. */
    final RigidInertia composite = new RigidInertia();

    /** The force that the composite body takes for a unit acceleration of the joint. */
    final Screw response = new Screw();

    double rotor;

    /** Takes the link's numbers from those of {@code linkFrames}. The composite body starts as the link alone. */
    void load(double[] frames, int at) {
        rotor = frames[at + 16];
        axis.set(frames[at], frames[at + 1], frames[at + 2], frames[at + 3], frames[at + 4], frames[at + 5]);
        own.load(frames, at + 6);
        composite.load(frames, at + 6);
    }
}
