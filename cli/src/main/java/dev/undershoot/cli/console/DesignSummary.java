package dev.undershoot.cli.console;

import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.law.ControlDesign;
import dev.undershoot.runtime.law.ControlLaw;

/** Which law a design is, what its loop stands, and what its gains assume. */
final class DesignSummary {
    private DesignSummary() {}

    static String text(ControlDesign design, Signature model) {
        ControlLaw law = design.law();
        String kind = (law.kind() == ControlLaw.Kind.FUNNEL ? "the funnel law" : "LQR")
                + (law.hasEstimator() ? ", behind an estimator." : ".");
        String margins = design.margins()
                .map(known -> " " + known.sentence(model.inputs()))
                .orElse("");
        return TextLayout.paragraph("Feedback: " + kind + margins)
                + design.assumption()
                        .map(TextLayout::sentence)
                        .map(TextLayout::paragraph)
                        .orElse("");
    }
}
