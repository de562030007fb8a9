package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.reference.Exosystem;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a funnel controller: a scenario's {@code feedback} block. Whatever is not set is designed. Set an
 * instance up on one thread.
 */
public final class Feedback {
    Target target = Target.INVERSE;
    Marginal marginal = Marginal.LEAVE;
    double @Nullable [] unstableScale;
    double @Nullable [][] outputMix;
    List<Funnel> funnels = List.of();

    @Nullable
    Exosystem exosystem;

    private @Nullable InputMix inputMix;
    private double period;

    /** What the unstable internal coordinates are steered towards. */
    public enum Target {
        /** Their values along the inverse, so that an exact model needs no feedback. The default. */
        INVERSE,
        /** The bounded response of their linearised dynamics to the reference, as in the paper. */
        LINEARIZED
    }

    /** What is done about zeros on the imaginary axis. */
    public enum Marginal {
        /** Their motion is left alone, and the outputs give nothing up for it. The default. */
        LEAVE,
        /** They are treated like unstable zeros. */
        STABILIZE
    }

    /** How the last error level reaches the inputs. */
    public enum InputMix {
        /** u = −ρ k̄ ē, as in the paper. The default where funnels are given. */
        NONE,
        /** u = −(L S)⁻¹ k̄ ē with S along the inverse, so (A1) holds and κ̄ is in 1/s. The default otherwise. */
        DECOUPLING
    }

    /** Starts with everything left to the design. */
    public Feedback() {}

    /** Sets the target of the unstable internal coordinates. */
    public Feedback target(Target choice) {
        target = choice;
        return this;
    }

    /** Sets what is done about zeros on the imaginary axis. */
    public Feedback marginal(Marginal choice) {
        marginal = choice;
        return this;
    }

    /** Sets how the last error level reaches the inputs. */
    public Feedback inputMix(InputMix choice) {
        inputMix = choice;
        return this;
    }

    /** Sets the length of each row KᵢQ̃^(kᵢ−1)P̃. Its sign is chosen to satisfy (A1). */
    public Feedback unstableScale(double... lengths) {
        Arrays.stream(lengths).forEach(length -> SetupException.requirePositive("feedback.unstable_scale", length));
        unstableScale = lengths.clone();
        return this;
    }

    /** Sets the other rows Kᵢ, each with an entry for every output. */
    public Feedback outputMix(double[]... rows) {
        outputMix = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
        return this;
    }

    /** Sets one funnel for each error level e₀, e₁, …, the last for ē. */
    public Feedback funnels(Funnel... levels) {
        funnels = List.of(levels);
        return this;
    }

    /** Says that the controller runs at this period, with its input held in between. */
    public Feedback period(double seconds) {
        period = SetupException.requirePositive("feedback.period", seconds);
        return this;
    }

    /** Says that an exosystem generates the reference, so that a linearised target follows from Sylvester's equation. */
    public Feedback exosystem(Exosystem generator) {
        exosystem = generator;
        return this;
    }

    /** Returns the period, if control is sampled. */
    public OptionalDouble period() {
        return period > 0 ? OptionalDouble.of(period) : OptionalDouble.empty();
    }

    /** Returns settings that keep only what is a fact or a requirement here: the period and the marginal zeros. */
    public Feedback automatic() {
        Feedback open = new Feedback().marginal(marginal);
        open.period = period;
        return open;
    }

    /** Returns an independent copy. */
    public Feedback copy() {
        Feedback copy = automatic().target(target);
        copy.unstableScale = unstableScale;
        copy.outputMix = outputMix;
        copy.funnels = funnels;
        copy.exosystem = exosystem;
        copy.inputMix = inputMix;
        return copy;
    }

    /**
     * Designs the controller for a plant that starts on the inverse.
     *
     * @throws SetupException if a setting does not fit the model
     * @throws NoSolutionException if the outputs cannot reach an unstable mode, or (A2) fails
     */
    public FunnelDesign design(Inverse inverse) {
        return design(inverse, inverse.state(inverse.start()));
    }

    /** Designs the controller with room for the error of a given starting state. */
    public FunnelDesign design(Inverse inverse, State start) {
        return new Designer(copy(), inverse).design(start);
    }

    boolean decoupling() {
        return inputMix == null ? funnels.isEmpty() : inputMix == InputMix.DECOUPLING;
    }
}
