package dev.undershoot.runtime.simulation;

import java.util.Map;
import java.util.Optional;

/** A rule that gives the input from the time and the state. One thread at a time may use an instance. */
@FunctionalInterface
public interface Controller {
    /**
     * Computes the input. This is the call for a hardware loop, and for a sampled simulation.
     *
     * @param u receives the input, which is finite and usable whatever is returned
     * @return false if the state is outside the region that the controller is made for
     */
    boolean step(double t, double[] q, double[] v, double[] u);

    /** Like {@link #step}, for a simulation in continuous time. If it returns false, u is not to be used. */
    default boolean evaluate(double t, double[] q, double[] v, double[] u) {
        return step(t, q, v, u);
    }

    /** Returns whether the input depends on the time alone. Such a controller needs no sensor, and is given no state. */
    default boolean openLoop() {
        return false;
    }

    /**
     * Returns the controller's own state, such as an integral, in the array that it reads. Under continuous control the
     * simulation integrates it with (q, v), and writes it there before each {@link #evaluate}. Under sampled control
     * {@link #step} advances it.
     */
    default double[] state() {
        return new double[0];
    }

    /** Computes the derivative of {@link #state} at the last {@link #evaluate}. */
    default void stateRate(double[] rate) {}

    /** Computes the usual size of each entry of {@link #state}, for the tolerance. With 0 it counts as a position. */
    default void stateScales(double[] scales) {}

    /**
     * Returns the rising times at which the input has a corner, as between the rows of a table of gains. A continuous
     * simulation with a fine tolerance ends its steps there, and is spared the search for each.
     */
    default double[] corners() {
        return new double[0];
    }

    /** Returns the controller's step on sensors' readings, if it takes those instead of the state. */
    default Optional<SensorController> onSensors() {
        return Optional.empty();
    }

    /** Returns the arrays in which each call leaves its working, for the record. */
    default Map<Quantity, double[]> signals() {
        return Map.of();
    }

    /** Says which bound the last call's state had reached, if any. */
    default Optional<String> breach() {
        return Optional.empty();
    }
}
