package dev.undershoot.report;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.report.run.RunPage;
import dev.undershoot.runtime.experiment.Outcome;

/** The page that shows an experiment's runs: one file that opens offline. Writing it does not load Symja. */
public final class RunReport {
    private RunReport() {}

    /**
     * Returns the text of {@code report.html}. A failed run is shown up to its failure.
     *
     * @param model the description that the experiment's mechanism was generated from
     */
    public static String html(Outcome outcome, Model model) {
        return RunPage.html(outcome, model);
    }
}
