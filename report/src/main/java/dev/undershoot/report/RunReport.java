package dev.undershoot.report;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.report.run.RunPage;
import dev.undershoot.runtime.experiment.Outcome;
import java.util.Optional;

/** The page that shows an experiment's runs: one file that opens offline. Writing it does not load Symja. */
public final class RunReport {
    private RunReport() {}

    /**
     * Returns the text of {@code report.html}. A failed run, inversion or design is shown up to its failure.
     *
     * @param model the description that the experiment's mechanism was generated from
     */
    public static String html(Outcome outcome, Model model) {
        boolean sameModel =
                outcome.rig().plant().signature().equals(outcome.rig().model().signature());
        return new RunPage(outcome, model, sameModel ? Optional.of(model) : Optional.empty()).html();
    }

    /** Does the same for an experiment that simulates another model, whose description the animation then draws. */
    public static String html(Outcome outcome, Model model, Model plantModel) {
        return new RunPage(outcome, model, Optional.of(plantModel)).html();
    }
}
