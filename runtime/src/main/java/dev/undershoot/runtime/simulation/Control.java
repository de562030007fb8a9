package dev.undershoot.runtime.simulation;

import java.util.Map;
import java.util.Optional;

/** Everything that leads from a plant's state back to its inputs, in one run. */
interface Control {
    /** Runs the controller at an instant of its period, if it has one. Returns false if it flags the state. */
    default boolean sample(double t, double[] q, double[] v) {
        return true;
    }

    /** Lets the commands arrive that are due, and returns the time at which the next one will be. */
    default double deliver(double t) {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns whether what the actuators give may jump at a stop. */
    default boolean jumps() {
        return true;
    }

    /** Returns the rising times, other than stops, at which what the actuators give has a corner. */
    default double[] corners() {
        return new double[0];
    }

    /** Computes what the actuators give. Returns false outside the region that the controller is made for. */
    boolean drive(double t, double[] q, double[] v, double[] u);

    /** Returns the command that is in force at a state on the trajectory, in an array that later calls overwrite. */
    double[] command(double t, double[] q, double[] v);

    /** Computes what the actuators give at the time of the last call of {@link #command}. */
    void driven(double t, double[] u);

    /** Returns the states that are integrated with the plant's, in the array that the controller reads. */
    default double[] state() {
        return new double[0];
    }

    /** Computes their rates at the last call of {@link #drive}. */
    default void stateRate(double[] rate) {}

    /** Computes their usual sizes. */
    default void stateScales(double[] scales) {}

    /** Returns, for each input, the share of the time so far that its command was clipped; none without hardware. */
    default double[] saturated() {
        return new double[0];
    }

    /** Returns whether the commands depend on the time alone. */
    boolean openLoop();

    Map<Quantity, double[]> signals();

    Optional<String> breach();
}
