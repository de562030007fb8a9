package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.mechanics.State;
import java.util.ArrayList;
import java.util.List;

/** The paper's design steps in order, and then whatever the settings left open. */
final class Designer {
    private final Feedback settings;
    private final PathSurvey survey;
    private final UnstableModes system;
    private final List<String> notices = new ArrayList<>();

    Designer(Feedback settings, Inverse inverse) {
        this.settings = settings;
        survey = new PathSurvey(inverse);
        system = new UnstableModes(survey.internal, inverse.model().signature().relativeDegree(), settings.marginal);
    }

    FunnelDesign design(State start) {
        List<Chain> chains = NewOutputs.of(system, survey, settings);
        if (!settings.decoupling()) {
            Pairing pairing = Pairing.choose(chains, system, survey, settings.outputMix != null);
            pairing.notice().ifPresent(notices::add);
            chains = pairing.chains();
        }
        ErrorMap map = new ErrorMap(survey, system, chains, settings);
        boolean automatic = settings.funnels.isEmpty();
        List<Funnel> funnels = automatic ? defaultFunnels(map, start) : settings.funnels;
        return new FunnelDesign(map, survey.internal, settings, funnels, automatic, survey.inverse.duration(), notices);
    }

    private List<Funnel> defaultFunnels(ErrorMap map, State start) {
        double period = settings.period().orElse(0);
        List<ProbePlants.Probe> probes = ProbePlants.of(survey);
        DefaultGains.Choice choice = new DefaultGains(map, system, survey, probes, period).choose();
        DefaultWidths widths = new DefaultWidths(map, survey, choice.gains(), period);
        List<Funnel> funnels = widths.choose(probes, start, -choice.growth());
        if (!choice.stable() || widths.runaway()) {
            notices.add("The default design does not hold for every plant within 12 % of the model's inertias."
                    + (period > 0 ? " Shorten the period, or" : " Check the design with sweep, or") + " try tune.");
        }
        return funnels;
    }
}
