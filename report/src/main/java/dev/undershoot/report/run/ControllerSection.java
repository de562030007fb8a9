package dev.undershoot.report.run;

import dev.undershoot.report.page.Html;
import dev.undershoot.report.plot.Labels;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.funnel.FunnelDesign;
import java.util.Optional;

/** Which law was used, what its loop stands, and the block that gives it again. */
final class ControllerSection {
    private ControllerSection() {}

    /** Returns the design, if it is the funnel law that runs. */
    static Optional<FunnelDesign> funnels(Rig rig) {
        return rig.design();
    }

    static String html(Rig rig, Labels labels) {
        return rig.design().isEmpty()
                ? ""
                : Html.paragraph("In a scenario, this block gives the same feedback again.")
                        + Html.preformatted(rig.design().get().yaml());
    }
}
