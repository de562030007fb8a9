package dev.undershoot.report.run;

import dev.undershoot.report.plot.Figures;
import dev.undershoot.report.plot.Labels;
import dev.undershoot.report.plot.Panel;
import dev.undershoot.report.plot.Pen;
import dev.undershoot.runtime.robustness.SweepResult;
import dev.undershoot.runtime.robustness.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One mark for each plant of a sweep. */
final class PlantScatter {
    private static final int MOST_MARKS = 1000;
    private static final List<Pen> PENS = List.of(
            new Pen("ok", Pen.BLUE, Pen.Stroke.DOT, ""),
            new Pen("ok, but passed a limit", Pen.ORANGE, Pen.Stroke.RING, ""),
            new Pen("missed its accuracy", Pen.PURPLE, Pen.Stroke.RING, ""),
            new Pen("failed", Pen.VERMILION, Pen.Stroke.CROSS, ""));

    private final Figures figures;
    private final Labels labels;
    private final List<Trial> trials;
    private final String selection;

    /** Of very many plants the worst are kept, and then the first, which fill the ranges evenly. */
    PlantScatter(SweepResult result, List<Trial> worstFirst, Figures figures, Labels labels) {
        this.figures = figures;
        this.labels = labels;
        boolean all = worstFirst.size() <= 2 * MOST_MARKS;
        trials = new ArrayList<>(all ? result.trials() : result.trials().subList(0, MOST_MARKS));
        trials.addAll(all ? List.of() : worstFirst.subList(0, MOST_MARKS / 10));
        selection = all ? "" : " Shown are the first " + MOST_MARKS + " and the worst " + MOST_MARKS / 10 + ".";
    }

    /** Takes the parameters with the most influential first. */
    String html(List<String> parameters) {
        List<Panel> errors = new ArrayList<>();
        if (trials.stream().anyMatch(trial -> Double.isFinite(error(trial)))) {
            for (String parameter : parameters) {
                errors.add(panel(parameter, "cumulative error", PlantScatter::error));
            }
        }
        List<Panel> map = parameters.size() < 2
                ? List.of(panel(parameters.get(0), "time of the failure, or end [s]", Trial::failedAt))
                : List.of(panel(parameters.get(0), labels.name(parameters.get(1)), value(parameters.get(1))));
        return figures.figure(
                        "Cumulative error against each parameter",
                        "A mark for each plant that kept track." + selection,
                        errors)
                + figures.figure(
                        "Result of each plant",
                        (parameters.size() > 2 ? "Over the first two of " + parameters.size() + " parameters." : "")
                                + selection,
                        map);
    }

    private Panel panel(String parameter, String label, ToDoubleFunction<Trial> height) {
        Panel panel = Panel.plane(labels.name(parameter), label);
        for (Pen pen : PENS) {
            List<Trial> own = trials.stream()
                    .filter(trial ->
                            pen.equals(PENS.get(trial.acceptable() ? 0 : trial.ok() ? 1 : trial.keptTrack() ? 2 : 3)))
                    .filter(trial -> Double.isFinite(height.applyAsDouble(trial)))
                    .toList();
            panel.marks(
                    pen,
                    figures.columns(),
                    own.stream().mapToDouble(value(parameter)).toArray(),
                    own.stream().mapToDouble(height).toArray());
        }
        return panel;
    }

    /** A plant that lost track may have reached its end, but its error would dwarf all others. */
    private static double error(Trial trial) {
        return trial.keptTrack() ? trial.integralError().orElse(Double.NaN) : Double.NaN;
    }

    private static ToDoubleFunction<Trial> value(String parameter) {
        return trial -> trial.parameters().getOrDefault(parameter, Double.NaN);
    }
}
