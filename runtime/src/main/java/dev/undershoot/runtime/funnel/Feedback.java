package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.design.LqrSettings;
import dev.undershoot.runtime.design.SharedFigures;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.law.DesignGoals;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.reference.Exosystem;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the feedback, whichever its law: a scenario's {@code feedback} block. Whatever is not set is designed. Set an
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

    double fastZeros = Double.POSITIVE_INFINITY;

    private ControlLaw.@Nullable Kind law;
    private @Nullable InputMix inputMix;
    private @Nullable Boolean integral;
    private double integralRate = Double.NaN;
    private double bandwidth = Double.NaN;
    private double @Nullable [] outputWeights;
    private double @Nullable [] inputWeights;
    private double estimatorBandwidth = Double.NaN;
    private double estimatorDoubt = Double.NaN;

    /** The first setting given that only the funnel law has, and the first that only LQR has; empty if there is none. */
    private String funnelKey = "";

    private String lqrKey = "";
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

    /** Forces a law. By default a setting that only one law has decides, or else the design does. */
    public Feedback law(ControlLaw.Kind kind) {
        law = kind;
        return this;
    }

    /** Says whether the outputs' errors are integrated. By default they are, unless funnels are given. */
    public Feedback integral(boolean wanted) {
        integral = wanted;
        return this;
    }

    /** Sets the rate, in 1/s, at which the integrals remove a steady error. */
    public Feedback integralRate(double rate) {
        integralRate = SetupException.requirePositive("feedback.integral_rate", rate);
        return this;
    }

    /** Sets the bandwidth of LQR, in 1/s: an error costs as much as the force that would cause it in one over that. */
    public Feedback bandwidth(double rate) {
        bandwidth = SetupException.requirePositive("feedback.bandwidth", rate);
        return ofLqr("bandwidth");
    }

    /** Sets a factor on LQR's cost of each output's error. The default is 1. */
    public Feedback outputWeights(double... factors) {
        outputWeights = positive("output_weights", factors);
        return ofLqr("output_weights");
    }

    /** Sets a factor on LQR's cost of each input. The default is 1. */
    public Feedback inputWeights(double... factors) {
        inputWeights = positive("input_weights", factors);
        return ofLqr("input_weights");
    }

    /** Sets the rate, in 1/s, at which the estimator follows an unknown force in a drive. */
    public Feedback estimatorBandwidth(double rate) {
        estimatorBandwidth = SetupException.requirePositive("feedback.estimator_bandwidth", rate);
        return this;
    }

    /** Sets how strong the estimator takes unknown forces elsewhere to be, as a share of those in the drives. */
    public Feedback estimatorDoubt(double share) {
        estimatorDoubt = SetupException.requirePositive("feedback.estimator_doubt", share);
        return this;
    }

    /** Makes the new outputs take in the well-damped stable zeros beyond a rate, each for one more error level. */
    public Feedback fastZeros(double rate) {
        fastZeros = SetupException.requirePositive("feedback.fast_zeros", rate);
        return ofFunnelLaw("fast_zeros");
    }

    /** Sets the target of the unstable internal coordinates. */
    public Feedback target(Target choice) {
        target = choice;
        return ofFunnelLaw("target");
    }

    /** Sets what is done about zeros on the imaginary axis. */
    public Feedback marginal(Marginal choice) {
        marginal = choice;
        return ofFunnelLaw("marginal");
    }

    /** Sets how the last error level reaches the inputs. */
    public Feedback inputMix(InputMix choice) {
        inputMix = choice;
        return ofFunnelLaw("input_mix");
    }

    /** Sets the length of each row KᵢQ̃^(kᵢ−1)P̃. Its sign is chosen to satisfy (A1). */
    public Feedback unstableScale(double... lengths) {
        unstableScale = positive("unstable_scale", lengths);
        return ofFunnelLaw("unstable_scale");
    }

    /** Sets the other rows Kᵢ, each with an entry for every output. */
    public Feedback outputMix(double[]... rows) {
        outputMix = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
        return ofFunnelLaw("output_mix");
    }

    /** Sets one funnel for each error level e₀, e₁, …, the last for ē. */
    public Feedback funnels(Funnel... levels) {
        funnels = List.of(levels);
        return levels.length > 0 ? ofFunnelLaw("funnels") : this;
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

    /** Returns settings that keep only facts and requirements: the period, the law, the integral and the marginal zeros. */
    public Feedback automatic() {
        Feedback open = new Feedback();
        open.marginal = marginal;
        open.period = period;
        open.law = forcedLaw().orElse(null);
        open.integral = integral;
        return open;
    }

    /** Returns an independent copy. */
    public Feedback copy() {
        Feedback copy = automatic();
        copy.law = law;
        copy.target = target;
        copy.unstableScale = unstableScale;
        copy.outputMix = outputMix;
        copy.funnels = funnels;
        copy.exosystem = exosystem;
        copy.inputMix = inputMix;
        copy.fastZeros = fastZeros;
        copy.integralRate = integralRate;
        copy.bandwidth = bandwidth;
        copy.outputWeights = outputWeights;
        copy.inputWeights = inputWeights;
        copy.estimatorBandwidth = estimatorBandwidth;
        copy.estimatorDoubt = estimatorDoubt;
        copy.funnelKey = funnelKey;
        copy.lqrKey = lqrKey;
        return copy;
    }

    /**
     * Designs whichever law the settings ask for or, if they leave it open, the one that suits.
     *
     * @throws SetupException if a setting does not fit the model, or the sensors cannot see an unstable motion
     * @throws NoSolutionException if no gains are found that hold the model itself
     */
    public LawChoice choose(Inverse inverse, DesignGoals goals) {
        return new LawDesigner(copy(), inverse, goals).choose();
    }

    /**
     * Designs the funnel law for a plant that starts on the inverse.
     *
     * @throws SetupException if a setting does not fit the model
     * @throws NoSolutionException if the outputs cannot reach an unstable mode, (A2) fails, or no gains hold the model
     */
    public FunnelDesign design(Inverse inverse) {
        return design(inverse, inverse.state(inverse.start()));
    }

    /** Designs the funnel law with room for the error of a given starting state. */
    public FunnelDesign design(Inverse inverse, State start) {
        if (forcedLaw().equals(Optional.of(ControlLaw.Kind.LQR))) {
            throw new SetupException(
                    "feedback.law", "These settings are for LQR, which is no funnel design. Call choose");
        }
        return new LawDesigner(copy(), inverse, new DesignGoals().start(start)).funnel();
    }

    boolean decoupling() {
        return inputMix == null ? funnels.isEmpty() : inputMix == InputMix.DECOUPLING;
    }

    Optional<ControlLaw.Kind> forcedLaw() {
        return Optional.ofNullable(
                law != null
                        ? law
                        : !funnelKey.isEmpty()
                                ? ControlLaw.Kind.FUNNEL
                                : !lqrKey.isEmpty() ? ControlLaw.Kind.LQR : null);
    }

    /** Returns whether a setting fixes how many unstable modes the new outputs hold. */
    boolean shapesNewOutputs() {
        return unstableScale != null || outputMix != null || Double.isFinite(fastZeros) || !decoupling();
    }

    /** A lightly damped zero is left out: taking it in would cancel it, and the plant's is never quite the model's. */
    boolean isFast(Complex zero) {
        return -zero.getReal() > Math.max(fastZeros, Math.abs(zero.getImaginary()));
    }

    SharedFigures shared() {
        boolean integrates = integral != null ? integral : funnels.isEmpty() || integralRate > 0;
        return new SharedFigures(integrates ? integralRate : 0, estimatorBandwidth, estimatorDoubt);
    }

    LqrSettings lqr(Signature model) {
        return new LqrSettings(
                bandwidth,
                weights("output", outputWeights, model.outputs()),
                weights("input", inputWeights, model.inputs()),
                shared());
    }

    /** Refuses a setting that would have no effect. */
    void requireConsistent(boolean onHardware) {
        boolean lqr = forcedLaw().equals(Optional.of(ControlLaw.Kind.LQR));
        String stray = lqr ? funnelKey : lqrKey;
        if (!stray.isEmpty()) {
            throw new SetupException(
                    "feedback." + stray,
                    stray + " belongs to " + (lqr ? "the funnel law, but the law is lqr" : "LQR, but the law is funnel")
                            + ". Give the keys of one law");
        } else if (Boolean.FALSE.equals(integral) && integralRate > 0) {
            throw new SetupException(
                    "feedback.integral_rate", "integral_rate is given, but integral is false. Remove one of them");
        } else if (!onHardware && (estimatorBandwidth > 0 || estimatorDoubt > 0)) {
            throw new SetupException(
                    "feedback." + (estimatorBandwidth > 0 ? "estimator_bandwidth" : "estimator_doubt"),
                    "There is no estimator without hardware. Add a hardware block, or remove this key");
        }
    }

    private Feedback ofFunnelLaw(String key) {
        funnelKey = funnelKey.isEmpty() ? key : funnelKey;
        return this;
    }

    private Feedback ofLqr(String key) {
        lqrKey = lqrKey.isEmpty() ? key : lqrKey;
        return this;
    }

    private static double[] positive(String key, double[] values) {
        return Arrays.stream(values)
                .map(value -> SetupException.requirePositive("feedback." + key, value))
                .toArray();
    }

    private static double[] weights(String kind, double @Nullable [] given, List<String> names) {
        if (given != null && given.length != names.size()) {
            throw new SetupException(
                    "feedback." + kind + "_weights",
                    kind + "_weights has " + Text.count(given.length, "value") + ". Give one for each of " + names);
        }
        return given == null ? Vectors.filled(names.size(), 1) : given;
    }
}
