package dev.undershoot.report;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.report.run.LearningPage;
import dev.undershoot.runtime.learning.LearningResult;

/** The page that shows the trials of learning: one file that opens offline. Writing it does not load Symja. */
public final class LearnReport {
    private LearnReport() {}

    /**
     * Returns the text of the page.
     *
     * @param model the description that the mechanism was generated from
     */
    public static String html(LearningResult result, Model model) {
        return new LearningPage(result, model).html();
    }
}
