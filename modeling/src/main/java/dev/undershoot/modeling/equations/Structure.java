package dev.undershoot.modeling.equations;

import java.util.List;

/**
 * The names and sizes of a model, decided at the file's parameter values.
 *
 * @param reactions a name for each force and torque in the joints, loops and contacts
 * @param velocityConstraints a label for each row of J
 * @param constraints a label for each row of g
 * @param redundantConstraints a label for each row that was dropped, but is not identically zero
 * @param relativeDegree one for each output; empty if the model has no vector relative degree
 * @param internalCoordinates a label for each entry of η
 * @param trackingObstacle why there is no vector relative degree; empty if there is one
 * @param normalFormOmitsFriction whether ξ leaves out dry friction, whose smooth form would lower a relative degree
 * @param linkParents each link's parent, or −1; empty without {@link DerivedQuantity#LINK_FRAMES}
 * @param linkCoordinates the entry of q that moves each link
 * @param operatingPoint the starting guess, assembled onto the constraints
 */
public record Structure(
        List<String> parameters,
        List<String> coordinates,
        List<String> inputs,
        List<String> outputs,
        List<String> taskSpace,
        List<String> bodies,
        List<String> reactions,
        List<String> velocityConstraints,
        List<String> constraints,
        List<String> redundantConstraints,
        List<Integer> relativeDegree,
        List<String> internalCoordinates,
        String trackingObstacle,
        boolean normalFormOmitsFriction,
        List<Integer> linkParents,
        List<Integer> linkCoordinates,
        List<Double> operatingPoint) {}
