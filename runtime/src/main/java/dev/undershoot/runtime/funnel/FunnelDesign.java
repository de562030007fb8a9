package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A finished design, from which any number of controllers can be made. Immutable, and safe from any thread. */
public final class FunnelDesign {
    private final ErrorMap map;
    private final InternalDynamics internal;
    private final Feedback settings;
    private final List<Funnel> funnels;
    private final boolean automatic;
    private final double duration;
    private final List<String> notices;

    FunnelDesign(
            ErrorMap map,
            InternalDynamics internal,
            Feedback settings,
            List<Funnel> funnels,
            boolean automatic,
            double duration,
            List<String> notices) {
        if (funnels.size() != map.levels()) {
            throw new SetupException(
                    "feedback.funnels",
                    "This design has " + Text.count(map.levels(), "error level") + " (the relative degree plus the"
                            + " unstable zeros that an output holds), but " + funnels.size()
                            + " funnels are given. Give one for each level, or none to have them chosen");
        }
        funnels.forEach(funnel -> funnel.requirePositiveUntil(duration));
        this.map = map;
        this.internal = internal;
        this.settings = settings;
        this.funnels = List.copyOf(funnels);
        this.automatic = automatic;
        this.duration = duration;
        this.notices = List.copyOf(notices);
    }

    /** Returns a new controller that adds the feedback to the feedforward. */
    public FunnelController controller() {
        return new FunnelController(map, funnels, true);
    }

    /** Returns a new controller that applies the feedback alone. */
    public FunnelController feedbackOnly() {
        return new FunnelController(map, funnels, false);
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
        return new FunnelDesign(map, internal, settings, others, false, duration, notices);
    }

    /** Returns whether the design chose the funnels. */
    public boolean automatic() {
        return automatic;
    }

    /** Returns the linearised internal dynamics that the design rests on: the mean of those at the path's ends. */
    public InternalDynamics internalDynamics() {
        return internal;
    }

    /** Returns ρ times the matrix of (A1): the rows KᵢQ̃^(kᵢ−1)P̃ and Kᵢ, in the order of ē, for the mean design. */
    public double[][] leadingRows() {
        return NewOutputs.leads(map.chains).toArray2();
    }

    /** Returns what a user should know, such as where (A1) fails. */
    public List<String> notices() {
        return notices;
    }

    /** Returns the {@code feedback} block that gives this design again. A width given as a signal reads AS_GIVEN. */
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
        block.append("  funnels:\n");
        funnels.forEach(funnel -> block.append("    - ").append(funnel.yaml()).append('\n'));
        return block.toString();
    }
}
