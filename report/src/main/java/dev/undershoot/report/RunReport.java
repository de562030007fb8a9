package dev.undershoot.report;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.runtime.experiment.Outcome;

/** The page that shows an experiment's runs. */
public final class RunReport {
    private RunReport() {}

    /** Returns the text of {@code report.html}. */
    public static String html(Outcome outcome, Model model) {
        return "<!DOCTYPE html><title>" + model.name() + "</title><p>" + outcome.runs().keySet();
    }
}
