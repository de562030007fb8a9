package dev.undershoot.report;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.report.run.FitPage;
import dev.undershoot.runtime.identification.ParameterFit;

/** The page that shows a fit of parameters: one file that opens offline. Writing it does not load Symja. */
public final class IdentifyReport {
    private IdentifyReport() {}

    /**
     * Returns the text of the page.
     *
     * @param model the description that the fitted mechanism was generated from
     */
    public static String html(ParameterFit fit, Model model) {
        return new FitPage(fit, model).html();
    }
}
