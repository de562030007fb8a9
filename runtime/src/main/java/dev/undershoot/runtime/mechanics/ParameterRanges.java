package dev.undershoot.runtime.mechanics;

import dev.undershoot.runtime.Mechanism;
import java.util.Map;

/** How far a real machine's parameters may lie from its model's. */
@FunctionalInterface
public interface ParameterRanges {
    /** Returns {low, high} for each uncertain parameter that the model has, in the order in which they were given. */
    Map<String, double[]> about(Mechanism model);
}
