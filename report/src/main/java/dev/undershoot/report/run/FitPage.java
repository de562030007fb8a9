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
import dev.undershoot.runtime.identification.Estimate;
import dev.undershoot.runtime.identification.ParameterFit;
import dev.undershoot.runtime.identification.Validation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Puts the page of {@code identify} together. */
public final class FitPage {
    private static final Pen MEASURED = new Pen("measured", Pen.GREY, Pen.Stroke.SOLID, "");
    private static final Pen SIMULATED = new Pen("simulated", Pen.BLUE, Pen.Stroke.DASHED, "");
    private static final Pen RESIDUAL = new Pen("measured − simulated", Pen.VERMILION, Pen.Stroke.SOLID, "");
    private static final Pen HELD_OUT = new Pen("held out", Pen.GREEN, Pen.Stroke.BAND, "");

    private final ParameterFit fit;
    private final Labels labels;
    private final Figures figures = new Figures();
    private final Thinning thinning;

    public FitPage(ParameterFit fit, Model model) {
        this.fit = fit;
        labels = new Labels(model);
        List<Validation.Trace> traces = fit.validation().traces();
        thinning = Thinning.of(
                traces.stream()
                        .mapToInt(trace -> trace.measured().times().length)
                        .max()
                        .orElse(0),
                traces.stream()
                        .mapToInt(trace -> 5 * trace.measured().names().size())
                        .sum());
    }

    public String html() {
        Page page = new Page(fit.model().signature().name(), "Identification");
        boolean sound = fit.settled() && !fit.validation().poor();
        VerdictBox.Tone tone = VerdictBox.Tone.of(sound, !fit.undetermined().isEmpty(), true);
        page.add(new VerdictBox(tone, fit.headline(), fit.notices()).html());
        page.columns(estimates(), scores());
        page.section("To paste into a scenario", Html.preformatted(fit.yaml()));
        page.add(figures.toolbar(thinning));
        fit.validation().traces().forEach(trace -> page.section(trace.measured().name(), motion(trace)));
        figures.attachTo(page);
        return page.html();
    }

    private String estimates() {
        List<List<String>> rows = new ArrayList<>();
        fit.parameters().forEach(estimate -> rows.add(row(labels.name(estimate.name()), estimate)));
        fit.combinations().forEach(estimate -> rows.add(row(Html.escape(estimate.name()), estimate)));
        return Html.table("numbers", List.of("Parameter", "guess", "value", "deviation"), rows)
                + Html.aside(
                        "The deviation is a value's standard deviation. Parameters that were not fitted are taken as"
                                + " right, unless a notice names one.");
    }

    private static List<String> row(String label, Estimate estimate) {
        return List.of(
                label,
                Numbers.brief(estimate.guess()),
                estimate.determined() ? estimate.written(estimate.value()).replace('-', '−') : "undetermined",
                estimate.determined() ? Numbers.rough(estimate.deviation()) : "–");
    }

    private String scores() {
        List<List<String>> rows = fit.validation().scores().stream()
                .map(score -> List.of(
                        labels.state(score.sensor()),
                        Numbers.rough(score.noise()),
                        Numbers.rough(score.errorBefore()),
                        Numbers.rough(score.error()),
                        Numbers.rough(100 * score.share()) + "\u00a0%"))
                .toList();
        return Html.table(
                        "numbers", List.of("Sensor", "noise", "error of guess", "error of fit", "of the motion"), rows)
                + Html.aside(
                        fit.validation().method()
                                + " The last column is what noise does not explain of the fit's error, as a share of the motion within a segment.");
    }

    private String motion(Validation.Trace trace) {
        List<double[]> heldOut = trace.heldOut().stream()
                .map(span -> new double[] {span.get(0), span.get(1)})
                .toList();
        double[] times = trace.measured().times();
        List<Panel> motions = new ArrayList<>();
        List<Panel> residuals = new ArrayList<>();
        for (String sensor : trace.measured().names()) {
            double[] measured = trace.measured().column(sensor);
            double[] simulated = trace.simulated().column(sensor);
            int[] rows = IntStream.range(0, times.length)
                    .filter(row -> !Double.isNaN(measured[row]))
                    .toArray();
            Timeline timeline = Timeline.ofLog(figures.columns(), thinning, at(rows, times));
            double[] residual = Arrays.stream(rows)
                    .mapToDouble(row -> measured[row] - simulated[row])
                    .toArray();
            motions.add(panel(labels.state(sensor), heldOut)
                    .line(MEASURED, timeline, at(rows, measured))
                    .line(SIMULATED, timeline, at(rows, simulated)));
            residuals.add(panel("residual of " + labels.state(sensor), heldOut).line(RESIDUAL, timeline, residual));
        }
        return figures.figure(
                        "Measured and simulated motion",
                        "The simulation starts afresh in each segment, with values that were fitted without the"
                                + " shaded rows.",
                        motions)
                + figures.figure(
                        "Residuals",
                        "A model that lacks nothing leaves only noise, which unstable motion amplifies towards a segment's"
                                + " end. A shape that returns with the motion, such as a step at each reversal, shows"
                                + " what the model lacks.",
                        residuals);
    }

    private Panel panel(String label, List<double[]> heldOut) {
        Panel panel = Panel.overTime(label).shade(HELD_OUT, heldOut);
        return fit.validation().traces().size() > 1 ? panel.alone() : panel;
    }

    private static double[] at(int[] rows, double[] values) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }
}
