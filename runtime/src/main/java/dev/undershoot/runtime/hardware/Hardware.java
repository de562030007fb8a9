package dev.undershoot.runtime.hardware;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.text.Text;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scenario's {@code hardware}, with the same names and defaults. Immutable. */
public final class Hardware {
    private final double delay;
    private final long seed;
    private final List<Sensor> sensors;
    private final Map<String, Actuator> actuators;

    /** Starts with ideal hardware: exact readings of the whole state, no delay, no limits and no lag. */
    public Hardware() {
        this(0, 1, List.of(), Map.of());
    }

    private Hardware(double delay, long seed, List<Sensor> sensors, Map<String, Actuator> actuators) {
        this.delay = delay;
        this.seed = seed;
        this.sensors = sensors;
        this.actuators = actuators;
    }

    /** Returns this hardware with a delay, which need not be a whole number of periods. */
    public Hardware withDelay(double seconds) {
        return new Hardware(requireNotNegative("hardware.delay", seconds), seed, sensors, actuators);
    }

    /** Returns this hardware with another seed for its noise. The default is 1. */
    public Hardware withSeed(long other) {
        return new Hardware(delay, other, sensors, actuators);
    }

    /** Returns this hardware with one more sensor. Once there is one, the controller sees only those listed. */
    public Hardware withSensor(Sensor sensor) {
        return withSensors(Stream.concat(sensors.stream(), Stream.of(sensor)).toList());
    }

    /** Returns this hardware with these sensors alone, in the order of their readings. */
    public Hardware withSensors(List<Sensor> all) {
        Set<String> names = new HashSet<>();
        for (Sensor sensor : all) {
            if (!names.add(sensor.name())) {
                throw new SetupException(
                        "hardware.sensors." + sensor.name(), sensor.name() + " has two sensors. List it once");
            }
        }
        return new Hardware(delay, seed, List.copyOf(all), actuators);
    }

    /** Returns this hardware with an actuator for an input. */
    public Hardware withActuator(String input, Actuator actuator) {
        String setting = "hardware.actuators." + input;
        if (actuator.limit() != Double.POSITIVE_INFINITY) {
            SetupException.requirePositive(setting + ".limit", actuator.limit());
        }
        requireNotNegative(setting + ".lag", actuator.lag());
        Map<String, Actuator> all = new TreeMap<>(actuators);
        all.put(input, actuator);
        return new Hardware(delay, seed, sensors, Collections.unmodifiableMap(all));
    }

    /** Returns the time from reading the sensors until the new input arrives. */
    public double delay() {
        return delay;
    }

    /** Returns the seed of the sensors' noise. */
    public long seed() {
        return seed;
    }

    /** Returns the listed sensors. None stands for all of q and then all of v, exact. */
    public List<Sensor> sensors() {
        return sensors;
    }

    /** Returns the sensors that a model's controller reads: the listed ones, or else its whole state, exact. */
    public List<Sensor> sensors(Signature model) {
        return sensors.isEmpty() ? model.states().stream().map(Sensor::exact).toList() : sensors;
    }

    /** Returns the listed actuators, by input. */
    public Map<String, Actuator> actuators() {
        return actuators;
    }

    /** Returns an input's actuator, which is ideal if none is listed. */
    public Actuator actuator(String input) {
        return actuators.getOrDefault(input, Actuator.IDEAL);
    }

    /**
     * Checks the names against a model.
     *
     * @throws SetupException if a sensor or an actuator names something that the model lacks
     */
    public void requireFits(Signature model) {
        SensorMap.of(model, sensors.stream().map(Sensor::name).toList());
        model.requireInputs("hardware.actuators", actuators.keySet());
    }

    /** Returns the refusal of hardware whose controller has no period. */
    public static SetupException periodMissing() {
        return new SetupException(
                "hardware",
                "Sensors are read once a period, but there is none. Give feedback.period in seconds, such as 0.001");
    }

    @Override
    @SuppressWarnings("exports") // The annotation is for the checkers alone.
    public boolean equals(@Nullable Object other) {
        return other instanceof Hardware that
                && delay == that.delay
                && seed == that.seed
                && sensors.equals(that.sensors)
                && actuators.equals(that.actuators);
    }

    @Override
    public int hashCode() {
        return Objects.hash(delay, seed, sensors, actuators);
    }

    @Override
    public String toString() {
        return "Hardware[delay=" + delay + ", seed=" + seed + ", sensors=" + sensors + ", actuators=" + actuators + "]";
    }

    static double requireNotNegative(String setting, double value) {
        if (!(value >= 0) || Double.isInfinite(value)) {
            throw new SetupException(setting, setting + " is " + Text.brief(value) + ". Give 0 or a positive number");
        }
        return value + 0.0;
    }
}
