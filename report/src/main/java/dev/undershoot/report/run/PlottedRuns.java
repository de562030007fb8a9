package dev.undershoot.report.run;

import dev.undershoot.report.plot.Figures;
import dev.undershoot.report.plot.Labels;
import dev.undershoot.report.plot.Panel;
import dev.undershoot.report.plot.Pen;
import dev.undershoot.report.plot.Thinning;
import dev.undershoot.report.plot.Timeline;
import dev.undershoot.runtime.Signature;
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

    /** Returns how many components a quantity has, if any run holds it. */
    int size(Quantity quantity) {
        List<PlottedRun> holders = with(quantity);
        return holders.isEmpty() ? 0 : holders.get(0).get(quantity).length;
    }

    boolean isZero(Quantity quantity) {
        for (PlottedRun run : shown) {
            for (double[] values : run.get(quantity)) {
                for (double value : values) {
                    if (value != 0) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** Draws one component in every run. */
    Panel draw(Panel panel, Quantity quantity, int component) {
        for (PlottedRun run : with(quantity)) {
            panel.line(run.pen, run.timeline, run.get(quantity)[component]);
        }
        return panel;
    }

    /** Returns a panel for each component of a quantity, which has the given names. */
    List<Panel> panels(Quantity quantity, List<String> names) {
        List<Panel> panels = new ArrayList<>();
        for (int i = 0; i < size(quantity); i++) {
            String label = quantity == Quantity.V ? labels.rate(names.get(i)) : labels.axis(names.get(i));
            panels.add(draw(Panel.overTime(label), quantity, i));
        }
        return panels;
    }
}
