package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.design.CheckedDesign;
import dev.undershoot.runtime.design.FeedbackLoop;
import dev.undershoot.runtime.design.SharedFigures;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A finished design, from which any number of controllers can be made. Immutable, and safe from any thread. */
@SuppressWarnings("exports") // Programs see its methods as those of a ControlDesign.
public final class FunnelDesign extends CheckedDesign {
    private final FunnelStructure structure;
    private final ErrorMap map;
    private final Feedback settings;
    private final List<Funnel> funnels;
    private final SharedFigures shared;

    /** Assembles a design whose figures were given. */
    FunnelDesign(FunnelStructure structure, List<Funnel> funnels, SharedFigures shared) {
        this(structure, funnels, shared, structure.loop(funnels, shared), false, List.of());
    }

    FunnelDesign(
            FunnelStructure structure,
            List<Funnel> funnels,
            SharedFigures shared,
            FeedbackLoop loop,
            boolean automatic,
            List<String> notices) {
        super(
                loop,
                automatic,
                Stream.concat(structure.notices.stream(), notices.stream()).toList());
        this.structure = structure;
        this.funnels = List.copyOf(funnels);
        this.shared = shared;
        map = structure.map;
        settings = structure.settings;
    }

    // These two were released as methods of this class. Reflection cannot call them in a class that is not exported.

    @Override
    public boolean automatic() {
        return super.automatic();
    }

    @Override
    public List<String> notices() {
        return super.notices();
    }

    /** Returns a new controller that adds the feedback to the feedforward. On hardware, use that of the {@link #law}. */
    public FunnelController controller() {
        return new FunnelController(law().controller());
    }

    /** Returns a new controller that applies the feedback alone. */
    public FunnelController feedbackOnly() {
        return new FunnelController(law().feedbackOnly());
    }

    /** Start, end and gain for each level, one rate, and the shared figures. A width that is a signal cannot be varied. */
    @Override
    public int knobs() {
        return funnels.stream().allMatch(funnel -> funnel.decay().isPresent())
                ? 3 * funnels.size() + 1 + shared.knobs()
                : 0;
    }

    @Override
    public FunnelDesign varied(double[] logFactors) {
        List<Funnel> others = new ArrayList<>();
        for (Funnel funnel : funnels) {
            int first = 3 * others.size();
            Funnel.Decay decay = funnel.decay().orElseThrow();
            double end = scaled(decay.end(), logFactors[first + 1]);
            others.add(Funnel.exponential(
                    Math.max(end, scaled(decay.start(), logFactors[first])),
                    end,
                    scaled(decay.rate(), logFactors[3 * funnels.size()]),
                    scaled(funnel.gain(), logFactors[first + 2])));
        }
        return new FunnelDesign(structure, others, shared.varied(logFactors));
    }

    private static double scaled(double figure, double logFactor) {
        return SharedFigures.printed(figure * Math.exp(logFactor));
    }

    /** Returns the funnels, one for each error level. */
    public List<Funnel> funnels() {
        return funnels;
    }

    /** Returns the relative degree of each new output, which is its number of error levels, in the order of ē. */
    public List<Integer> degrees() {
        return map.chains.stream().map(Chain::length).toList();
    }

    /** Returns the same design with other funnels. */
    public FunnelDesign withFunnels(List<Funnel> others) {
        return new FunnelDesign(structure, others, shared);
    }

    /** Returns the linearised internal dynamics that the design rests on: the mean of those at the path's ends. */
    public InternalDynamics internalDynamics() {
        return structure.survey.internal;
    }

    /** Returns ρ times the matrix of (A1): the rows KᵢQ̃^(kᵢ−1)P̃ and Kᵢ, in the order of ē, for the mean design. */
    public double[][] leadingRows() {
        return NewOutputs.leads(map.chains).toArray2();
    }

    /** Returns the {@code feedback} block that gives this design again. A width given as a signal reads AS_GIVEN. */
    @Override
    public String yaml() {
        StringBuilder block = new StringBuilder("feedback:\n");
        block.append("  target: ")
                .append(settings.target.name().toLowerCase(Locale.ROOT))
                .append('\n');
        if (settings.marginal == Feedback.Marginal.STABILIZE) {
            block.append("  marginal: stabilize\n");
        }
        settings.period()
                .ifPresent(period ->
                        block.append("  period: ").append(Text.exact(period)).append('\n'));
        block.append("  input_mix: ")
                .append(map.decoupling ? "decoupling" : "none")
                .append('\n');
        double[] lengths = map.chains.stream()
                .filter(chain -> chain.modes() > 0)
                .mapToDouble(chain -> Text.round(Vectors.norm(chain.lead()), 12))
                .toArray();
        if (lengths.length > 0 && (map.decoupling || settings.unstableScale != null)) {
            block.append("  unstable_scale: ").append(Text.list(lengths)).append('\n');
        }
        // Rows that were chosen to satisfy (A1) are chosen again, and may not be expressible in this order.
        List<double[]> mixes = settings.outputMix != null
                ? List.of(settings.outputMix)
                : map.chains.stream()
                        .filter(chain -> map.decoupling && chain.modes() == 0)
                        .map(Chain::lead)
                        .toList();
        if (!mixes.isEmpty() && (settings.outputMix != null || map.chains.size() > 1)) {
            block.append("  output_mix: ")
                    .append(mixes.stream().map(Text::list).collect(Collectors.joining(", ", "[", "]\n")));
        }
        if (Double.isFinite(settings.fastZeros)) {
            block.append("  fast_zeros: ")
                    .append(Text.exact(settings.fastZeros))
                    .append('\n');
        }
        block.append(shared.yaml()).append("  funnels:\n");
        funnels.forEach(funnel -> block.append("    - ").append(funnel.yaml()).append('\n'));
        return block.toString();
    }
}
