package dev.undershoot.runtime.law;

import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.mechanics.State;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a design may know beyond the model and its inverse. The plant is no part of it. Set an instance up on one thread. */
public final class DesignGoals {
    private @Nullable State start;
    private @Nullable Hardware hardware;
    private Map<String, Double> accuracy = Map.of();
    private Map<String, Double> limits = Map.of();
    private Map<String, double[]> uncertain = Map.of();

    /** Starts with an ideal machine that begins on the inverse. */
    public DesignGoals() {}

    /** Says where the mechanism starts, so that the funnels leave room for that error. */
    public DesignGoals start(State state) {
        start = state;
        return this;
    }

    /** Returns where the mechanism starts, if not on the inverse. */
    public Optional<State> start() {
        return Optional.ofNullable(start);
    }

    /** Sets the sensors, delay and actuators. The law then gets an estimator. The seed plays no part. */
    public DesignGoals hardware(Hardware machine) {
        hardware = machine.withSeed(0);
        return this;
    }

    /** Returns the hardware, if there is any. */
    public Optional<Hardware> hardware() {
        return Optional.ofNullable(hardware);
    }

    /** Sets the largest |y − y_ref| that will do, for some outputs. */
    public DesignGoals accuracy(Map<String, Double> largestErrors) {
        accuracy = Map.copyOf(largestErrors);
        return this;
    }

    /** Returns the largest errors that will do, by output. */
    public Map<String, Double> accuracy() {
        return accuracy;
    }

    /** Sets the magnitudes that some inputs should stay below. */
    public DesignGoals limits(Map<String, Double> largestInputs) {
        limits = Map.copyOf(largestInputs);
        return this;
    }

    /** Returns the limits, by input. */
    public Map<String, Double> limits() {
        return limits;
    }

    /** Sets the lowest and the highest value of some parameters. */
    public DesignGoals uncertain(Map<String, double[]> ranges) {
        uncertain = Collections.unmodifiableMap(new TreeMap<>(ranges));
        return this;
    }

    /** Returns the ranges, by the parameters' names in alphabetical order. */
    public Map<String, double[]> uncertain() {
        return uncertain;
    }
}
