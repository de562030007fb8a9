package dev.undershoot.modeling.normalform;

import dev.undershoot.modeling.algebra.Term;
import java.util.List;
import java.util.Optional;

/**
 * The outputs' time derivatives along the constrained flow, up to the last that no input reaches.
 *
 * @param derivatives for each output, as many as its relative degree; empty if there is an obstacle
 * @param lastByVelocity for each output, the gradient by v of the last of those
 * @param regular a state at which the inputs steer the outputs independently: the operating point, if possible
 * @param omitsFriction whether the derivatives are those without dry friction
 * @param obstacle why there is no vector relative degree; empty if there is one
 */
public record OutputChains(
        List<List<Term>> derivatives,
        List<List<Term>> lastByVelocity,
        Optional<SampledState> regular,
        boolean omitsFriction,
        String obstacle) {
    static OutputChains none(String obstacle) {
        return new OutputChains(List.of(), List.of(), Optional.empty(), false, obstacle);
    }

    public List<Integer> degrees() {
        return derivatives.stream().map(List::size).toList();
    }

    /** Returns ξ. */
    public List<Term> flattened() {
        return derivatives.stream().flatMap(List::stream).toList();
    }
}
