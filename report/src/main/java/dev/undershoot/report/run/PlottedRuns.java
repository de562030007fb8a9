package dev.undershoot.report.run;

import dev.undershoot.report.plot.Figures;
import dev.undershoot.report.plot.Labels;
import dev.undershoot.report.plot.Panel;
import dev.undershoot.report.plot.Pen;
import dev.undershoot.report.plot.Thinning;
import dev.undershoot.report.plot.Timeline;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Trajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The runs of one page, and what their figures share. */
final class PlottedRuns {
    final Figures figures;
    final Labels labels;
    final Signature signature;
    final Thinning thinning;
    private final List<PlottedRun> shown = new ArrayList<>();

    PlottedRuns(Figures figures, Labels labels, Signature signature, Map<Pen, Trajectory> trajectories) {
        this.figures = figures;
        this.labels = labels;
        this.signature = signature;
        int rows = 0;
        int series = 0;
        for (Trajectory trajectory : trajectories.values()) {
            rows = Math.max(rows, trajectory.times().length);
            for (Quantity quantity : Quantity.values()) {
                series += trajectory.names(quantity).size();
            }
        }
        thinning = Thinning.of(rows, series);
        for (Map.Entry<Pen, Trajectory> run : trajectories.entrySet()) {
            double[] times = run.getValue().times();
            if (times.length > 0) {
                shown.add(
                        new PlottedRun(run.getKey(), run.getValue(), new Timeline(figures.columns(), thinning, times)));
            }
        }
    }

    /** Returns the runs that hold a quantity. */
    List<PlottedRun> with(Quantity quantity) {
        List<PlottedRun> holders = new ArrayList<>();
        for (PlottedRun run : shown) {
            if (run.has(quantity)) {
                holders.add(run);
            }
        }
        return holders;
    }

    /** Returns the longest run that holds a quantity, which is the same in all, or an empty list. */
    List<PlottedRun> longestWith(Quantity quantity) {
        List<PlottedRun> longest = List.of();
        for (PlottedRun run : with(quantity)) {
            longest = longest.isEmpty() || run.times.length > longest.get(0).times.length ? List.of(run) : longest;
        }
        return longest;
    }

    /** Returns the names of a quantity's components, if any run holds it. */
    List<String> names(Quantity quantity) {
        List<PlottedRun> holders = with(quantity);
        return holders.isEmpty() ? List.of() : holders.get(0).names(quantity);
    }

    int size(Quantity quantity) {
        return names(quantity).size();
    }

    /** Returns a component's largest magnitude in any run. */
    double peak(Quantity quantity, int component) {
        return with(quantity).stream()
                .mapToDouble(run -> Vectors.largest(run.get(quantity)[component]))
                .max()
                .orElse(0);
    }

    /** Draws one component in every run. */
    Panel draw(Panel panel, Quantity quantity, int component) {
        for (PlottedRun run : with(quantity)) {
            panel.line(run.pen, run.timeline, run.get(quantity)[component]);
        }
        return panel;
    }

    /** Returns a panel for each component of a quantity. */
    List<Panel> panels(Quantity quantity) {
        List<Panel> panels = new ArrayList<>();
        for (String name : names(quantity)) {
            String label = quantity == Quantity.INPUT ? labels.input(name) : labels.state(name);
            panels.add(draw(Panel.overTime(label), quantity, panels.size()));
        }
        return panels;
    }

    /** Returns those panels with the reference drawn in. */
    List<Panel> against(Quantity actual, Quantity wanted) {
        List<Panel> panels = panels(actual);
        for (PlottedRun run : longestWith(wanted)) {
            for (int i = 0; i < panels.size(); i++) {
                panels.get(i).line(Pen.REFERENCE, run.timeline, run.get(wanted)[i]);
            }
        }
        return panels;
    }
}
