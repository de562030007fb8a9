package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.hardware.SensorMap;
import java.util.List;
import java.util.SplittableRandom;

/** Reads a plant as its sensors would. Each run has its own generator, so no other run or thread changes its noise. */
final class SimulatedSensors {
    private final Mechanism plant;
    private final SensorMap map;
    private final Sensor[] sensors;
    private final SplittableRandom random;
    private final double[] readings;
    private final double[] handedOut;

    SimulatedSensors(Mechanism plant, List<Sensor> sensors, long seed) {
        this.plant = plant;
        this.sensors = sensors.toArray(Sensor[]::new);
        map = SensorMap.of(plant.signature(), sensors.stream().map(Sensor::name).toList());
        random = new SplittableRandom(seed);
        readings = new double[map.size()];
        handedOut = new double[map.size()];
    }

    /** Takes new readings, and returns them in an array that the controller is free to change. */
    double[] read(double[] q, double[] v) {
        map.read(plant, q, v, readings);
        for (int i = 0; i < readings.length; i++) {
            Sensor sensor = sensors[i];
            if (sensor.noise() > 0) {
                readings[i] += sensor.noise() * random.nextGaussian();
            }
            // A count below the value's own rounding changes nothing, and dividing by it might overflow.
            if (sensor.resolution() > 0 && sensor.resolution() > Math.ulp(readings[i])) {
                readings[i] = sensor.resolution() * Math.rint(readings[i] / sensor.resolution());
            }
            handedOut[i] = readings[i];
        }
        return handedOut;
    }

    double[] lastReadings() {
        return readings;
    }
}
