package dev.undershoot.modeling.model;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.source.Position;

/** A contact with the ground. */
public sealed interface Contact {
    Position position();

    /**
     * A disc centred on the body's origin, with its axle {@code axis} in the body's frame, rolling on z = 0. It stays
     * on the side of the plane where its centre starts, so z may point up or down.
     */
    record Rolling(String body, Expr radius, Vector axis, Position position) implements Contact {}

    /** A knife edge: the point has no velocity along {@code direction}, given in its body's frame. */
    record NoSlip(Point point, Vector direction, Position position) implements Contact {}
}
