package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.design.DesignAdvice;
import dev.undershoot.runtime.design.DesignProblem;
import dev.undershoot.runtime.design.DesignRating;
import dev.undershoot.runtime.design.DesignSearch.Candidate;
import dev.undershoot.runtime.design.LqrDesign;
import dev.undershoot.runtime.design.ProbeRuns;
import dev.undershoot.runtime.design.SharedFigures;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.inversion.InversionMethod;
import dev.undershoot.runtime.law.ControlDesign;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.law.DesignGoals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Designs whatever the settings leave open, the law included. The funnel law is the first choice. */
final class LawDesigner {
    /** Stable zeros beyond this many times the first bandwidth are tried as part of the new outputs. */
    private static final double FAR_BEYOND = 10;

    private static final String NEEDS_EXACT = "the funnel law needs an exact inverse";
    private static final String CHECK_REACH = "Check that the inputs can reach that motion";

    private final Feedback settings;
    private final DesignProblem problem;
    private final ProbeRuns probes;

    private record RatedFunnel(FunnelDesign design, DesignRating rating) {}

    private record Variant(FunnelGains gains, Candidate best) {
        RatedFunnel withWidths() {
            return new RatedFunnel(gains.design(best), best.rating());
        }
    }

    LawDesigner(Feedback settings, Inverse inverse, DesignGoals goals) {
        this.settings = settings;
        settings.requireConsistent(goals.hardware().isPresent());
        problem = new DesignProblem(inverse, settings.period().orElse(0), goals);
        probes = new ProbeRuns(problem);
    }

    LawChoice choose() {
        Optional<ControlLaw.Kind> forced = settings.forcedLaw();
        if (forced.isPresent()) {
            return LawChoice.of(forced.get() == ControlLaw.Kind.FUNNEL ? funnel() : lqr());
        }
        if (!inverseIsExact()) {
            return LawChoice.of(lqrInstead(NEEDS_EXACT));
        }
        RatedFunnel funnel;
        try {
            funnel = automaticFunnel();
        } catch (NoSolutionException failure) {
            return LawChoice.of(lqrInstead("the funnel design fails: " + failure.finding()));
        }
        return funnel.rating.sufficient() ? LawChoice.of(funnel.design) : betterOf(funnel);
    }

    /** Designs the funnel law, and no other. */
    FunnelDesign funnel() {
        if (!inverseIsExact()) {
            throw new SetupException(
                    "feedback",
                    "This path cannot have funnels: " + NEEDS_EXACT
                            + ". Leave the funnel law's keys out, or use law: lqr");
        }
        try {
            return settings.funnels.isEmpty()
                    ? automaticFunnel().design
                    : new FunnelGains(new FunnelStructure(problem, new PathSurvey(problem), settings), probes)
                            .asGiven();
        } catch (NoSolutionException failure) {
            throw explained(failure, "No funnel design was found that holds its own model: ", "Use law: lqr");
        }
    }

    private ControlDesign lqr() {
        LqrDesign.Search search = lqrSearch();
        try {
            return search.automatic() ? search.design(search.best(), List.of()) : search.asGiven();
        } catch (NoSolutionException failure) {
            throw explained(failure, "No LQR design was found that holds its own model: ", CHECK_REACH);
        }
    }

    private ControlDesign lqrInstead(String reason) {
        LqrDesign.Search search = lqrSearch();
        try {
            return search.design(search.best(), List.of("The law is LQR, because " + reason + "."));
        } catch (NoSolutionException failure) {
            throw explained(
                    failure,
                    "No design was found that holds its own model. LQR was tried because " + reason + ". Under LQR, ",
                    CHECK_REACH);
        }
    }

    private LawChoice betterOf(RatedFunnel funnel) {
        LqrDesign.Search search = lqrSearch();
        Candidate lqr;
        try {
            lqr = search.bestAgainst(funnel.rating);
        } catch (NoSolutionException noRival) {
            return LawChoice.of(funnel.design);
        }
        if (!funnel.rating.clearlyWorseThan(lqr.rating())) {
            return LawChoice.of(funnel.design);
        }
        return new LawChoice(
                search.design(
                        lqr,
                        List.of("The law is LQR, because "
                                + funnel.rating.drawbackBeside(lqr.rating(), "the best funnel design") + ".")),
                Optional.of(funnel.design));
    }

    /** A stable zero far beyond the bandwidth forces the last gain beyond it too, unless a new output takes it in. */
    private RatedFunnel automaticFunnel() {
        PathSurvey survey = new PathSurvey(problem);
        Feedback absorbing = settings.copy().fastZeros(SharedFigures.printed(FAR_BEYOND * problem.firstBandwidth()));
        boolean worthTrying =
                !settings.shapesNewOutputs() && survey.internal.zeros().stream().anyMatch(absorbing::isFast);
        List<Variant> found = new ArrayList<>();
        List<NoSolutionException> failures = new ArrayList<>();
        for (Feedback variant : worthTrying ? List.of(absorbing, settings) : List.of(settings)) {
            try {
                FunnelGains gains = new FunnelGains(new FunnelStructure(problem, survey, variant), probes);
                Variant searched = new Variant(gains, gains.best());
                if (found.isEmpty() && searched.best.rating().sufficient()) {
                    return searched.withWidths();
                }
                found.add(searched);
            } catch (NoSolutionException unsound) {
                failures.add(unsound);
            }
        }
        // Widths take many runs, so only the variant that is to be used gets them.
        found.sort(Comparator.comparingDouble(variant -> variant.best.rating().cost()));
        for (Variant variant : found) {
            try {
                return variant.withWidths();
            } catch (NoSolutionException unsound) {
                failures.add(unsound);
            }
        }
        throw failures.get(failures.size() - 1);
    }

    private boolean inverseIsExact() {
        return problem.inverse().method() == InversionMethod.EXACT;
    }

    private LqrDesign.Search lqrSearch() {
        return new LqrDesign.Search(
                problem, settings.lqr(problem.inverse().model().signature()), probes);
    }

    /** A failure without advice of its own is a clause, which gets an opening and the advice that fits the machine. */
    private NoSolutionException explained(NoSolutionException failure, String opening, String firstAdvice) {
        return failure.advises()
                ? failure
                : new NoSolutionException(opening + failure.finding(), DesignAdvice.forFailure(problem, firstAdvice));
    }
}
