package dev.undershoot.runtime.hardware;

import dev.undershoot.runtime.SetupException;

/**
 * A sensor adds noise to the true value, and then rounds to a multiple of its resolution.
 *
 * @param name a coordinate, {@code der(COORDINATE)} or an output
 * @param resolution the size of one count; 0 if readings are not rounded
 * @param noise the standard deviation of the noise, which is normal and independent from one reading to the next
 */
public record Sensor(String name, double resolution, double noise) {
    /**
     * Checks the values.
     *
     * @throws SetupException if one is negative or not finite
     */
    public Sensor {
        Hardware.requireNotNegative("hardware.sensors." + name + ".resolution", resolution);
        Hardware.requireNotNegative("hardware.sensors." + name + ".noise", noise);
    }

    /** Returns a sensor that reads the true value. */
    public static Sensor exact(String name) {
        return new Sensor(name, 0, 0);
    }

    /** Returns the variance of a reading's error. Rounding counts as noise that is uniform over one count. */
    public double variance() {
        return noise * noise + resolution * resolution / 12;
    }
}
