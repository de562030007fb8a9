package dev.undershoot.report.run;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.report.page.Html;
import dev.undershoot.report.page.Numbers;
import dev.undershoot.report.page.Page;
import dev.undershoot.report.plot.Figures;
import dev.undershoot.report.plot.Labels;
import dev.undershoot.runtime.robustness.SweepResult;
import dev.undershoot.runtime.robustness.Trial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Puts the sweep's page together. */
public final class SweepPage {
    private static final int MOST_LISTED = 10;

    private final SweepResult result;
    private final Labels labels;
    private final Map<String, Double> influence;
    private final List<String> parameters;
    private final List<Trial> worstFirst;

    public SweepPage(SweepResult result, Model model) {
        this.result = result;
        labels = new Labels(model);
        influence = result.influence();
        parameters = Stream.concat(influence.keySet().stream(), result.parameters().stream())
                .distinct()
                .toList();
        worstFirst = result.trials().stream()
                .sorted(Comparator.comparing(Trial::ok)
                        .thenComparingDouble(Trial::endTime)
                        .thenComparing(Trial::acceptable)
                        .thenComparingDouble(trial -> -trial.integralError().orElse(0)))
                .toList();
    }

    public String html() {
        Figures figures = new Figures();
        Page page = new Page(result.rig().model().signature().name(), "Robustness sweep");
        page.add(verdict());
        page.columns(spread(), ranges());
        page.section("Envelopes", new EnvelopeFigures(result, figures, labels).html());
        page.section("Parameters", new PlantScatter(result, worstFirst, figures, labels).html(parameters));
        page.section(
                "The worst plants",
                worst()
                        + Html.paragraph("To run the worst of all, put this line in the scenario.")
                        + Html.preformatted(result.worstPlantYaml()));
        page.section("Controller", RunPage.controller(result.rig()));
        figures.attachTo(page);
        return page.html();
    }

    private String verdict() {
        int count = result.trials().size();
        String survived = result.mode().hasFeedback() ? "stayed in the funnel" : "reached the end";
        String limits =
                result.rig().limits().isEmpty() ? "" : ", and " + result.withinLimits() + " of them within the limits";
        String tone = result.inFunnel() < count ? "bad" : result.withinLimits() < count ? "doubtful" : "good";
        String strongest = influence.isEmpty() || parameters.size() == 1
                ? ""
                : " The parameter that matters most is " + parameters.get(0) + ".";
        return VerdictBox.box(
                tone,
                result.inFunnel() + " of " + Wording.count(count, "plant") + " " + survived + limits + ".",
                List.of(
                        result.worst().ok()
                                ? ""
                                : "The first to fail: " + result.worst().message(),
                        "Each plant went through the " + result.mode().label() + " run." + strongest));
    }

    private String spread() {
        List<List<String>> rows = new ArrayList<>();
        spread(rows, "Cumulative error", trial -> trial.integralError().orElse(Double.NaN));
        spread(rows, "Peak of " + Labels.ERROR_NORM, trial -> trial.peakError().orElse(Double.NaN));
        List<String> inputs = result.rig().model().signature().inputs();
        for (String input : inputs) {
            Double limit = result.rig().limits().get(input);
            int index = inputs.indexOf(input);
            if (index < MOST_LISTED || limit != null) {
                String bound = limit == null ? "" : ", limit " + Numbers.brief(limit);
                spread(
                        rows,
                        "Peak of " + labels.axis(input) + bound,
                        trial -> trial.peakInput().get(index));
            }
        }
        spread(
                rows,
                "Peak of " + Labels.FUNNEL_RATIO,
                trial -> trial.peakFunnelRatio().orElse(Double.NaN));
        return rows.isEmpty()
                ? ""
                : Html.table("numbers", List.of("Runs that reached their end", "least", "median", "most"), rows);
    }

    private void spread(List<List<String>> rows, String label, ToDoubleFunction<Trial> measure) {
        double[] values = result.trials().stream()
                .filter(Trial::ok)
                .mapToDouble(measure)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (values.length > 0) {
            double median = (values[values.length / 2] + values[(values.length - 1) / 2]) / 2;
            rows.add(List.of(
                    label, Numbers.brief(values[0]), Numbers.brief(median), Numbers.brief(values[values.length - 1])));
        }
    }

    private String ranges() {
        List<List<String>> rows = new ArrayList<>();
        for (String parameter : parameters) {
            DoubleSummaryStatistics range = result.trials().stream()
                    .mapToDouble(trial -> trial.parameters().getOrDefault(parameter, Double.NaN))
                    .summaryStatistics();
            Double share = influence.get(parameter);
            rows.add(List.of(
                    labels.name(parameter),
                    Numbers.brief(range.getMin()),
                    Numbers.brief(range.getMax()),
                    share == null ? "–" : bar(share)));
        }
        return Html.table("numbers", List.of("Parameter", "from", "to", "influence"), rows)
                + Html.element(
                        "p",
                        "aside",
                        "The influence is the share of the spread in cumulative error that a parameter explains by"
                                + " itself.");
    }

    private static String bar(double share) {
        return Numbers.percent(share) + "<span class=\"bar\"><i style=\"width:" + Math.round(100 * share)
                + "%\"></i></span>";
    }

    private String worst() {
        List<String> shown = parameters.subList(0, Math.min(parameters.size(), MOST_LISTED));
        List<String> header = new ArrayList<>(List.of("Result"));
        shown.forEach(parameter -> header.add(labels.name(parameter)));
        header.addAll(List.of("Cumulative error", "Peak error"));
        List<List<String>> rows = new ArrayList<>();
        for (Trial trial : worstFirst.subList(0, Math.min(worstFirst.size(), MOST_LISTED))) {
            List<String> cells = new ArrayList<>(List.of(Html.escape(result(trial))));
            shown.forEach(name -> cells.add(Numbers.brief(trial.parameters().getOrDefault(name, Double.NaN))));
            Stream.of(trial.integralError(), trial.peakError())
                    .forEach(value -> cells.add(value.isPresent() ? Numbers.brief(value.getAsDouble()) : "–"));
            rows.add(cells);
        }
        return Html.table("numbers", header, rows);
    }

    private static String result(Trial trial) {
        if (!trial.ok()) {
            return VerdictBox.ending(trial.status()) + " at " + Numbers.brief(trial.endTime()) + " s";
        }
        return trial.acceptable() ? "ok" : "passed the limit of " + String.join(", ", trial.limitsPassed());
    }
}
