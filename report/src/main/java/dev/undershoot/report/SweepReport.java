package dev.undershoot.report;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.runtime.robustness.SweepResult;

/** The page that shows a sweep. */
public final class SweepReport {
    private SweepReport() {}

    /** Returns the text of the page. */
    public static String html(SweepResult result, Model model) {
        return "<!DOCTYPE html><title>Sweep</title><p>" + result.inFunnel();
    }
}
