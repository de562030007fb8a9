package dev.undershoot.report.run;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.source.Fault;
import dev.undershoot.report.page.Html;
import dev.undershoot.report.page.Page;
import dev.undershoot.report.plot.Figures;
import dev.undershoot.report.plot.Labels;
import dev.undershoot.report.plot.Panel;
import dev.undershoot.report.plot.Pen;
import dev.undershoot.report.plot.ZeroMap;
import dev.undershoot.report.scene.Animation;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Outcome;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.funnel.FunnelDesign;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Trajectory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts the run report together. */
public final class RunPage {
    private RunPage() {}

    public static String html(Outcome outcome, Model model) {
        Rig rig = outcome.rig();
        Figures figures = new Figures();
        Labels labels = new Labels(model);
        Map<Pen, Trajectory> trajectories = new LinkedHashMap<>();
        for (Mode mode : outcome.runs().keySet()) {
            Run run = outcome.run(mode);
            Pen pen = PlottedRun.pen(mode, outcome.runs().size() == 1);
            trajectories.put(pen, run.trajectory());
            if (!run.ok()) {
                figures.failure(pen, run.endTime());
            }
        }
        PlottedRuns runs = new PlottedRuns(figures, labels, rig.model().signature(), trajectories);

        Page page = new Page(model.name(), "Run report");
        page.add(VerdictBox.html(outcome));
        page.columns(
                RunTable.html(outcome, labels) + notices(outcome, model),
                Animation.figure(figures, model, rig, trajectories));
        page.add(figures.toolbar(runs.thinning));
        page.section(runs.size(Quantity.REFERENCE) > 0 ? "Tracking" : "Outputs", new TrackingFigures(runs).html());
        page.section("Inputs", new InputFigures(runs, rig).html());
        page.section(
                "Funnels",
                FunnelFigure.html(
                        runs, outcome.rig().design().map(FunnelDesign::degrees).orElse(List.of())));
        page.section(runs.signature.multiplierCount() > 0 ? "States and constraint forces" : "States", states(runs));
        String where = rig.inverse().isPresent() ? "the reference's start" : "the operating point";
        page.section(
                "Internal dynamics",
                outcome.internalDynamics().isPresent()
                        ? ZeroMap.figure(figures, outcome.internalDynamics().get(), where)
                        : "");
        page.section("Controller", controller(rig));
        figures.attachTo(page);
        return page.html();
    }

    static String controller(Rig rig) {
        return rig.design().isEmpty()
                ? ""
                : Html.paragraph("In a scenario, this block gives the same feedback again.")
                        + Html.preformatted(rig.design().get().yaml());
    }

    private static String notices(Outcome outcome, Model model) {
        StringBuilder items = new StringBuilder();
        for (String notice : outcome.notices()) {
            items.append(Html.element("li", Html.escape(notice)));
        }
        for (Fault warning : model.warnings()) {
            items.append(Html.element("li", Html.escape("In the model, " + warning.cause() + ".")));
        }
        return items.isEmpty() ? "" : Html.element("ul", "notices", items.toString());
    }

    private static String states(PlottedRuns runs) {
        List<String> coordinates = runs.signature.coordinates();
        List<Panel> multipliers = new ArrayList<>();
        List<String> meanings = new ArrayList<>();
        for (Quantity quantity : List.of(Quantity.MU, Quantity.LAMBDA)) {
            boolean rolling = quantity == Quantity.MU;
            List<String> rows = rolling ? runs.signature.velocityConstraints() : runs.signature.constraints();
            for (int i = 0; i < runs.size(quantity); i++) {
                String label = Labels.indexed(rolling ? "μ" : "λ", i + 1);
                multipliers.add(runs.draw(Panel.overTime(label), quantity, i));
                meanings.add(label + " holds " + Html.element("code", Html.escape(rows.get(i))));
            }
        }
        return runs.figures.figure("Coordinates", "", runs.panels(Quantity.Q, coordinates))
                + runs.figures.figure("Velocities", "", runs.panels(Quantity.V, coordinates))
                + runs.figures.figure("Multipliers", String.join("; ", meanings) + ".", multipliers);
    }
}
