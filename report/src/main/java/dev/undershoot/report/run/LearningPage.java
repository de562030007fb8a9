package dev.undershoot.report.run;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.report.page.Html;
import dev.undershoot.report.page.Numbers;
import dev.undershoot.report.page.Page;
import dev.undershoot.report.plot.Figures;
import dev.undershoot.report.plot.Labels;
import dev.undershoot.report.plot.Panel;
import dev.undershoot.report.plot.Pen;
import dev.undershoot.report.plot.Thinning;
import dev.undershoot.report.plot.Timeline;
import dev.undershoot.runtime.identification.MotionLog;
import dev.undershoot.runtime.learning.LearningResult;
import dev.undershoot.runtime.learning.LearningTrial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Puts the page of {@code learn} together. */
public final class LearningPage {
    private static final List<String> COLOURS = List.of(Pen.VERMILION, Pen.BLUE, Pen.ORANGE);

    private final LearningResult result;
    private final String name;
    private final Labels labels;
    private final Figures figures = new Figures();

    public LearningPage(LearningResult result, Model model) {
        this.result = result;
        name = model.name();
        labels = new Labels(model);
    }

    public String html() {
        Page page = new Page(name, "Learning");
        VerdictBox.Tone tone = VerdictBox.Tone.of(
                !result.stopped(), !result.notices().isEmpty(), result.trials().size() > 1);
        page.add(new VerdictBox(tone, result.headline(), result.notices()).html());
        page.section("Errors", errors());
        page.section("Trials", table());
        figures.attachTo(page);
        return page.html();
    }

    private String errors() {
        List<LearningTrial> measured = result.trials().stream()
                .filter(trial -> !trial.errors().names().isEmpty())
                .toList();
        if (measured.isEmpty()) {
            return "";
        }
        LearningTrial best = Collections.min(measured, Comparator.comparingDouble(LearningTrial::share));
        List<MotionLog> shown = Stream.of(measured.get(0), best, measured.get(measured.size() - 1))
                .distinct()
                .map(LearningTrial::errors)
                .toList();
        List<String> outputs = shown.get(0).names();
        Thinning thinning = Thinning.of(shown.get(0).times().length, shown.size() * outputs.size());
        List<Panel> panels =
                outputs.stream().map(labels::error).map(Panel::overTime).toList();
        for (int k = 0; k < shown.size(); k++) {
            MotionLog errors = shown.get(k);
            Timeline timeline = new Timeline(figures.columns(), thinning, errors.times());
            Pen pen = new Pen(errors.name(), COLOURS.get(k), Pen.Stroke.SOLID, "");
            for (int i = 0; i < panels.size(); i++) {
                panels.get(i).line(pen, timeline, errors.column(outputs.get(i)));
            }
        }
        String which = shown.size() < measured.size()
                ? " Trials other than the first, the best and the last are left out."
                : "";
        return figures.toolbar(thinning)
                + figures.figure("Tracking errors", "As the sensors show them, less their noise." + which, panels);
    }

    private String table() {
        boolean simulated = result.trials().get(0).run().isPresent();
        List<String> header =
                new ArrayList<>(List.of("Trial", "Measured peak error", "Root mean square, % of the move"));
        header.addAll(simulated ? List.of("True peak error", "Status") : List.of());
        List<List<String>> rows = new ArrayList<>();
        for (LearningTrial trial : result.trials()) {
            List<String> cells = new ArrayList<>(List.of(
                    Html.escape(trial.errors().name()),
                    Numbers.brief(OptionalDouble.of(trial.peakError())),
                    Numbers.brief(OptionalDouble.of(100 * trial.share()))));
            trial.run().ifPresent(run -> cells.addAll(List.of(Numbers.brief(run.peakError()), RunTable.status(run))));
            rows.add(cells);
        }
        return Html.table("numbers", header, rows)
                + Html.aside("A correction is a table over time that is added to the commands, to cancel the error that"
                        + " repeats. Trials are compared by the root mean square of their measured error."
                        + (simulated ? " These were simulated, so the correction fits the simulated plant only." : ""));
    }
}
