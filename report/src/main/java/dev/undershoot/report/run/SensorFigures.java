package dev.undershoot.report.run;

import dev.undershoot.report.plot.Panel;
import dev.undershoot.report.plot.Pen;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.simulation.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What the controller saw and what it made of that, against the truth. One run is enough to judge a sensor by. */
final class SensorFigures {
    private static final Pen READING = new Pen("reading", Pen.ORANGE, Pen.Stroke.SOLID, "");

    private final PlottedRuns runs;
    private final List<Sensor> sensors;

    SensorFigures(PlottedRuns runs, Hardware hardware) {
        this.runs = runs;
        sensors = hardware.sensors(runs.signature);
    }

    String html() {
        return runs.with(Quantity.READING).stream()
                        .findFirst()
                        .map(this::readings)
                        .orElse("")
                + estimates();
    }

    private String readings(PlottedRun run) {
        Pen truth = new Pen("truth", run.pen.colour(), Pen.Stroke.SOLID, "");
        List<Panel> values = new ArrayList<>();
        List<Panel> errors = new ArrayList<>();
        for (int i = 0; i < sensors.size(); i++) {
            String label = runs.labels.state(sensors.get(i).name());
            double[] reading = run.get(Quantity.READING)[i];
            run.truth(sensors.get(i).name()).ifPresent(actual -> {
                values.add(Panel.overTime(label)
                        .line(READING, run.timeline, reading)
                        .line(truth, run.timeline, actual));
                errors.add(Panel.overTime("error of " + label)
                        .line(READING, run.timeline, Vectors.difference(reading, actual)));
            });
        }
        return runs.figures.figure("Readings", "Against the truth, in the " + run.pen.label() + " run.", values)
                + runs.figures.figure(
                        "Errors of the readings",
                        "The last reading less the truth: rounding, noise, and any motion since it was taken.",
                        errors);
    }

    private String estimates() {
        List<String> states = runs.signature.states();
        List<Panel> panels = new ArrayList<>();
        for (int i = 0; i < runs.size(Quantity.ESTIMATE); i++) {
            Panel panel = Panel.overTime("error of " + runs.labels.state(states.get(i)));
            boolean known = false;
            for (PlottedRun run : runs.with(Quantity.ESTIMATE)) {
                // A plant of another structure need not have every state of the model.
                Optional<double[]> truth = run.truth(states.get(i));
                if (truth.isPresent()) {
                    panel.line(run.pen, run.timeline, Vectors.difference(run.get(Quantity.ESTIMATE)[i], truth.get()));
                    known = true;
                }
            }
            panels.addAll(known ? List.of(panel) : List.of());
        }
        return runs.figures.figure("Errors of the estimate", "The estimator's state less the truth.", panels);
    }
}
