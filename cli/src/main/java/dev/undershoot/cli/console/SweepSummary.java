package dev.undershoot.cli.console;

import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.robustness.SweepResult;
import dev.undershoot.runtime.robustness.Trial;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What {@code sweep}, and the check after {@code tune}, tell a person. */
public final class SweepSummary {
    private final SweepResult result;
    private final Rig rig;

    public SweepSummary(SweepResult result) {
        this.result = result;
        rig = result.rig();
    }

    public String text() {
        return counts() + figures() + design() + influence() + notices() + worst();
    }

    private String counts() {
        String total = " of " + result.trials().size();
        return TextLayout.paragraph(rig.model().signature().name() + ": the "
                        + result.mode().label() + " run on "
                        + Text.count(result.trials().size(), "plant") + ", over "
                        + String.join(", ", result.parameters()))
                + TextLayout.paragraph(result.headline() + ".")
                + (rig.limits().isEmpty()
                        ? ""
                        : result.withinLimits() + total + " are ok and stayed within the limits.\n");
    }

    private String design() {
        return rig.controlDesign()
                .filter(design -> result.mode().hasFeedback())
                .map(design -> "\n" + DesignSummary.text(design, rig.model().signature())
                        + design.notices().stream().map(TextLayout::notice).collect(Collectors.joining()))
                .orElse("");
    }

    private String notices() {
        return result.notices().stream()
                .map(notice -> "\n" + TextLayout.notice(notice))
                .collect(Collectors.joining());
    }

    private String figures() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("", "least", "median", "largest")));
        figure(rows, "cumulative error", Trial::integralError);
        figure(rows, "peak error", Trial::peakError);
        figure(rows, "peak funnel ratio", Trial::peakFunnelRatio);
        List<String> inputs = rig.model().signature().inputs();
        for (String input : inputs) {
            Double limit = rig.limits().get(input);
            figure(
                    rows,
                    "peak " + input + (limit == null ? "" : " (limit " + Text.brief(limit) + ")"),
                    trial -> OptionalDouble.of(trial.peakInput().get(inputs.indexOf(input))));
        }
        String heading = result.keptTrack() < result.trials().size() ? "Of the runs that kept track:\n" : "";
        return rows.size() == 1 ? "" : "\n" + heading + TextLayout.table(rows);
    }

    private void figure(List<List<String>> rows, String name, Function<Trial, OptionalDouble> figure) {
        double[] values = result.trials().stream()
                .filter(Trial::keptTrack)
                .flatMapToDouble(trial -> figure.apply(trial).stream())
                .sorted()
                .toArray();
        int last = values.length - 1;
        if (last >= 0) {
            double median = (values[last / 2] + values[(last + 1) / 2]) / 2;
            rows.add(List.of(name, Text.brief(values[0]), Text.brief(median), Text.brief(values[last])));
        }
    }

    private String influence() {
        String shares = result.influence().entrySet().stream()
                .map(share -> share.getKey() + " " + Math.round(100 * share.getValue()) + "%")
                .collect(Collectors.joining(", "));
        return shares.isEmpty()
                ? ""
                : "\n" + TextLayout.paragraph("What matters most, by its share of the spread in error: " + shares);
    }

    private String worst() {
        Trial worst = result.worst();
        String why;
        if (!worst.ok()) {
            why = "The worst plant " + worst.status().phrase() + ". " + TextLayout.sentence(worst.message());
        } else if (!worst.acceptable()) {
            why = "The worst plant passes the limit on " + Text.listed(worst.limitsPassed()) + ".";
        } else if (worst.integralError().isPresent()) {
            why = "The worst plant has the largest cumulative error.";
        } else {
            return "";
        }
        return "\n" + TextLayout.paragraph(why + " To run it, paste this into the scenario:") + "\n"
                + result.worstPlantYaml() + "\n";
    }
}
