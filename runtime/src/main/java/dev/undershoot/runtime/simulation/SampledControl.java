package dev.undershoot.runtime.simulation;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** Once a period: sensors → controller → actuators. */
final class SampledControl implements Control {
    private final SimulatedSensors sensors;
    private final SensorController controller;
    private final SimulatedActuators actuators;
    private final boolean onHardware;
    private final double[] command;
    private final double[] clipped;

    SampledControl(
            SimulatedSensors sensors, SensorController controller, SimulatedActuators actuators, boolean onHardware) {
        this.sensors = sensors;
        this.controller = controller;
        this.actuators = actuators;
        this.onHardware = onHardware;
        command = new double[actuators.size()];
        clipped = new double[actuators.size()];
    }

    @Override
    public boolean sample(double t, double[] q, double[] v) {
        double[] readings = sensors.read(q, v);
        boolean inside = controller.step(t, readings, command);
        actuators.send(t, command, clipped);
        return inside;
    }

    @Override
    public double deliver(double t) {
        return actuators.deliver(t);
    }

    @Override
    public boolean jumps() {
        return !actuators.allLag();
    }

    @Override
    public boolean drive(double t, double[] q, double[] v, double[] u) {
        actuators.output(t, u);
        return true;
    }

    @Override
    public double[] command(double t, double[] q, double[] v) {
        return clipped;
    }

    @Override
    public void driven(double t, double[] u) {
        actuators.output(t, u);
    }

    @Override
    public double[] saturated() {
        return onHardware ? actuators.saturated() : new double[0];
    }

    @Override
    public boolean openLoop() {
        return controller instanceof StateFeedback adapted && adapted.openLoop();
    }

    @Override
    public Map<Quantity, double[]> signals() {
        Map<Quantity, double[]> signals = new EnumMap<>(Quantity.class);
        signals.putAll(controller.signals());
        if (onHardware) {
            signals.put(Quantity.READING, sensors.lastReadings());
        }
        return signals;
    }

    @Override
    public Optional<String> breach() {
        return controller.breach();
    }
}
