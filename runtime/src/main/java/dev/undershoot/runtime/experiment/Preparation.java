package dev.undershoot.runtime.experiment;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.design.DesignProblem;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.law.Correction;
import dev.undershoot.runtime.mechanics.Assembly;
import dev.undershoot.runtime.mechanics.Dynamics;
import dev.undershoot.runtime.mechanics.ParameterRanges;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.reference.OutputPath;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Signal;
import dev.undershoot.runtime.simulation.Simulation;
import dev.undershoot.runtime.simulation.TimeGrid;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What an experiment's runs share, whatever their plant and feedback. */
final class Preparation {
    final Mechanism model;
    final Mechanism plant;
    final List<Mode> modes;
    final double duration;
    final double sample;
    final double tolerance;
    final Map<String, Signal> inputs;
    final Map<String, Double> limits;
    final List<String> notices;
    final Optional<Correction> correction;
    final Map<String, Double> accuracy;
    final ParameterRanges uncertainty;
    final @Nullable Hardware hardware;
    final Feedback feedback;
    final @Nullable Inverse inverse;
    private final Map<String, Double> initialQ;
    private final Map<String, Double> initialV;
    private final Map<String, Signal> disturbance;
    private final @Nullable OutputPath path;
    private final double[] firstOutputs;
    private final boolean reactions;

    /** The model at rest on the reference's start, or else at its operating point. */
    private final State rest;

    /** Carries out the stages before the given one. */
    Preparation(Experiment experiment, Failure.Stage next) {
        model = experiment.model.copy();
        plant = experiment.plant.copy();
        modes = experiment.modes();
        sample = experiment.sample;
        tolerance = experiment.tolerance;
        inputs = experiment.inputs;
        hardware = experiment.hardware;
        limits = limits(experiment);
        accuracy = experiment.accuracy;
        uncertainty = experiment.uncertainty;
        reactions = experiment.reactions;
        notices = experiment.notices;
        correction = experiment.correction;
        initialQ = experiment.initialQ;
        initialV = experiment.initialV;
        disturbance = experiment.disturbance;
        feedback = experiment.feedback.copy();
        Reference reference = experiment.reference;
        boolean tracking = modes.stream().anyMatch(mode -> mode != Mode.OPEN);
        requireConsistent(reference != null, tracking);
        if (hardware != null || modes.stream().anyMatch(Mode::hasFeedback)) {
            Simulation.requireMatch(model.signature(), plant.signature(), hardware == null ? new Hardware() : hardware);
        }
        // Settings beyond the limits are refused before any long work.
        new Simulation(experiment.duration).tolerance(tolerance);
        TimeGrid.between(0, experiment.duration, sample, "sample");
        State guess = asGiven(model, State.atRest(model.startingGuess()));
        if (reference == null || next == Failure.Stage.REFERENCE) {
            duration = experiment.duration;
            path = null;
            firstOutputs = new double[0];
            rest = guess;
            inverse = null;
        } else {
            reference.generator().ifPresent(feedback::exosystem);
            inverse = tracking && next == Failure.Stage.DESIGN
                    ? experiment.feedforward.invert(model, reference, experiment.duration, guess, tolerance, limits)
                    : null;
            // The inversion may have changed the timing.
            duration = inverse == null ? experiment.duration : inverse.duration();
            path = inverse == null
                    ? reference.roughlyOn(model, duration)
                    : inverse.path().orElseThrow();
            firstOutputs = path.outputs(0);
            rest = path.restAtStart(model, guess);
        }
    }

    /** Returns where a plant starts: at its own rest, which sags as its own masses make it, and then as given. */
    State start(Mechanism simulated) {
        State start = asGiven(simulated, restOf(simulated));
        // A mass matrix that is singular at the start is refused here, with its pose.
        Dynamics.at(simulated, start);
        return start;
    }

    boolean startsAsGiven() {
        return !initialQ.isEmpty() || !initialV.isEmpty();
    }

    boolean disturbed() {
        return !disturbance.isEmpty();
    }

