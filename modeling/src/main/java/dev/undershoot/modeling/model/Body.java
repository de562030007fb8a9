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

    /** What may follow a body's name in an expression: its angles in the world, Rz(yaw)·Ry(pitch)·Rx(roll). */
    public static final List<String> ANGLES = List.of("roll", "pitch", "yaw");

    /** Likewise its unit vectors, each with a world component behind it. A point of the same name hides one. */
    public static final List<String> AXES = List.of("x_axis", "y_axis", "z_axis");
}
