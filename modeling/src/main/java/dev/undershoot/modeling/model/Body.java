package dev.undershoot.modeling.model;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.source.Position;
import java.util.List;

/**
 * A rigid body. A joint with several coordinates becomes a chain of massless bodies that ends in the named one.
 *
 * @param inertia three rows: the tensor about the centre of mass, in the inertial frame
 * @param inertiaRpy the inertial frame's rotation in the body
 */
public record Body(
        String name,
        String parent,
        Joint joint,
        Expr mass,
        Vector com,
        List<Vector> inertia,
        Vector inertiaRpy,
        Position position) {

    /** The name of the ground. */
    public static final String WORLD = "world";
}
