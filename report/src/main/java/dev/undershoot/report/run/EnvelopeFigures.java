package dev.undershoot.report.run;

import dev.undershoot.report.plot.Figures;
import dev.undershoot.report.plot.Labels;
import dev.undershoot.report.plot.Panel;
import dev.undershoot.report.plot.Pen;
import dev.undershoot.report.plot.Thinning;
import dev.undershoot.report.plot.Timeline;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.robustness.Envelope;
import dev.undershoot.runtime.robustness.SweepResult;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Trajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The bands in which all plants of a sweep stayed, with the worst plant and the scenario's own drawn in. */
final class EnvelopeFigures {
    private static final Pen ALL = new Pen("all plants", Pen.BLUE, Pen.Stroke.BAND, "");

    private final SweepResult result;
    private final Figures figures;
    private final Labels labels;
    private final Signature signature;
    private final Thinning thinning;
    private final List<PlottedRun> examples = new ArrayList<>();

    EnvelopeFigures(SweepResult result, Figures figures, Labels labels) {
        this.result = result;
        this.figures = figures;
        this.labels = labels;
        signature = result.rig().model().signature();
        thinning = Thinning.of(
                result.envelope().times().length,
                4 * (signature.inputs().size() + signature.outputs().size()));
        example("the scenario's plant", Pen.BLUE, Map.of());
        example("worst plant", Pen.VERMILION, result.worst().parameters());
    }

    String html() {
        Envelope envelope = result.envelope();
        if (envelope.times().length == 0) {
            return "";
        }
        Timeline timeline = new Timeline(figures.columns(), thinning, envelope.times());
        List<Panel> errors = bands(envelope.errors(), timeline, true);
        List<Panel> inputs = bands(envelope.inputs(), timeline, false);
        for (PlottedRun run : examples) {
            for (int i = 0; i < errors.size(); i++) {
                errors.get(i).line(run.pen, run.timeline, run.error(i));
            }
            for (int i = 0; i < inputs.size(); i++) {
                inputs.get(i).line(run.pen, run.timeline, run.get(Quantity.INPUT)[i]);
            }
        }
        for (int i = 0; i < inputs.size(); i++) {
            InputFigures.limit(inputs.get(i), result.rig(), signature.inputs().get(i));
        }
        String caption = "The lowest and the highest value over all plants, each for as long as its run lasted.";
        return figures.toolbar(thinning)
                + figures.figure("Envelope of the tracking errors", caption, errors)
                + figures.figure("Envelope of the inputs", caption, inputs);
    }

    private List<Panel> bands(Envelope.Band band, Timeline timeline, boolean errors) {
        double[][] low = band.low();
        double[][] high = band.high();
        List<Panel> panels = new ArrayList<>();
        for (int i = 0; i < low.length; i++) {
            Panel panel = errors
                    ? TrackingFigures.errorPanel(
                            labels, signature.outputs().get(i), result.rig().accuracy())
                    : Panel.overTime(labels.input(signature.inputs().get(i)));
            panels.add(panel.band(ALL, timeline, low[i], high[i]));
        }
        return panels;
    }

    private void example(String label, String colour, Map<String, Double> parameters) {
        rerun(parameters)
                .filter(run -> run.times().length > 0)
                .ifPresent(run -> examples.add(new PlottedRun(
                        new Pen(label, colour, Pen.Stroke.SOLID, ""),
                        run,
                        new Timeline(figures.columns(), thinning, run.times()))));
    }

    /** A sweep keeps no trajectories. A plant that cannot be set up has none, and the page lists it as failed. */
    private Optional<Trajectory> rerun(Map<String, Double> parameters) {
        Rig rig = result.rig();
        try {
            Mechanism plant = rig.plant().with(parameters);
            return Optional.of(rig.run(result.mode(), plant).trajectory());
        } catch (NoSolutionException | SetupException cannotStart) {
            return Optional.empty();
        }
    }
}
