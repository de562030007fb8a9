package dev.undershoot.report.run;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.source.Fault;
import dev.undershoot.report.page.Html;
import dev.undershoot.report.page.Page;
import dev.undershoot.report.plot.Figures;
import dev.undershoot.report.plot.Labels;
import dev.undershoot.report.plot.Pen;
import dev.undershoot.report.plot.ZeroMap;
import dev.undershoot.report.scene.Animation;
import dev.undershoot.runtime.experiment.Outcome;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Trajectory;
import dev.undershoot.runtime.text.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Puts the run report together. */
public final class RunPage {
    private final Outcome outcome;
    private final Rig rig;
    private final Model model;
    private final Optional<Model> plant;
    private final Labels labels;
    private final Figures figures = new Figures();
    private final Map<Pen, Trajectory> trajectories = new LinkedHashMap<>();
    private final Optional<FailureSection> failure;

    /** Takes the descriptions of the model and, if it is known, of the simulated plant. */
    public RunPage(Outcome outcome, Model model, Optional<Model> plant) {
        this.outcome = outcome;
        this.model = model;
        this.plant = plant;
        rig = outcome.rig();
        labels = new Labels(model);
        failure = outcome.failure().map(cause -> new FailureSection(outcome, cause));
        failure.ifPresent(section -> section.mark(figures));
        outcome.runs().forEach((mode, run) -> {
            Pen pen = PlottedRun.pen(mode, outcome.runs().size() == 1);
            trajectories.put(pen, run.trajectory());
            if (!run.ok()) {
                figures.failure(pen, run.failedAt());
            }
        });
    }

    public String html() {
        PlottedRuns runs = new PlottedRuns(figures, labels, rig.model().signature(), trajectories);
        Map<Pen, Trajectory> planned = failure.map(FailureSection::motion).orElse(Map.of());
        PlottedRuns plan = new PlottedRuns(figures, labels, rig.model().signature(), planned);
        Page page = new Page(model.name(), "Run report");
        page.add(RunVerdict.of(outcome).html());
        page.columns(
                failure.map(FailureSection::steps).orElse("") + RunTable.html(outcome, labels) + notices(),
                planned.isEmpty()
                        ? Animation.ofRuns(figures, plant, rig, trajectories)
                        : Animation.ofModel(figures, model, rig, planned));
        if (!trajectories.isEmpty() || !planned.isEmpty()) {
            page.add(figures.toolbar(plan.thinning.bucket() > runs.thinning.bucket() ? plan.thinning : runs.thinning));
        }
        failure.ifPresent(section -> page.section("How far it came", section.figures(plan)));
        if (!trajectories.isEmpty()) {
            addRuns(page, runs);
        }
        String where =
                rig.inverse().isPresent() || failure.isPresent() ? "the reference's start" : "the operating point";
        outcome.internalDynamics()
                .ifPresent(internal -> page.section("Internal dynamics", ZeroMap.figure(figures, internal, where)));
        page.section("Controller", ControllerSection.html(rig));
        page.section("Hardware", HardwareTable.html(rig, labels));
        figures.attachTo(page);
        return page.html();
    }

    private void addRuns(Page page, PlottedRuns runs) {
        page.section(
                runs.size(Quantity.REFERENCE) > 0 ? "Tracking" : "Outputs",
                new TrackingFigures(runs, rig.accuracy()).html());
        page.section("Inputs", new InputFigures(runs, rig).html());
        rig.hardware().ifPresent(hardware -> page.section("Sensors", new SensorFigures(runs, hardware).html()));
        ControllerSection.funnels(rig)
                .ifPresent(design -> page.section("Funnels", FunnelFigure.html(runs, design.degrees())));
        boolean forces = rig.plant().signature().multiplierCount() + runs.size(Quantity.REACTION) > 0;
        page.section(forces ? "States and constraint forces" : "States", new StateFigures(runs, rig.plant()).html());
    }

    /** The grave ones stand in the verdict. */
    private String notices() {
        List<String> inVerdict = RunVerdict.graveNotices(outcome);
        StringBuilder items = new StringBuilder();
        for (String notice : outcome.notices()) {
            items.append(inVerdict.contains(notice) ? "" : Html.element("li", Html.escape(Text.sentence(notice))));
        }
        for (Fault warning : model.warnings()) {
            items.append(Html.element("li", Html.escape("In the model, " + warning.cause() + ".")));
        }
        return items.isEmpty() ? "" : Html.element("ul", "notices", items.toString());
    }
}
