package dev.undershoot.report.run;

import dev.undershoot.report.page.Html;
import dev.undershoot.report.page.Numbers;
import dev.undershoot.report.plot.Labels;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import java.util.ArrayList;
import java.util.List;

/** What stood between the controller and the plant. Without it, a page's figures could not be judged. */
final class HardwareTable {
    private HardwareTable() {}

    /** Returns the table, or nothing on an ideal machine. */
    static String html(Rig rig, Labels labels) {
        return rig.hardware().map(hardware -> html(hardware, labels)).orElse("");
    }

    private static String html(Hardware hardware, Labels labels) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "Delay", Numbers.brief(1000 * hardware.delay()) + "\u00a0ms from a reading until its command arrives"));
        if (hardware.sensors().isEmpty()) {
            rows.add(List.of("Sensors", "every coordinate and velocity, exact"));
        }
        for (Sensor sensor : hardware.sensors()) {
            rows.add(List.of(
                    "Sensor of " + labels.state(sensor.name()),
                    flaws(flaw("resolution", sensor.resolution(), ""), flaw("noise", sensor.noise(), ""))));
        }
        hardware.actuators()
                .forEach((input, actuator) -> rows.add(List.of(
                        "Actuator of " + labels.input(input),
                        flaws(flaw("limit", actuator.limit(), ""), flaw("lag", 1000 * actuator.lag(), "\u00a0ms")))));
        return Html.table("facts", List.of(), rows);
    }

    private static String flaw(String name, double value, String unit) {
        return value > 0 && Double.isFinite(value) ? name + " " + Numbers.brief(value) + unit : "";
    }

    private static String flaws(String one, String other) {
        String both = one + (one.isEmpty() || other.isEmpty() ? "" : ", ") + other;
        return both.isEmpty() ? "ideal" : both;
    }
}
