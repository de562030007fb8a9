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

/** The inputs: in each run, split into their two shares, and as the inverse model asks for them. */
final class InputFigures {
    private static final Pen FEEDFORWARD = new Pen("feedforward share", Pen.PURPLE, Pen.Stroke.DASHED, "");
    private static final Pen FEEDBACK = new Pen("feedback share", Pen.ORANGE, Pen.Stroke.SOLID, "");
    private static final int POINTS_PER_INTERVAL = 4;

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
        Double limit = rig.limits().get(input);
        if (limit != null) {
            panel.bounds("limit", List.of(-limit, limit));
        }
    }

    String html() {
        if (rig.inverse().isEmpty() && runs.isZero(Quantity.INPUT)) {
            return inputs.isEmpty() ? "" : Html.paragraph("Every input is zero throughout.");
        }
        List<Panel> panels = runs.panels(Quantity.INPUT, inputs);
        for (int i = 0; i < panels.size(); i++) {
            limit(panels.get(i), rig, inputs.get(i));
        }

        return runs.figures.figure("Inputs", "As commanded, without any disturbance.", panels)
                + runs.figures.figure(
                        "Feedforward and feedback", "The two shares of the combined run's input.", shares())
                + (rig.inverse().isPresent() ? omitted(rig.inverse().get()) : "");
    }

    private List<Panel> shares() {
        List<Panel> panels = new ArrayList<>();
        for (PlottedRun run : runs.with(Quantity.FEEDBACK)) {
            for (int i = 0; i < inputs.size() && run.pen.run().equals(Mode.COMBINED.label()); i++) {
                Pen sum = new Pen("sum", run.pen.colour(), Pen.Stroke.SOLID, "");
                panels.add(Panel.overTime(runs.labels.axis(inputs.get(i)))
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
            panels.add(Panel.overTime(runs.labels.axis(inputs.get(i))).alone().line(pen, timeline, values[i]));
        }
        return runs.figures.figure(
                "The inverse model's input",
                "Over its whole horizon. The runs leave out the shaded pre-actuation, in which an input moves by up to "
                        + Numbers.brief(largest) + ".",
                panels);
    }
}
