package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.SetupException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gives a controller that needs the whole state the readings of that state. */
final class StateFeedback implements SensorController {
    private final Controller controller;
    private final int[] sensorOf;
    private final double[] q;
    private final double[] v;

    StateFeedback(Controller controller, List<String> states, List<String> sensors) {
        this.controller = controller;
        List<String> needed = controller.openLoop() ? List.of() : states;
        sensorOf = needed.stream().mapToInt(sensors::indexOf).toArray();
        q = new double[sensorOf.length / 2];
        v = new double[q.length];
        List<String> missing =
                needed.stream().filter(state -> !sensors.contains(state)).toList();
        if (!missing.isEmpty()) {
            throw new SetupException(
                    "hardware.sensors",
                    "A Controller needs the whole state, but no sensor reads " + String.join(", ", missing)
                            + ". Add those sensors, or use a SensorController");
        }
    }

    @Override
    public boolean step(double t, double[] readings, double[] u) {
        for (int i = 0; i < q.length; i++) {
            q[i] = readings[sensorOf[i]];
            v[i] = readings[sensorOf[q.length + i]];
        }
        return controller.step(t, q, v, u);
    }

    boolean openLoop() {
        return controller.openLoop();
    }

    @Override
    public Map<Quantity, double[]> signals() {
        return controller.signals();
    }

    @Override
    public Optional<String> breach() {
        return controller.breach();
    }
}
