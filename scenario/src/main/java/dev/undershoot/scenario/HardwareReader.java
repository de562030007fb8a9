package dev.undershoot.scenario;

import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import dev.undershoot.runtime.hardware.Actuator;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a scenario's {@code hardware}. */
record HardwareReader(Optional<ScenarioModel> subject, ValueReader values) {
    Hardware read(YamlNode node) {
        node.allowKeys(ScenarioKeys.HARDWARE);
        Hardware hardware =
                new Hardware().withDelay(amount(node.get("delay"))).withSensors(sensors(node.get("sensors")));
        if (node.get("seed").isPresent()) {
            hardware = hardware.withSeed(seed(node.get("seed")));
        }
        Map<String, Actuator> actuators =
                ScenarioModel.choices(subject, ModelNames::inputs).map(node.get("actuators"), this::actuator);
        for (Map.Entry<String, Actuator> entry : actuators.entrySet()) {
            hardware = hardware.withActuator(entry.getKey(), entry.getValue());
        }
        return hardware;
    }

    private List<Sensor> sensors(YamlNode node) {
        if (node.isPresent()
                && (node.isEmpty() || (node.isMap() && node.entries().isEmpty()))) {
            node.keyFault("there are no sensors", "List them, or leave the key out for exact readings of q and v");
        }
        List<Sensor> sensors = new ArrayList<>();
        ScenarioModel.choices(subject, ModelNames::measurable)
                .map(node, entry -> {
                    entry.allowKeys(ScenarioKeys.SENSOR);
                    return new double[] {amount(entry.get("resolution")), amount(entry.get("noise"))};
                })
                .forEach((name, errors) -> sensors.add(new Sensor(name, errors[0], errors[1])));
        return sensors;
    }

    private Actuator actuator(YamlNode node) {
        node.allowKeys(ScenarioKeys.ACTUATOR);
        double limit = node.get("limit").isPresent() ? values.positive(node.get("limit")) : Double.NaN;
        return new Actuator(Double.isNaN(limit) ? Double.POSITIVE_INFINITY : limit, amount(node.get("lag")));
    }

    /** Reads a number that may be 0, as it is when absent or faulty. */
    private double amount(YamlNode node) {
        double value = node.isPresent() ? values.number(node) : 0;
        if (value < 0) {
            node.fault(Wording.quote(node.key()) + " is " + Wording.number(value), "Give 0 or a positive number");
        }
        return value > 0 ? value : 0;
    }

    private static long seed(YamlNode node) {
        String text = node.text();
        try {
            return text.isEmpty() ? 0 : Long.parseLong(text);
        } catch (NumberFormatException e) {
            node.fault(Wording.quote(text) + " is not a seed", "Give a whole number of at most 18 digits");
            return 0;
        }
    }
}
