package dev.undershoot.report.run;

import dev.undershoot.report.plot.Labels;
import dev.undershoot.report.plot.Panel;
import dev.undershoot.report.plot.Pen;
import dev.undershoot.runtime.simulation.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The outputs against their reference, the errors and the path. */
final class TrackingFigures {
    private static final int MOST_PATH_DIMENSIONS = 3;

    private final PlottedRuns runs;
    private final Map<String, Double> accuracy;

    TrackingFigures(PlottedRuns runs, Map<String, Double> accuracy) {
        this.runs = runs;
        this.accuracy = accuracy;
    }

    /** Starts the panel of an output's error, with its accuracy if it has one. */
    static Panel errorPanel(Labels labels, String output, Map<String, Double> accuracy) {
        double most = accuracy.getOrDefault(output, Double.POSITIVE_INFINITY);
        return Panel.overTime(labels.error(output)).bounds("accuracy", -most, most);
    }

    String html() {
        boolean tracking = runs.size(Quantity.REFERENCE) > 0;
        String against = tracking ? "Against their reference." : "Over time.";
        List<Panel> task = runs.against(Quantity.TASK, Quantity.TASK_REFERENCE);
        task.addAll(norm("error in the task space", Quantity.TASK, Quantity.TASK_REFERENCE));
        return runs.figures.figure("Outputs", against, runs.against(Quantity.OUTPUT, Quantity.REFERENCE))
                + runs.figures.figure("Tracking errors", "Each output less its reference.", errors())
                + runs.figures.figure(
                        "Size of the error",
                        "On a logarithmic scale. The cumulative error is its integral from 0 to the end.",
                        norm(Labels.ERROR_NORM, Quantity.OUTPUT, Quantity.REFERENCE))
                + path()
                + runs.figures.figure("Task coordinates", against, task);
    }

    /** Returns the path in the task space or, without one, among a few outputs. */
    private String path() {
        boolean task = runs.size(Quantity.TASK) >= 2;
        Quantity actual = task ? Quantity.TASK : Quantity.OUTPUT;
        List<String> names = task ? runs.signature.taskSpace() : runs.signature.outputs();
        int count = task || runs.size(actual) <= MOST_PATH_DIMENSIONS ? runs.size(actual) : 0;
        List<Panel> panels = new ArrayList<>();
        for (int y = 1; y < Math.min(count, MOST_PATH_DIMENSIONS); y++) {
            for (int x = 0; x < y; x++) {
                Panel panel = Panel.plane(runs.labels.axis(names.get(x)), runs.labels.axis(names.get(y)));
                for (PlottedRun run : runs.with(actual)) {
                    curve(panel, run.pen, run, run.get(actual), x, y);
                }
                Quantity wanted = task ? Quantity.TASK_REFERENCE : Quantity.REFERENCE;
                for (PlottedRun run : runs.longestWith(wanted)) {
                    curve(panel, Pen.REFERENCE, run, run.get(wanted), x, y);
                }
                panels.add(task || runs.labels.comparable(names.get(x), names.get(y)) ? panel.isometric() : panel);
            }
        }
        return runs.figures.figure(
                task ? "Path in the task space" : "Path of the outputs", "A square marks the start.", panels);
    }

    private void curve(Panel panel, Pen pen, PlottedRun run, double[][] values, int x, int y) {
        panel.curve(pen, runs.figures.columns(), runs.thinning, run.times, values[x], values[y]);
    }

    private List<Panel> errors() {
        List<Panel> panels = new ArrayList<>();
        for (int i = 0; i < runs.size(Quantity.REFERENCE); i++) {
            Panel panel = errorPanel(runs.labels, runs.signature.outputs().get(i), accuracy);
            for (PlottedRun run : runs.with(Quantity.REFERENCE)) {
                panel.line(run.pen, run.timeline, run.error(i));
            }
            panels.add(panel);
        }
        return panels;
    }

    private List<Panel> norm(String label, Quantity actual, Quantity wanted) {
        Panel panel = Panel.overTime(label).logarithmic();
        for (PlottedRun run : runs.with(wanted)) {
            panel.line(run.pen, run.timeline, run.distance(actual, wanted));
        }
        return runs.size(wanted) > 0 ? List.of(panel) : List.of();
    }
}
