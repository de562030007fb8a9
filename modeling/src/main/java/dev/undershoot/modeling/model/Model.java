package dev.undershoot.modeling.model;

import dev.undershoot.modeling.source.Fault;
import dev.undershoot.modeling.source.Position;
import java.util.List;

/**
 * A checked description of a mechanism. Every name in its expressions is a parameter, a coordinate, a {@code let}, a
 * point's world coordinate, a body's orientation, an input (in forces only) or an output (in the task space only,
 * where it hides a coordinate of the same name).
 *
 * @param name the name of the generated class
 * @param position the start of the model's file
 * @param parameters in file order; they may refer to each other, without cycles
 * @param coordinates in the order of q, each with its starting guess
 * @param lets each after those that it uses
 * @param points all named points, the world's too
 * @param internalCoordinates the user's choice of η₁, or empty
 * @param drawing polylines in world coordinates, for a model that has no bodies to draw
 * @param warnings what is doubtful or not modelled
 */
public record Model(
        String name,
        Position position,
        List<Named> parameters,
        List<Named> coordinates,
        List<Named> lets,
        Formulation dynamics,
        List<Point> points,
        List<Loop> loops,
        List<Contact> contacts,
        List<Force> forces,
        List<Named> constraints,
        List<Named> velocityConstraints,
        List<Input> inputs,
        List<Named> outputs,
        List<Named> taskSpace,
        List<Named> internalCoordinates,
        List<List<Vector>> drawing,
        List<Fault> warnings) {}
