package dev.undershoot.cli.console;

import dev.undershoot.runtime.identification.Estimate;
import dev.undershoot.runtime.identification.ParameterFit;
import dev.undershoot.runtime.identification.Validation;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What {@code identify} prints. */
public final class FitSummary {
    private FitSummary() {}

    public static String text(ParameterFit fit) {
        StringBuilder text = new StringBuilder(TextLayout.paragraph(fit.headline()))
                .append('\n')
                .append(estimates(fit))
                .append('\n')
                .append(TextLayout.paragraph(fit.validation().method()))
                .append(scores(fit.validation()));
        fit.notices().forEach(notice -> text.append('\n').append(TextLayout.paragraph(notice)));
        return text + "\nTo paste:\n" + fit.yaml();
    }

    private static String estimates(ParameterFit fit) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("", "guess", "value", "deviation")));
        for (Estimate estimate : Stream.concat(fit.parameters().stream(), fit.combinations().stream())
                .toList()) {
            rows.add(List.of(
                    estimate.name(),
                    Text.brief(estimate.guess()),
                    estimate.determined() ? estimate.written(estimate.value()) : "undetermined",
                    estimate.determined() ? Text.rounded(estimate.deviation(), 2) : "-"));
        }
        return TextLayout.table(rows);
    }

    private static String scores(Validation validation) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("", "noise", "error of guess", "error of fit", "of the motion")));
        for (Validation.Score score : validation.scores()) {
            rows.add(List.of(
                    score.sensor(),
                    rough(score.noise(), ""),
                    rough(score.errorBefore(), ""),
                    rough(score.error(), ""),
                    rough(100 * score.share(), " %")));
        }
        return TextLayout.table(rows);
    }

    private static String rough(double value, String unit) {
        return Double.isFinite(value) ? Text.rounded(value, 2) + unit : "diverges";
    }
}
