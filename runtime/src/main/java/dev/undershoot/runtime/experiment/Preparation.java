package dev.undershoot.runtime.experiment;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.mechanics.Assembly;
import dev.undershoot.runtime.mechanics.Dynamics;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.reference.OutputPath;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Signal;
import dev.undershoot.runtime.simulation.Simulation;
import dev.undershoot.runtime.simulation.TimeGrid;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    final Feedback feedback;
    final @Nullable Inverse inverse;
    private final Map<String, Double> initialQ;
    private final Map<String, Double> initialV;
    private final Map<String, Signal> disturbance;
    private final @Nullable OutputPath path;
    private final double[] firstOutputs;

    /** The model at rest on the reference's start, or else at its operating point. */
    private final State rest;

    Preparation(Experiment experiment) {
        model = experiment.model.copy();
        plant = experiment.plant.copy();
        modes = experiment.modes();
        duration = experiment.duration;
        sample = experiment.sample;
        tolerance = experiment.tolerance;
        inputs = experiment.inputs;
        limits = experiment.limits;
        notices = experiment.notices;
        initialQ = experiment.initialQ;
        initialV = experiment.initialV;
        disturbance = experiment.disturbance;
        feedback = experiment.feedback.copy();
        Reference reference = experiment.reference;
        boolean tracking = modes.stream().anyMatch(mode -> mode != Mode.OPEN);
        if (tracking && reference == null) {
            throw new SetupException(
                    "runs", "Only the open run works without a reference. Add a reference, or use runs: [open]");
        }
        // Settings beyond the limits are refused before any long work.
        new Simulation(duration).tolerance(tolerance);
        TimeGrid.between(0, duration, sample, "sample");
        Assembly assembly = new Assembly(model);
        State guess = assembly.assemble(State.atRest(model.startingGuess()), initialQ, initialV);
        if (reference == null) {
            path = null;
            firstOutputs = new double[0];
            rest = guess;
            inverse = null;
        } else {
            reference.generator().ifPresent(feedback::exosystem);
            path = reference.on(model, duration);
            firstOutputs = path.outputs(0);
            rest = path.restAtStart(model, guess);
            inverse = tracking ? experiment.feedforward.invert(model, path, rest, tolerance) : null;
        }
    }

    /** Returns where a plant starts: at its own rest, which sags as its own masses make it, and then as given. */
    State start(Mechanism simulated) {
        State base = path == null ? State.atRest(simulated.startingGuess()) : restOf(simulated);
        State start = new Assembly(simulated).assemble(base, initialQ, initialV);
        // A mass matrix that is singular at the start is refused here, with its pose.
        Dynamics.at(simulated, start);
        return start;
    }

    private State restOf(Mechanism simulated) {
        try {
            return new NormalForm(simulated).equilibrium(firstOutputs, rest);
        } catch (NoSolutionException otherStructure) {
            // A plant may lack the model's relative degree, as one without its damper does. It can still be run.
            return rest;
        }
    }

    Simulation simulation(boolean open) {
        Simulation simulation =
                new Simulation(duration).sample(sample).tolerance(tolerance).disturbance(disturbance);
        if (path != null) {
            simulation.reference(path);
        }
        if (!open && inverse != null) {
            simulation.start(inverse.start()).typical(inverse.extent());
            feedback.period().ifPresent(simulation::period);
        }
        return simulation;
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
