package dev.undershoot.report;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.report.run.SweepPage;
import dev.undershoot.runtime.robustness.SweepResult;

/** The page that shows a sweep: one file that opens offline. Writing it does not load Symja. */
public final class SweepReport {
    private SweepReport() {}

    /**
     * Returns the text of the page. It runs the worst plant and the scenario's own again, to draw them.
     *
     * @param model the description that the swept mechanism was generated from
     */
    public static String html(SweepResult result, Model model) {
        return new SweepPage(result, model, false).html();
    }

    /** Does the same for the sweep with which a tuned design was checked. */
    public static String ofTuning(SweepResult check, Model model) {
        return new SweepPage(check, model, true).html();
    }
}
