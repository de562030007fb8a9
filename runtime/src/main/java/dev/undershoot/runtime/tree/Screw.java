package dev.undershoot.runtime.tree;

/** A spatial motion (angular, linear) or force (moment, force), changed in place. */
final class Screw {
    final Triple angular = new Triple();
    final Triple linear = new Triple();

    Screw set(Screw a) {
        angular.set(a.angular);
        linear.set(a.linear);
        return this;
    }

    Screw add(double factor, Screw a) {
        angular.add(factor, a.angular);
        linear.add(factor, a.linear);
        return this;
    }

    void add(Screw a) {
        angular.add(a.angular);
        linear.add(a.linear);
    }

    /** Sets this to the rate at which a motion changes while it is carried along at a velocity. */
    Screw setCross(Screw velocity, Screw motion) {
        angular.setCross(velocity.angular, motion.angular);
        linear.setCross(velocity.angular, motion.linear).addCross(velocity.linear, motion.angular);
        return this;
    }

    void addCross(Screw velocity, Screw motion) {
        angular.addCross(velocity.angular, motion.angular);
        linear.addCross(velocity.angular, motion.linear).addCross(velocity.linear, motion.angular);
    }

    /** Adds the same rate for a force. */
    void addForceCross(Screw velocity, Screw force) {
        angular.addCross(velocity.angular, force.angular).addCross(velocity.linear, force.linear);
        linear.addCross(velocity.angular, force.linear);
    }

    double dot(Screw a) {
        return angular.dot(a.angular) + linear.dot(a.linear);
    }

    void clear() {
        angular.set(0, 0, 0);
        linear.set(0, 0, 0);
    }
}
