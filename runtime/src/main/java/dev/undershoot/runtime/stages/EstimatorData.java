package dev.undershoot.runtime.stages;

import java.util.List;

/**
 * What the {@link Estimator} knows. With n coordinates, m inputs, p sensors and E whole periods in the delay:
 *
 * @param sensors the sensors' names, in the order of their readings
 * @param delay the time from reading the sensors until the new input arrives
 * @param lags the time constant of each actuator, or 0
 * @param frictionSpeed the speed at which the prediction smooths dry friction
 * @param substeps how many Runge–Kutta steps predict one period
 * @param startGain 2n × p: the least change of the state that explains a change of the readings
 * @param gains rows of p that act on the innovation: 2n for the state, m for the unknown forces, and p for each of
 *     the E readings still to come; then a row for each output, which acts on what the prediction missed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
public record EstimatorData(
        List<String> sensors,
        double delay,
        double[] lags,
        double frictionSpeed,
        int substeps,
        double[] startGain,
        GainTable gains) {

    /** Returns E. A delay that falls short of a whole number of periods only by rounding counts as that number. */
    public static int wholePeriods(double delay, double period) {
        return (int) Math.floor(delay / period + 1e-9);
    }

    /** Returns the rest of the delay, in seconds. */
    public static double remainder(double delay, double period) {
        return Math.max(0, delay - wholePeriods(delay, period) * period);
    }
}
