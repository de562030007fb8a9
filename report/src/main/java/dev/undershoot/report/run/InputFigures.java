package dev.undershoot.report.run;

import dev.undershoot.report.page.Html;
import dev.undershoot.report.page.Numbers;
import dev.undershoot.report.plot.Panel;
import dev.undershoot.report.plot.Pen;
import dev.undershoot.report.plot.Thinning;
import dev.undershoot.report.plot.Timeline;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.simulation.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The inputs: in each run, split into their two shares, and as the inverse model asks for them. */
final class InputFigures {
    private static final Pen FEEDFORWARD = new Pen("feedforward share", Pen.PURPLE, Pen.Stroke.DASHED, "");
    private static final Pen FEEDBACK = new Pen("feedback share", Pen.ORANGE, Pen.Stroke.SOLID, "");
    private static final int POINTS_PER_INTERVAL = 4;

    /** Clipping that chatters would otherwise add a span for every other row. */
    private static final int MOST_SPANS = 2000;

    private final PlottedRuns runs;
    private final Rig rig;
    private final List<String> inputs;

    InputFigures(PlottedRuns runs, Rig rig) {
        this.runs = runs;
        this.rig = rig;
        inputs = runs.signature.inputs();
    }

    /** Draws an input's limit, if it has one. */
    static void limit(Panel panel, Rig rig, String input) {
        double limit = rig.limits().getOrDefault(input, Double.POSITIVE_INFINITY);
        panel.bounds("limit", -limit, limit);
    }

    /** Returns a panel for each input, with its limit and where it was clipped. */
    List<Panel> panels() {
        List<Panel> panels = runs.panels(Quantity.INPUT);
        for (int i = 0; i < panels.size(); i++) {
            String input = inputs.get(i);
            limit(panels.get(i), rig, input);
            double most = rig.hardware()
                    .map(hardware -> hardware.actuator(input).limit())
                    .orElse(Double.POSITIVE_INFINITY);
            // Only a run has readings; the inverse model's input is never clipped.
            for (PlottedRun run : runs.with(Quantity.READING)) {
                Pen pen = new Pen("clipped", Pen.VERMILION, Pen.Stroke.BAND, run.pen.run());
                panels.get(i).shade(pen, spansAt(most, run.times, run.get(Quantity.INPUT)[i]));
            }
        }
        return panels;
    }

    private static List<double[]> spansAt(double limit, double[] times, double[] values) {
        double leastGap = (times[times.length - 1] - times[0]) / MOST_SPANS;
        List<double[]> spans = new ArrayList<>();
        for (int row = 0; row < times.length; row++) {
            if (Math.abs(values[row]) >= limit) {
                if (spans.isEmpty() || times[row] - spans.get(spans.size() - 1)[1] > leastGap) {
                    spans.add(new double[] {times[row], 0});
                }
                spans.get(spans.size() - 1)[1] = times[Math.min(row + 1, times.length - 1)];
            }
        }
        return spans;
    }

    String html() {
        if (rig.inverse().isEmpty()
                && IntStream.range(0, inputs.size()).allMatch(i -> runs.peak(Quantity.INPUT, i) == 0)) {
            return inputs.isEmpty() ? "" : Html.paragraph("Every input is zero throughout.");
        }
        String caption = rig.hardware().isPresent()
                ? "As commanded and clipped, before any delay, lag or disturbance."
                : "As commanded, without any disturbance.";
        String split = "The two shares of the combined run's input."
                + (rig.hardware().isPresent() ? " Only their sum is clipped." : "");
        return runs.figures.figure("Inputs", caption, panels())
                + runs.figures.figure("Feedforward and feedback", split, shares())
                + (rig.inverse().isPresent() ? omitted(rig.inverse().get()) : "");
    }

    private List<Panel> shares() {
        List<Panel> panels = new ArrayList<>();
        for (PlottedRun run : runs.with(Quantity.FEEDBACK)) {
            for (int i = 0; i < inputs.size() && run.pen.run().equals(Mode.COMBINED.label()); i++) {
                Pen sum = new Pen("sum", run.pen.colour(), Pen.Stroke.SOLID, "");
                panels.add(Panel.overTime(runs.labels.input(inputs.get(i)))
                        .line(sum, run.timeline, run.get(Quantity.INPUT)[i])
                        .line(FEEDFORWARD, run.timeline, run.get(Quantity.FEEDFORWARD)[i])
                        .line(FEEDBACK, run.timeline, run.get(Quantity.FEEDBACK)[i]));
            }
        }
        return panels;
    }

    /** Shows the pre-actuation that runs which start at 0 leave out. */
    private String omitted(Inverse inverse) {
        double[] mesh = inverse.mesh();
        double largest = 0;
        for (double change : inverse.preactuation()) {
            largest = Math.max(largest, change);
        }
        if (inverse.start() < 0 || mesh[0] >= 0 || largest == 0) {
            return "";
        }
        // The mesh is fine where the input is lively, so points tied to it miss no peak.
        double[] times = new double[POINTS_PER_INTERVAL * (mesh.length - 1) + 1];
        double[][] values = new double[inputs.size()][times.length];
        double[] u = new double[inputs.size()];
        for (int row = 0; row < times.length; row++) {
            int edge = Math.min(row / POINTS_PER_INTERVAL, mesh.length - 2);
            times[row] = mesh[edge] + (mesh[edge + 1] - mesh[edge]) * ((double) row / POINTS_PER_INTERVAL - edge);
            inverse.input(times[row], u);
            for (int i = 0; i < u.length; i++) {
                values[i][row] = u[i];
            }
        }
        Timeline timeline = new Timeline(runs.figures.columns(), Thinning.of(times.length, 8 * u.length), times);
        Pen pen = new Pen("inverse model", Pen.PURPLE, Pen.Stroke.SOLID, "");
        List<Panel> panels = new ArrayList<>();
        for (int i = 0; i < u.length; i++) {
            panels.add(Panel.overTime(runs.labels.input(inputs.get(i))).alone().line(pen, timeline, values[i]));
        }
        return runs.figures.figure(
                "The inverse model's input",
                "Over its whole horizon. The runs leave out the shaded pre-actuation, in which an input moves by up to "
                        + Numbers.brief(largest) + ".",
                panels);
    }
}
