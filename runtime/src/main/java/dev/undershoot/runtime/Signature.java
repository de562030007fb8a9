package dev.undershoot.runtime;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * The names and sizes of a model, which no parameter changes.
 *
 * @param name the model's name
 * @param fingerprint a hash of the model's description, without the parameters' values and the generator's version
 * @param parameters the parameters, in file order
 * @param coordinates the n entries of q
 * @param inputs the entries of u
 * @param outputs the entries of y
 * @param taskSpace the task coordinates, if any
 * @param bodies the bodies, parents first, if any
 * @param velocityConstraints a label for each of the p rows of J
 * @param constraints a label for each of the ℓ rows of g
 * @param redundantConstraints a label for each row that was dropped as redundant, but is not identically zero
 * @param relativeDegree one for each output; empty if the model has no vector relative degree
 * @param internalCoordinates a label for each entry of η
 * @param trackingObstacle why there is no vector relative degree; empty if there is one
 */
public record Signature(
        String name,
        String fingerprint,
        List<String> parameters,
        List<String> coordinates,
        List<String> inputs,
        List<String> outputs,
        List<String> taskSpace,
        List<String> bodies,
        List<String> velocityConstraints,
        List<String> constraints,
        List<String> redundantConstraints,
        List<Integer> relativeDegree,
        List<String> internalCoordinates,
        String trackingObstacle) {

    /** Returns whether the model has a vector relative degree, and so a normal form. */
    public boolean trackable() {
        return trackingObstacle.isEmpty();
    }

    /** Returns the names of x = (q, v): the coordinates, and then {@code der(NAME)} for each. */
    public List<String> states() {
        return Stream.concat(coordinates.stream(), coordinates.stream().map(name -> "der(" + name + ")"))
                .toList();
    }

    /** Refuses a setting that names anything but inputs. */
    public void requireInputs(String setting, Collection<String> names) {
        for (String input : names) {
            if (!inputs.contains(input)) {
                throw new SetupException(setting + "." + input, input + " is not an input. Choose from " + inputs);
            }
        }
    }

    /** Returns p + ℓ, the length of (μ, λ). */
    public int multiplierCount() {
        return velocityConstraints.size() + constraints.size();
    }

    /** Returns the highest derivative that {@link Mechanism#taskSpaceDerivatives} handles. */
    public int highestDegree() {
        return relativeDegree.stream().mapToInt(Integer::intValue).max().orElse(0);
    }
}
