package dev.undershoot.report.run;

import dev.undershoot.report.page.Html;
import dev.undershoot.report.page.Numbers;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.funnel.FunnelDesign;
import dev.undershoot.runtime.law.ControlDesign;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which law was used, what its loop stands, and the block that gives it again. */
final class ControllerSection {
    private ControllerSection() {}

    /** Returns the design, if it is the funnel law that runs. */
    static Optional<FunnelDesign> funnels(Rig rig) {
        return rig.controlDesign().filter(FunnelDesign.class::isInstance).map(FunnelDesign.class::cast);
    }

    static String html(Rig rig) {
        return rig.controlDesign()
                .map(design ->
                        html(rig, design, design.automatic() ? "designed automatically" : "as the scenario gives it"))
                .orElse("");
    }

    /** Does the same for a design that the scenario does not hold yet. */
    static String ofTuning(Rig rig) {
        return html(rig, rig.controlDesign().orElseThrow(), "tuned for the uncertain plants");
    }

    private static String html(Rig rig, ControlDesign design, String origin) {
        List<String> inputs = rig.model().signature().inputs();
        String law =
                switch (design.law().kind()) {
                    case FUNNEL -> "The feedback is the funnel law";
                    case LQR -> "The feedback is a time-varying LQR about the inverse model's motion";
                };
        Stream<Optional<String>> findings = Stream.of(
                Optional.of(law + ", " + origin + ". " + timing(design.law())),
                design.instability().map(growth -> "It fails the linear check: " + growth),
                design.margins().map(margins -> margins.sentence(inputs)),
                design.assumption(),
                Optional.of("In a scenario, this block gives the same feedback again"));
        return findings.flatMap(Optional::stream)
                        .map(Text::sentence)
                        .map(Html::paragraph)
                        .collect(Collectors.joining())
                + Html.preformatted(design.yaml());
    }

    private static String timing(ControlLaw law) {
        return (law.period().isPresent()
                        ? "It acts every " + Numbers.brief(1000 * law.period().getAsDouble()) + "\u00a0ms"
                        : "It acts continuously")
                + (law.hasEstimator() ? ", on a Kalman filter's estimate of the state" : ", on the whole state");
    }
}
