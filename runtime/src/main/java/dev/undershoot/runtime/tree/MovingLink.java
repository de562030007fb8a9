package dev.undershoot.runtime.tree;

import org.jspecify.annotations.Nullable;

/** A link's motion in the world. Its force and Coriolis matrix come to include those of all that it carries. */
final class MovingLink {
    final PlacedLink placed;
    final @Nullable MovingLink parent;
    final int coordinate;

    /** The joint's axis, and its first and second derivatives as the parent carries it along. */
    final Screw axis;

    private final Screw axisRate = new Screw();
    private final Screw axisAcceleration = new Screw();

    /** How the joint's torque changes with the angular velocity of all that it carries. */
    private final Screw gyroscopic = new Screw();

    private final CoriolisMatrix coriolis = new CoriolisMatrix();
    private final Screw velocity = new Screw();
    private final Screw momentum = new Screw();
    private final Screw acceleration = new Screw();
    private final Screw force = new Screw();

    MovingLink(PlacedLink placed, @Nullable MovingLink parent, int coordinate) {
        this.placed = placed;
        this.parent = parent;
        this.coordinate = coordinate;
        axis = placed.axis;
    }

    /** Moves with the parent, which has been moved. */
    void move(double rate) {
        if (parent == null) {
            velocity.setScaled(rate, axis);
        } else {
            axisRate.setCross(parent.velocity, axis);
            velocity.setSum(parent.velocity, rate, axis);
        }
        placed.own.times(velocity, momentum);
        coriolis.set(placed.own, velocity, momentum);
    }

    /** Finds how the force through the joint changes with its rate, once all children have done so. */
    void changeByRate(Screw change) {
        coriolis.along(axis, gyroscopic);
        if (parent != null) {
            placed.composite.times(axisRate, change);
            coriolis.addTimes(2, change, axis);
            parent.coriolis.add(coriolis);
        }
    }

    /** Accelerates with the parent, which has been accelerated, or with the ground. */
    void accelerate(Screw ground, double rate, double jointAcceleration) {
        Screw carrier = parent == null ? ground : parent.acceleration;
        axisAcceleration.setCross(carrier, axis);
        if (parent != null) {
            axisAcceleration.addCross(parent.velocity, axisRate);
        }
        acceleration.setSum(carrier, jointAcceleration, axis, rate, axisRate);
        placed.own.times(acceleration, force);
        force.addForceCross(velocity, momentum);
    }

    /** Finds how the force through the joint changes with its position, once all children have done so. */
    void changeByPosition(Screw change) {
        if (parent != null) {
            placed.composite.times(axisAcceleration, change);
            coriolis.addTimes(1, change, axisRate);
            change.addForceCross(axis, force);
            parent.force.add(force);
        }
    }

    /** Returns how the joint's torque changes with its own rate, or with that of a joint that carries it. */
    double byRateOf(MovingLink carrier) {
        return gyroscopic.angularDot(carrier.axis) + 2 * placed.response.dot(carrier.axisRate);
    }

    /** Returns the same for the position. */
    double byPositionOf(MovingLink carrier) {
        return gyroscopic.angularDot(carrier.axisRate) + placed.response.dot(carrier.axisAcceleration);
    }
}
