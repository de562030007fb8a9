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
import java.util.List;
import java.util.stream.IntStream;

/** Puts the page of {@code learn} together. */
public final class LearningPage {
    private static final List<String> COLOURS = List.of(Pen.VERMILION, Pen.ORANGE, Pen.BLUE);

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
        List<MotionLog> all = result.trials().stream()
                .map(LearningTrial::errors)
                .filter(errors -> !errors.names().isEmpty())
                .toList();
        if (all.isEmpty()) {
            return "";
        }
        List<MotionLog> shown = IntStream.of(0, 1, all.size() - 1)
                .filter(index -> index < all.size())
                .distinct()
                .mapToObj(all::get)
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
        return figures.toolbar(thinning)
                + figures.figure("Tracking errors", "As the sensors show them, less their noise.", panels);
    }

    private String table() {
        List<List<String>> rows = new ArrayList<>();
        for (LearningTrial trial : result.trials()) {
            rows.add(List.of(
                    Html.escape(trial.errors().name()),
                    number(trial.run()
                            .map(run -> run.peakError().orElse(Double.NaN))
                            .orElse(Double.NaN)),
                    number(trial.peakError()),
                    number(100 * trial.share())));
        }
        List<String> header = List.of("", "True peak error", "Measured peak error", "Root mean square, % of the move");
        return Html.table("numbers", header, rows);
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Numbers.brief(value) : "–";
    }
}
