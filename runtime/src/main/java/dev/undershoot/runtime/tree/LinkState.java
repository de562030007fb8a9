package dev.undershoot.runtime.tree;

import org.jspecify.annotations.Nullable;

/** A link's motion in the world. Its inertia, momentum and force come to include those of all that it carries. */
final class LinkState {
    final @Nullable LinkState parent;
    final int coordinate;

    /** The joint's motion for a unit rate, and its first and second derivatives as the parent carries it along. */
    final Screw axis = new Screw();

    final Screw axisRate = new Screw();
    final Screw axisAcceleration = new Screw();
    final Screw acceleration = new Screw();

    private final Screw velocity = new Screw();
    private final Screw force = new Screw();
    private double mass;
    private final Triple moment = new Triple();
    private final Triple tensorX = new Triple();
    private final Triple tensorY = new Triple();
    private final Triple tensorZ = new Triple();
    private final Triple linearMomentum = new Triple();

    /** The rows of K. With a change α of the angular velocity go the moment K α and the force 2 α × linearMomentum. */
    private final Triple coriolisX = new Triple();

    private final Triple coriolisY = new Triple();
    private final Triple coriolisZ = new Triple();

    LinkState(@Nullable LinkState parent, int coordinate) {
        this.parent = parent;
        this.coordinate = coordinate;
    }

    void load(double[] frames, int at) {
        axis.angular.set(frames, at);
        axis.linear.set(frames, at + 3);
        mass = frames[at + 6];
        moment.set(frames, at + 7);
        tensorX.set(frames, at + 10);
        tensorY.set(tensorX.y, frames[at + 13], frames[at + 14]);
        tensorZ.set(tensorX.z, tensorY.z, frames[at + 15]);
    }

    void move(LinkState carrier, double rate, double jointAcceleration) {
        axisRate.setCross(carrier.velocity, axis);
        axisAcceleration.setCross(carrier.acceleration, axis).addCross(carrier.velocity, axisRate);
        velocity.set(carrier.velocity).add(rate, axis);
        acceleration.set(carrier.acceleration).add(jointAcceleration, axis).add(rate, axisRate);
    }

    /** Finds the link's own force, and leaves its momentum in the argument. */
    void findForce(Screw momentum) {
        timesInertia(velocity, momentum);
        timesInertia(acceleration, force);
        force.addForceCross(velocity, momentum);
        linearMomentum.set(momentum.linear);
    }

    /** K is the tensor's rate of change, less the cross product with the angular momentum. */
    void findCoriolis(Screw momentum) {
        Triple v = velocity.linear;
        Triple h = moment;
        Triple x = coriolisX.setCross(velocity.angular, tensorX);
        Triple y = coriolisY.setCross(velocity.angular, tensorY);
        Triple z = coriolisZ.setCross(velocity.angular, tensorZ);
        double xy = x.y + y.x - (h.x * v.y + h.y * v.x);
        double xz = x.z + z.x - (h.x * v.z + h.z * v.x);
        double yz = y.z + z.y - (h.y * v.z + h.z * v.y);
        Triple spin = momentum.angular;
        x.set(2 * (x.x + h.y * v.y + h.z * v.z), xy + spin.z, xz - spin.y);
        y.set(xy - spin.z, 2 * (y.y + h.x * v.x + h.z * v.z), yz + spin.x);
        z.set(xz + spin.y, yz - spin.x, 2 * (z.z + h.x * v.x + h.y * v.y));
    }

    void carry(LinkState child) {
        mass += child.mass;
        moment.add(child.moment);
        tensorX.add(child.tensorX);
        tensorY.add(child.tensorY);
        tensorZ.add(child.tensorZ);
        linearMomentum.add(child.linearMomentum);
        coriolisX.add(child.coriolisX);
        coriolisY.add(child.coriolisY);
        coriolisZ.add(child.coriolisZ);
        force.add(child.force);
    }

    /** Finds how the force through this joint changes with its position. */
    void forceChangeByPosition(Screw change) {
        timesInertia(axisAcceleration, change);
        addCoriolis(axisRate.angular, change);
        change.addForceCross(axis, force);
    }

    /** Finds how it changes with the joint's rate. */
    void forceChangeByRate(Screw change) {
        timesInertia(axisRate, change);
        change.add(change);
        addCoriolis(axis.angular, change);
    }

    /** Finds how this joint's torque changes with the acceleration, and with the angular velocity, of all it carries. */
    void respond(Screw byAcceleration, Triple byAngularVelocity) {
        timesInertia(axis, byAcceleration);
        Triple w = axis.angular;
        byAngularVelocity
                .setCross(linearMomentum, axis.linear)
                .scale(2)
                .add(w.x, coriolisX)
                .add(w.y, coriolisY)
                .add(w.z, coriolisZ);
    }

    private void timesInertia(Screw motion, Screw product) {
        Triple w = motion.angular;
        product.angular.set(tensorX.dot(w), tensorY.dot(w), tensorZ.dot(w)).addCross(moment, motion.linear);
        product.linear.setCross(w, moment).add(mass, motion.linear);
    }

    private void addCoriolis(Triple w, Screw sum) {
        Triple p = linearMomentum;
        Triple a = sum.angular;
        Triple b = sum.linear;
        a.set(a.x + coriolisX.dot(w), a.y + coriolisY.dot(w), a.z + coriolisZ.dot(w));
        b.set(b.x + 2 * (w.y * p.z - w.z * p.y), b.y + 2 * (w.z * p.x - w.x * p.z), b.z + 2 * (w.x * p.y - w.y * p.x));
    }
}
