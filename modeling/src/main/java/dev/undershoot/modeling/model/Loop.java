package dev.undershoot.modeling.model;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.source.Position;

/**
 * A cut joint between two points.
 *
 * @param axis for a revolute loop, the hinge in the frame of {@code from}'s body
 * @param toAxis the same hinge in the frame of {@code to}'s body; {@code axis} unless the file says otherwise
 * @param length for a distance loop
 */
public record Loop(Type type, Point from, Point to, Vector axis, Vector toAxis, Expr length, Position position) {

    /** What the cut joint holds. */
    public enum Type {
        /** The points coincide. */
        POINT,
        /** The points coincide and the axes stay parallel. */
        REVOLUTE,
        /** The points coincide and the two bodies' frames stay aligned. */
        WELD,
        /** The points keep their distance. */
        DISTANCE
    }
}
