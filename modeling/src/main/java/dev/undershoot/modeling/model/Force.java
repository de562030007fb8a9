package dev.undershoot.modeling.model;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.source.Position;

/** An applied force. Its value may be affine in the inputs, and the inputs' share then goes into B. */
public sealed interface Force {
    Position position();

    /** A spring and damper along the line between two points. */
    record Spring(Point from, Point to, Expr stiffness, Expr length, Expr damping, Position position)
            implements Force {}

    /** A force at a point, in the world's frame or the body's. */
    record AtPoint(Point point, Vector value, boolean inBodyFrame, Position position) implements Force {}

    /** A torque on a body, in the world's frame or the body's. */
    record Torque(String body, Vector value, boolean inBodyFrame, Position position) implements Force {}

    /** An entry of f. */
    record Generalized(String coordinate, Expr value, Position position) implements Force {}

    /** Dry friction on a coordinate, whose Coulomb level is the size of {@code value}. */
    record Friction(String coordinate, Expr value, Position position) implements Force {
        /** The speed at which equations for reading show it smoothed; the runtime's default. */
        public static final double SMOOTHING_SPEED = 0.002;
    }
}
