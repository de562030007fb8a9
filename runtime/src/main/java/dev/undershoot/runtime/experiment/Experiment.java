package dev.undershoot.runtime.experiment;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.inversion.Feedforward;
import dev.undershoot.runtime.law.Correction;
import dev.undershoot.runtime.mechanics.ParameterRanges;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Signal;
import dev.undershoot.runtime.simulation.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that a scenario file says, with the same names and defaults. Set an instance up on one thread. */
public final class Experiment {
    final Mechanism model;
    final double duration;
    Mechanism plant;
    double sample = 0.001;
    double tolerance = 1e-8;
    Map<String, Double> initialQ = Map.of();
    Map<String, Double> initialV = Map.of();
    Map<String, Signal> inputs = Map.of();
    Map<String, Signal> disturbance = Map.of();
    Map<String, Double> limits = Map.of();

    @Nullable
    Reference reference;

    Feedforward feedforward = new Feedforward();
    Feedback feedback = new Feedback();
    Map<String, Double> accuracy = Map.of();
    ParameterRanges uncertainty = known -> Map.of();
    boolean reactions;

    @Nullable
    Hardware hardware;

    Optional<Correction> correction = Optional.empty();
    List<String> notices = List.of();
    private List<Mode> modes = List.of();

    /** Starts an experiment that ends at t = duration, with a plant equal to the model. */
    public Experiment(Mechanism model, double duration) {
        this.model = model;
        this.duration = SetupException.requirePositive("duration", duration);
        plant = model;
    }

    /** Sets the simulated plant: the model with other parameter values. The controller never sees them. */
    public Experiment plant(Mechanism simulated) {
        if (!Preparation.sameStructure(model, simulated)) {
            throw new SetupException("plant", "The plant must have the model's coordinates, inputs and outputs");
        }
        plant = simulated;
        return this;
    }

    /**
     * Sets a simulated plant of another structure, such as a finer model. Inputs, outputs and sensors are matched by
     * name. The design never sees it.
     *
     * @throws SetupException if it lacks one of the model's inputs or outputs
     */
    public Experiment plantModel(Mechanism simulated) {
        Simulation.requireMatch(model.signature(), simulated.signature());
        plant = simulated;
        return this;
    }

    /** Puts sensors, a delay and actuators into every run. The feedback then needs a period. */
    public Experiment hardware(Hardware machine) {
        machine.requireFits(model.signature());
        hardware = machine;
        return this;
    }

    /** Sets the largest |y − y_ref| that will do, for every output. A run that passes it has missed its accuracy. */
    public Experiment accuracy(double largest) {
        SetupException.requirePositive("accuracy", largest);
        return accuracy(model.signature().outputs().stream().collect(Collectors.toMap(name -> name, name -> largest)));
    }

    /** Sets the largest |y − y_ref| that will do, for some outputs. */
    public Experiment accuracy(Map<String, Double> largest) {
        Simulation.requireAccuracy(model.signature(), largest);
        accuracy = Map.copyOf(largest);
        return this;
    }

    /** Tells the design how far the parameters may be off: give an {@code Uncertainty}. */
    public Experiment uncertainty(ParameterRanges ranges) {
        uncertainty = ranges;
        return this;
    }

    /** Sets whether runs record the forces in the joints, loops and contacts. By default they do not. */
    public Experiment reactions(boolean recorded) {
        reactions = recorded;
        return this;
    }

    /** Sets the spacing of the recorded rows. The default is 0.001. */
    public Experiment sample(double spacing) {
        sample = spacing;
        return this;
    }

    /** Sets the relative tolerance. The default is 1e-8. */
    public Experiment tolerance(double relative) {
        tolerance = relative;
        return this;
    }

    /** Sets some positions and velocities at the start of each run, by coordinate. The rest is made consistent. */
    public Experiment initial(Map<String, Double> q, Map<String, Double> v) {
        initialQ = new TreeMap<>(q);
        initialV = new TreeMap<>(v);
        return this;
    }

