package dev.undershoot.cli.console;

import dev.undershoot.runtime.learning.LearningResult;
import dev.undershoot.runtime.learning.LearningTrial;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.List;

/** What {@code learn} prints. */
public final class LearningSummary {
    private LearningSummary() {}

    /** The file is the correction's name among the results. */
    public static String text(LearningResult result, String file) {
        StringBuilder text = new StringBuilder(TextLayout.paragraph(result.headline()));
        boolean simulated = result.trials().get(0).run().isPresent();
        if (simulated) {
            text.append('\n').append(trials(result.trials()));
        }
        result.notices().forEach(notice -> text.append('\n').append(TextLayout.paragraph(notice)));
        if (result.correction().isPresent()) {
            text.append('\n')
                    .append(TextLayout.paragraph((simulated ? "This correction fits the simulated plant only. " : "")
                            + "To use it, copy it beside the scenario, and add:"))
                    .append("feedforward:\n  correction: " + file + "\n");
        }
        return text.toString();
    }

    private static String trials(List<LearningTrial> trials) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("trial", "peak error", "as measured", "cumulative", "peak input")));
        for (LearningTrial trial : trials) {
            Run run = trial.run().orElseThrow();
            rows.add(List.of(
                    Integer.toString(rows.size()),
                    number(run.peakError().orElse(Double.NaN)),
                    number(trial.peakError()),
                    number(run.integralError().orElse(Double.NaN)),
                    number(Vectors.largest(run.peakInput()))));
        }
        return TextLayout.table(rows);
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Text.rounded(value, 3) : "-";
    }
}
