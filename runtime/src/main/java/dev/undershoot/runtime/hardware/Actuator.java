package dev.undershoot.runtime.hardware;

/**
 * An actuator clips its command, and then follows it with a first-order lag.
 *
 * @param limit the largest magnitude; infinite if there is none
 * @param lag the time constant in seconds; 0 if there is none
 */
public record Actuator(double limit, double lag) {
    /** Gives at once whatever it is asked for. */
    public static final Actuator IDEAL = new Actuator(Double.POSITIVE_INFINITY, 0);
}
