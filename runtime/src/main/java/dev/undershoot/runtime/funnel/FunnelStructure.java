package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.design.DesignProblem;
import dev.undershoot.runtime.design.FeedbackLoop;
import dev.undershoot.runtime.design.IntegralAction;
import dev.undershoot.runtime.design.SharedFigures;
import dev.undershoot.runtime.stages.FunnelData;
import dev.undershoot.runtime.stages.FunnelLevel;
import dev.undershoot.runtime.stages.FunnelStage;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A funnel law but for its gains and widths: the paper's design steps 1 to 7. Immutable. */
final class FunnelStructure {
    final DesignProblem problem;
    final Feedback settings;
    final PathSurvey survey;
    final UnstableModes system;
    final ErrorMap map;
    final List<String> notices;

    /**
     * Chooses the new outputs and tabulates their targets.
     *
     * @throws SetupException if a setting does not fit the model
     * @throws NoSolutionException if the outputs cannot reach an unstable mode, or (A2) fails
     */
    FunnelStructure(DesignProblem problem, PathSurvey survey, Feedback settings) {
        this.problem = problem;
        this.survey = survey;
        this.settings = settings;
        system = new UnstableModes(
                survey.internal, survey.chart.model().signature().relativeDegree(), settings);
        List<Chain> chains = NewOutputs.of(system, survey, settings);
        Optional<Pairing> pairing = settings.decoupling()
                ? Optional.empty()
                : Optional.of(Pairing.choose(chains, system, survey, settings.outputMix != null));
        notices = pairing.flatMap(Pairing::notice).stream().toList();
        map = new ErrorMap(problem, survey, system, pairing.map(Pairing::chains).orElse(chains), settings);
    }

    /** Assembles the law for one funnel on each level. */
    FeedbackLoop loop(List<Funnel> funnels, SharedFigures shared) {
        if (funnels.size() != map.levels()) {
            throw new SetupException(
                    "feedback.funnels",
                    "This design has " + Text.count(map.levels(), "error level") + " (the relative degree plus the"
                            + " unstable zeros that an output holds), but " + funnels.size()
                            + (funnels.size() == 1 ? " funnel is" : " funnels are")
                            + " given. Give one for each level, or none to have them chosen");
        }
        return assemble(
                IntStream.range(0, funnels.size())
                        .mapToObj(level -> funnels.get(level)
                                .level(FunnelStage.termsNeeded(level, funnels.size()), problem.duration()))
                        .toList(),
                shared);
    }

    /** Assembles the law that small errors see: each gain is just its κ. */
    FeedbackLoop linearLoop(double[] gains, SharedFigures shared) {
        return assemble(Arrays.stream(gains).mapToObj(FunnelLevel::unbounded).toList(), shared);
    }

    private FeedbackLoop assemble(List<FunnelLevel> levels, SharedFigures shared) {
        FunnelData data = map.data(levels);
        return new FeedbackLoop(problem, data, IntegralAction.around(problem, data, shared.integralRate()), shared);
    }
}
