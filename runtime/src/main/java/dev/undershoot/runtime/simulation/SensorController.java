package dev.undershoot.runtime.simulation;

import java.util.Map;
import java.util.Optional;

/** A sampled controller that sees only the sensors' readings. One thread at a time may use an instance. */
@FunctionalInterface
public interface SensorController {
    /**
     * Computes the command from the readings. It is called once a period.
     *
     * @param readings one for each sensor, in the hardware's order
     * @param u receives the command, which is finite and usable whatever is returned
     * @return false if the state is outside the region that the controller is made for
     */
    boolean step(double t, double[] readings, double[] u);

    /** Returns the arrays in which each call leaves its working, for the record. */
    default Map<Quantity, double[]> signals() {
        return Map.of();
    }

    /** Says which bound the last call's state had reached, if any. */
    default Optional<String> breach() {
        return Optional.empty();
    }
}