    State restOf(Mechanism simulated) {
        if (path == null) {
            return State.atRest(simulated.startingGuess());
        } else if (!sameStructure(model, simulated)) {
            return MatchedRest.of(simulated, model.signature(), rest, firstOutputs);
        }
        try {
            return path.restAtStart(simulated, rest);
        } catch (NoSolutionException noRest) {
            // A plant that cannot rest on the path can still be run, from where the model does.
            return rest;
        }
    }

    Simulation simulation(boolean open) {
        Simulation simulation = new Simulation(duration)
                .sample(sample)
                .tolerance(tolerance)
                .disturbance(disturbance)
                .model(model)
                .reactions(reactions);
        if (path != null) {
            simulation.reference(path).accuracy(accuracy);
        }
        if (!open && inverse != null) {
            simulation
                    .start(DesignProblem.firstStep(
                            inverse.start(), feedback.period().orElse(0)))
                    .typical(inverse.extent())
                    .planned(inverse::state, inverse.controller());
        }
        // Given inputs are sampled only on their way through hardware.
        if (!open || hardware != null) {
            feedback.period().ifPresent(simulation::period);
            Optional.ofNullable(hardware).ifPresent(simulation::hardware);
        }
        return simulation;
    }

    private void requireConsistent(boolean hasReference, boolean tracking) {
        if (tracking && !hasReference) {
            throw new SetupException(
                    "runs", "Only the open run works without a reference. Add a reference, or use runs: [open]");
        } else if (!accuracy.isEmpty() && !hasReference) {
            throw new SetupException(
                    "accuracy", "An accuracy is measured against a reference. Add one, or leave it out");
        } else if (hardware != null && feedback.period().isEmpty()) {
            throw Hardware.periodMissing();
        } else if (reactions && plant.reactionNames().isEmpty()) {
            throw new SetupException(
                    "reactions",
                    "Only a model with bodies has joint reactions. Describe it by bodies, or leave reactions out");
        }
    }

    /** The scenario's limits replace the model's, and an actuator can only tighten them. */
    private static Map<String, Double> limits(Experiment experiment) {
        List<String> inputs = experiment.model.signature().inputs();
        double[] efforts = experiment.model.effortLimits();
        Hardware machine = experiment.hardware == null ? new Hardware() : experiment.hardware;
        Map<String, Double> limits = new LinkedHashMap<>();
        for (int i = 0; i < efforts.length; i++) {
            String input = inputs.get(i);
            double limit = Math.min(
                    experiment.limits.getOrDefault(input, efforts[i]),
                    machine.actuator(input).limit());
            if (Double.isFinite(limit)) {
                limits.put(input, limit);
            }
        }
        return Collections.unmodifiableMap(limits);
    }

    static boolean sameStructure(Mechanism model, Mechanism simulated) {
        Signature own = simulated.signature();
        return own.coordinates().equals(model.signature().coordinates())
                && own.inputs().equals(model.signature().inputs())
                && own.outputs().equals(model.signature().outputs());
    }

    private State asGiven(Mechanism mechanism, State base) {
        return new Assembly(mechanism).assemble(base, meantFor(mechanism, initialQ), meantFor(mechanism, initialV));
    }

    /** Leaves out the coordinates that only the other of model and plant has. An unknown one stays, to be refused. */
    private Map<String, Double> meantFor(Mechanism mechanism, Map<String, Double> values) {
        Map<String, Double> kept = new TreeMap<>(values);
        kept.keySet()
                .removeIf(name -> !mechanism.signature().coordinates().contains(name)
                        && (model.signature().coordinates().contains(name)
                                || plant.signature().coordinates().contains(name)));
        return kept;
    }

    /** Returns the zeros at the start. An open run does not need them, so it does without where there are none. */
    Optional<InternalDynamics> internalDynamics() {
        if (!model.signature().trackable()) {
            return Optional.empty();
        }
        try {
            NormalForm normalForm = new NormalForm(model);
            return Optional.of(normalForm.linearize(path == null ? normalForm.equilibrium() : rest));
        } catch (NoSolutionException noEquilibrium) {
            return Optional.empty();
        }
    }
}
