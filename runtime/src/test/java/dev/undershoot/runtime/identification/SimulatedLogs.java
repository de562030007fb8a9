package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.SensorController;
import dev.undershoot.runtime.simulation.Simulation;
import dev.undershoot.runtime.simulation.Trajectory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Logs from the simulation, which shares no step with the fit's own predictor. */
final class SimulatedLogs {
    static final double PERIOD = 0.005;

    private SimulatedLogs() {}

    static Hardware noisy(double noise, String... sensors) {
        List<Sensor> all =
                Arrays.stream(sensors).map(name -> new Sensor(name, 0, noise)).toList();
        return new Hardware().withSensors(all);
    }

    static MotionLog driven(Mechanism plant, Hardware hardware, State start, DoubleUnaryOperator input) {
        return of(plant, hardware, start, (t, readings, u) -> {
            u[0] = input.applyAsDouble(t);
            return true;
        });
    }

    static MotionLog of(Mechanism plant, Hardware hardware, State start, SensorController controller) {
        Trajectory run = new Simulation(4)
                .period(PERIOD)
                .sample(PERIOD)
                .hardware(hardware)
                .run(plant, start, controller)
                .trajectory();
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (int i = 0; i < hardware.sensors().size(); i++) {
            columns.put(hardware.sensors().get(i).name(), run.values(Quantity.READING)[i]);
        }
        plant.signature().inputs().forEach(input -> columns.put(input, run.column(input)));
        return new MotionLog("test", run.times(), columns);
    }

    static MotionLog rows(MotionLog log, IntPredicate kept) {
        double[] times = log.times();
        int[] rows = IntStream.range(0, times.length).filter(kept).toArray();
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (String name : log.names()) {
            double[] column = log.column(name);
            columns.put(
                    name, Arrays.stream(rows).mapToDouble(row -> column[row]).toArray());
        }
        return new MotionLog(
                log.name(), Arrays.stream(rows).mapToDouble(row -> times[row]).toArray(), columns);
    }

    static MotionLog with(MotionLog log, String name, double[] column) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        log.names().forEach(other -> columns.put(other, log.column(other)));
        columns.put(name, column);
        return new MotionLog(log.name(), log.times(), columns);
    }
}