    /** Sets the inputs of the open run, by name. The others are zero. */
    public Experiment inputs(Map<String, Signal> signals) {
        model.signature().requireInputs("inputs", signals.keySet());
        inputs = new TreeMap<>(signals);
        return this;
    }

    /** Adds signals to the inputs in every run, by name. */
    public Experiment disturbance(Map<String, Signal> signals) {
        model.signature().requireInputs("disturbance", signals.keySet());
        disturbance = new TreeMap<>(signals);
        return this;
    }

    /**
     * Sets the largest magnitude of some inputs, in place of the model's effort limits. A run that passes one says so;
     * only an actuator's limit clips.
     */
    public Experiment limits(Map<String, Double> largest) {
        model.signature().requireInputs("limits", largest.keySet());
        largest.forEach((input, limit) -> SetupException.requirePositive("limits." + input, limit));
        limits = Map.copyOf(largest);
        return this;
    }

    /** Sets the path to track. */
    public Experiment reference(Reference path) {
        reference = path;
        return this;
    }

    /** Sets how the model is inverted. */
    public Experiment feedforward(Feedforward settings) {
        feedforward = settings;
        return this;
    }

    /** Adds a learnt correction to the combined run and to the law. It must have been learnt for this experiment. */
    public Experiment correction(Correction learnt) {
        correction = Optional.of(learnt);
        return this;
    }

    /** Sets how the feedback is designed. */
    public Experiment feedback(Feedback settings) {
        feedback = settings;
        return this;
    }

    /** Adds what a user should know about the inputs, such as how a table was read. It leads the outcome's notices. */
    public Experiment notices(List<String> texts) {
        notices = Stream.concat(notices.stream(), texts.stream()).toList();
        return this;
    }

    /** Sets the runs. The default is the combined run or, without a reference, the open one. */
    public Experiment runs(Mode... wanted) {
        modes = Arrays.stream(wanted).distinct().toList();
        return this;
    }

    /**
     * Inverts the model and designs the feedback, as far as the runs need them.
     *
     * @throws SetupException if a setting does not fit the model
     * @throws NoSolutionException if the start, the inverse or the design does not exist
     */
    public Rig prepare() {
        return new Rig(new Preparation(this, Failure.Stage.DESIGN));
    }

    /** Prepares and carries out every run. A run that fails is part of the outcome, not an exception. */
    public Outcome run() {
        return prepare().runAll();
    }

    /**
     * Like {@link #run}, but a reference, an inversion or a design that fails is part of the outcome too, which then
     * holds whatever came before it and the runs that do without.
     */
    public Outcome attempt() {
        return attempt(rig -> {});
    }

    /** Like {@link #attempt()}, and tells a listener once the inverse and the design are done, before the runs. */
    public Outcome attempt(Consumer<Rig> prepared) {
        Preparation preparation;
        try {
            preparation = new Preparation(this, Failure.Stage.DESIGN);
        } catch (NoSolutionException failure) {
            return withoutInverse(failure);
        }
        Rig rig;
        try {
            rig = new Rig(preparation);
        } catch (NoSolutionException failure) {
            return Rig.withoutDesign(preparation).runAll(new Failure(Failure.Stage.DESIGN, failure));
        }
        prepared.accept(rig);
        return rig.runAll();
    }

    private Outcome withoutInverse(NoSolutionException failure) {
        Failure.Stage stage = Failure.Stage.INVERSION;
        Preparation preparation;
        try {
            preparation = new Preparation(this, stage);
        } catch (NoSolutionException earlier) {
            stage = Failure.Stage.REFERENCE;
            preparation = new Preparation(this, stage);
        }
        return Rig.withoutDesign(preparation).runAll(new Failure(stage, failure));
    }

    List<Mode> modes() {
        return modes.isEmpty() ? List.of(reference == null ? Mode.OPEN : Mode.COMBINED) : modes;
    }
}
