package dev.undershoot.report.run;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.report.page.Html;
import dev.undershoot.report.page.Numbers;
import dev.undershoot.report.page.Page;
import dev.undershoot.report.plot.Figures;
import dev.undershoot.report.plot.Labels;
import dev.undershoot.report.run.VerdictBox.Tone;
import dev.undershoot.runtime.robustness.SweepResult;
import dev.undershoot.runtime.robustness.Trial;
import dev.undershoot.runtime.simulation.OutputError;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Puts the page of {@code sweep} or {@code tune} together. */
public final class SweepPage {
    private static final int MOST_LISTED = 10;

    private final SweepResult result;
    private final boolean tuned;
    private final Labels labels;
    private final Map<String, Double> influence;
    private final List<String> parameters;
    private final List<Trial> worstFirst;

    /** Takes whether the sweep is the check of a tuned design, which is then the page's main result. */
    public SweepPage(SweepResult result, Model model, boolean tuned) {
        this.tuned = tuned;
        this.result = result;
        labels = new Labels(model);
        influence = result.influence();
        parameters = Stream.concat(influence.keySet().stream(), result.parameters().stream())
                .distinct()
                .toList();
        worstFirst = result.worstFirst();
    }

    public String html() {
        Figures figures = new Figures();
        Page page = new Page(result.rig().model().signature().name(), tuned ? "Tuned feedback" : "Robustness sweep");
        page.add(verdict().html());
        page.columns(spread(), ranges());
        page.section("Controller", tuned ? ControllerSection.ofTuning(result.rig()) : "");
        page.section("Envelopes", new EnvelopeFigures(result, figures, labels).html());
        page.section("Parameters", new PlantScatter(result, worstFirst, figures, labels).html(parameters));
        page.section(
                "The worst plants",
                worst()
                        + Html.paragraph("To run the worst of all, put " + (tuned ? "the tuned block and " : "")
                                + "this line in the scenario.")
                        + Html.preformatted(result.worstPlantYaml()));
        page.section("Controller", tuned ? "" : ControllerSection.html(result.rig()));
        page.section("Hardware", HardwareTable.html(result.rig(), labels));
        figures.attachTo(page);
        return page.html();
    }

    private VerdictBox verdict() {
        int count = result.trials().size();
        int beyond = result.inFunnel() - result.withinLimits();
        String limits = beyond == 0 ? "" : " Of those that are ok, " + beyond + " passed a limit.";
        List<String> details = new ArrayList<>();
        details.add(
                tuned
                        ? "This is the tuned feedback, checked on plants that it was not tuned on. To use it, put the block below into the scenario."
                        : "");
        details.add(
                result.worst().ok()
                        ? ""
                        : "On the worst plant: " + Text.sentence(result.worst().message()));
        result.notices().forEach(notice -> details.add(Text.sentence(notice)));
        details.add("Each plant went through the " + result.mode().label() + " run."
                + (influence.isEmpty() || parameters.size() == 1
                        ? ""
                        : " The parameter that matters most is " + parameters.get(0) + "."));
        boolean judged = result.mode().hasFeedback() || !result.rig().accuracy().isEmpty();
        Tone tone = Tone.of(
                result.inFunnel() == count, beyond > 0 || !result.notices().isEmpty(), judged);
        return new VerdictBox(tone, Text.sentence(result.headline()) + limits, details);
    }

    private String spread() {
        List<List<String>> rows = new ArrayList<>();
        List<OutputError> largest = result.tracking();
        for (OutputError error : largest.size() <= MOST_LISTED
                ? largest
                : OutputError.worst(largest).stream().toList()) {
            spread(
                    rows,
                    RunTable.peakErrorLabel(labels, result.rig(), error.output()),
                    trial -> trial.tracking().stream()
                            .filter(own -> own.output().equals(error.output()))
                            .mapToDouble(OutputError::peak)
                            .findFirst()
                            .orElse(Double.NaN),
                    peak -> RunTable.cell(new OutputError(error.output(), peak, 0, 0, error.move(), error.accuracy())));
        }
        spread(rows, "Cumulative error", trial -> trial.integralError().orElse(Double.NaN));
        if (largest.size() > 1) {
            spread(
                    rows,
                    "Peak of " + Labels.ERROR_NORM,
                    trial -> trial.peakError().orElse(Double.NaN));
        }
        List<String> inputs = result.rig().model().signature().inputs();
        for (String input : inputs) {
            int index = inputs.indexOf(input);
            if (index < MOST_LISTED || result.rig().limits().containsKey(input)) {
                spread(
                        rows,
                        RunTable.peakInputLabel(labels, result.rig(), input),
                        trial -> trial.peakInput().get(index));
            }
        }
        spread(
                rows,
                RunTable.PEAK_FUNNEL_RATIO,
                trial -> trial.peakFunnelRatio().orElse(Double.NaN));
        return rows.isEmpty()
                ? ""
                : Html.table("numbers", List.of("Plants that kept track", "least", "median", "largest"), rows);
    }

    private void spread(List<List<String>> rows, String label, ToDoubleFunction<Trial> measure) {
        spread(rows, label, measure, Numbers::brief);
    }

    private void spread(
            List<List<String>> rows, String label, ToDoubleFunction<Trial> measure, DoubleFunction<String> cell) {
        double[] values = result.trials().stream()
                .filter(Trial::keptTrack)
                .mapToDouble(measure)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (values.length > 0) {
            double median = (values[values.length / 2] + values[(values.length - 1) / 2]) / 2;
            rows.add(List.of(label, cell.apply(values[0]), cell.apply(median), cell.apply(values[values.length - 1])));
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
                + Html.aside("The influence is the share of the variance in cumulative error that a parameter explains,"
                        + " beyond the stronger ones."
                        + (influence.isEmpty() ? " These plants are too few, or too alike, to tell." : ""));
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
            cells.add(Numbers.brief(trial.integralError()));
            cells.add(Numbers.brief(trial.peakError()));
            rows.add(cells);
        }
        return Html.table("numbers", header, rows);
    }

    private static String result(Trial trial) {
        if (!trial.ok()) {
            return trial.status().phrase() + " at " + Numbers.brief(trial.failedAt()) + " s";
        }
        return trial.acceptable() ? "ok" : "passed the limit of " + String.join(", ", trial.limitsPassed());
    }
}
