package dev.undershoot.runtime.tree;

/** The inertia that a link shows while the joints beyond it are free: the symmetric matrix [A H; Hᵀ C], by rows. */
final class ArticulatedInertia {
    final Screw axis = new Screw();

    /** The force that passes to the parent for a unit force at the joint. */
    final Screw transmission = new Screw();

    /** The joint's acceleration for a unit force, with the parent held. */
    double compliance;

    private final Screw response = new Screw();
    private double rotor;
    private final Screw x = new Screw();
    private final Screw y = new Screw();
    private final Screw z = new Screw();
    private final Triple massX = new Triple();
    private final Triple massY = new Triple();
    private final Triple massZ = new Triple();

    /** Starts from the link's own inertia. */
    void load(double[] frames, int at) {
        axis.angular.set(frames, at);
        axis.linear.set(frames, at + 3);
        double mass = frames[at + 6];
        massX.set(mass, 0, 0);
        massY.set(0, mass, 0);
        massZ.set(0, 0, mass);
        x.linear.set(0, -frames[at + 9], frames[at + 8]);
        y.linear.set(frames[at + 9], 0, -frames[at + 7]);
        z.linear.set(-frames[at + 8], frames[at + 7], 0);
        x.angular.set(frames, at + 10);
        y.angular.set(x.angular.y, frames[at + 13], frames[at + 14]);
        z.angular.set(x.angular.z, y.angular.z, frames[at + 15]);
        rotor = frames[at + 16];
    }

    /** Frees the joint, once all children have been carried. */
    void release() {
        Triple w = axis.angular;
        Triple s = axis.linear;
        response.angular.set(x.dot(axis), y.dot(axis), z.dot(axis));
        response.linear
                .set(massX.dot(s), massY.dot(s), massZ.dot(s))
                .add(w.x, x.linear)
                .add(w.y, y.linear)
                .add(w.z, z.linear);
        compliance = 1 / (rotor + response.dot(axis));
        transmission.angular.set(response.angular).scale(compliance);
        transmission.linear.set(response.linear).scale(compliance);
    }

    void carry(ArticulatedInertia child) {
        Triple turning = child.transmission.angular;
        Triple pushing = child.transmission.linear;
        Screw lost = child.response;
        x.angular.addLess(child.x.angular, turning.x, lost.angular);
        x.linear.addLess(child.x.linear, turning.x, lost.linear);
        y.angular.addLess(child.y.angular, turning.y, lost.angular);
        y.linear.addLess(child.y.linear, turning.y, lost.linear);
        z.angular.addLess(child.z.angular, turning.z, lost.angular);
        z.linear.addLess(child.z.linear, turning.z, lost.linear);
        massX.addLess(child.massX, pushing.x, lost.linear);
        massY.addLess(child.massY, pushing.y, lost.linear);
        massZ.addLess(child.massZ, pushing.z, lost.linear);
    }
}
