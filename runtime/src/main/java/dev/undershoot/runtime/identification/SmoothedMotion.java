package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.mechanics.State;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A logged motion as a Kalman smoother reconstructs it. What the sensors determine comes from them, less their noise;
 * only the rest comes from the model.
 *
 * @param outputs the model's outputs at the log's times, with NaN where the log is too broken to tell
 * @param noise the standard deviation of each sensor's noise, as estimated
 */
public record SmoothedMotion(MotionLog outputs, Map<String, Double> noise) {
    /** The model starts in full doubt. After so many passes it may be trusted a thousand times more. */
    private static final int PASSES = 4;

    /**
     * Reconstructs a log's motion.
     *
     * @param period how long each logged command was held; 0 if the inputs change steadily
     * @throws SetupException if the log does not fit the model
     * @throws NoSolutionException if nothing moves in it, or the model cannot follow it at all
     */
    public static SmoothedMotion of(Mechanism mechanism, MotionLog log, Hardware hardware, double period) {
        Mechanism model = mechanism.copy();
        Recordings data = new Recordings(model, List.of(log), hardware, period);
        StateTracks tracks = new StateTracks(model, data, 1);
        for (int pass = 0; pass < PASSES; pass++) {
            tracks.pass(new Candidate(model, hardware.delay()));
        }
        List<String> names = model.signature().outputs();
        Map<String, double[]> outputs = new LinkedHashMap<>();
        names.forEach(name -> outputs.put(name, log.blankColumn()));
        double[] y = new double[names.size()];
        double[] times = log.times();
        for (int i = 0; i < data.stretches.size(); i++) {
            int row = Arrays.binarySearch(times, data.stretches.get(i).times()[0]);
            for (double[] x : tracks.states.get(i)) {
                State state = State.of(x);
                model.outputs(state.q(), state.v(), y);
                int output = 0;
                for (double[] column : outputs.values()) {
                    column[row] = y[output++];
                }
                row++;
            }
        }
        Map<String, Double> noise = new LinkedHashMap<>();
        for (int sensor = 0; sensor < data.sensors.size(); sensor++) {
            noise.put(data.sensors.get(sensor), Math.sqrt(tracks.noise.sensorVariance(sensor)));
        }
        return new SmoothedMotion(new MotionLog(log.name(), times, outputs), Collections.unmodifiableMap(noise));
    }
}
