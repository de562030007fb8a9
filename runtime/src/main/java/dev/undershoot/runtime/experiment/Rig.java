package dev.undershoot.runtime.experiment;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.funnel.FunnelDesign;
import dev.undershoot.runtime.funnel.LawChoice;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.law.ControlDesign;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.law.Correction;
import dev.undershoot.runtime.law.DesignGoals;
import dev.undershoot.runtime.mechanics.ParameterRanges;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.simulation.Controller;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.SensorController;
import dev.undershoot.runtime.simulation.Simulation;
import dev.undershoot.runtime.text.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An experiment with its inverse and design done, ready to run on any plant. Immutable, and safe from any thread. */
public final class Rig {
    /** A rough run only has to rank designs, and one that needs many steps is too stiff to be wanted. */
    private static final int ROUGH_ROWS = 200;

    private static final double ROUGH_TOLERANCE = 1e-5;
    private static final int ROUGH_STEPS = 20_000;

    private final Preparation preparation;
    private final @Nullable LawChoice design;
    private final Simulation controlled;
    private final Simulation open;
    private final @Nullable Learnt learnt;

    /** A correction, and the design's law with it. */
    private record Learnt(Correction correction, ControlLaw law) {}

    Rig(Preparation preparation) {
        this.preparation = preparation;
        controlled = preparation.simulation(false);
        open = preparation.simulation(true);
        design = preparation.modes.stream().anyMatch(Mode::hasFeedback)
                ? design(preparation, preparation.feedback, preparation.uncertainty)
                : null;
        learnt = preparation.correction.map(this::learnt).orElse(null);
    }

    private Rig(Preparation preparation, @Nullable LawChoice design, Simulation controlled, Simulation open) {
        this(preparation, design, controlled, open, null);
    }

    private Rig(
            Preparation preparation,
            @Nullable LawChoice design,
            Simulation controlled,
            Simulation open,
            @Nullable Learnt learnt) {
        this.learnt = learnt;
        this.preparation = preparation;
        this.design = design;
        this.controlled = controlled;
        this.open = open;
    }

    static Rig withoutDesign(Preparation preparation) {
        return new Rig(preparation, null, preparation.simulation(false), preparation.simulation(true));
    }

    /** Returns a copy of the model. */
    public Mechanism model() {
        return preparation.model.copy();
    }

    /** Returns a copy of the experiment's own plant. */
    public Mechanism plant() {
        return preparation.plant.copy();
    }

    /** Returns the runs that the experiment asks for. */
    public List<Mode> modes() {
        return preparation.modes;
    }

    /** Returns the time at which runs end, after any change of timing. */
    public double duration() {
        return preparation.duration;
    }

    /** Returns the largest magnitudes of the inputs that have a limit: the scenario's, a joint's or an actuator's. */
    public Map<String, Double> limits() {
        return preparation.limits;
    }

    /** Returns the largest |y − y_ref| that will do, for the outputs that have an accuracy. */
    public Map<String, Double> accuracy() {
        return preparation.accuracy;
    }

    /** Returns the sensors, the delay and the actuators, if the experiment has them. */
    public Optional<Hardware> hardware() {
        return Optional.ofNullable(preparation.hardware);
    }

    /** Returns the inverse, unless every run is open. */
    public Optional<Inverse> inverse() {
        return Optional.ofNullable(preparation.inverse);
    }

    /** Returns the design that the runs use, if one of them has feedback. */
    public Optional<ControlDesign> controlDesign() {
        return Optional.ofNullable(design).map(LawChoice::chosen);
    }

    /** Returns the law that the runs use, with its correction, if one of them has feedback. */
    public Optional<ControlLaw> law() {
        return learnt == null ? controlDesign().map(ControlDesign::law) : Optional.of(learnt.law);
    }

    /** Returns the learnt correction, if there is one. It fits one design, so a rig with another design has none. */
    public Optional<Correction> correction() {
        return Optional.ofNullable(learnt).map(Learnt::correction);
    }

    /**
     * Returns the same rig with a correction in place of its own.
     *
     * @throws SetupException if it was learnt for another move, model, hardware or feedback
     */
    public Rig withCorrection(Correction other) {
        return new Rig(preparation, design, controlled, open, learnt(other));
    }

    /** Returns the same rig with other noise, whose runs record a row at each step of a sampled law, as a logger would. */
    public Rig trial(long seed) {
        Simulation logged = preparation.simulation(false);
        hardware().ifPresent(machine -> logged.hardware(machine.withSeed(seed)));
        preparation.feedback.period().ifPresent(logged::sample);
        return new Rig(preparation, design, logged, open, learnt);
    }

    /** Returns the funnel design, if a sound one was made. The runs use another where LQR was clearly better. */
    public Optional<FunnelDesign> design() {
        return Optional.ofNullable(design).flatMap(LawChoice::funnel);
    }

    /** Returns the same rig with another design for the same inverse and period. */
    public Rig withDesign(FunnelDesign other) {
        return withDesign((ControlDesign) other);
    }

    /** Returns the same rig with a design of either law for the same inverse, period and hardware. */
    public Rig withDesign(ControlDesign other) {
        return withDesign(LawChoice.of(other));
    }

    /** Returns the same rig with a design to use, and the funnel design that goes with it. */
    public Rig withDesign(LawChoice other) {
        return new Rig(preparation, other, controlled, open);
    }

    /** Returns the same rig with the design that it would have if its feedback settings left everything open. */
    public Rig withAutomaticDesign() {
        return withAutomaticDesign(preparation.uncertainty);
    }

    /** Does the same for other ranges of the parameters than the experiment's. */
    public Rig withAutomaticDesign(ParameterRanges ranges) {
        return new Rig(preparation, design(preparation, preparation.feedback.automatic(), ranges), controlled, open);
    }

    /** Returns the same rig with runs that are quicker and good to a few digits, and that give up early. */
    public Rig rough() {
        Simulation quick = preparation
                .simulation(false)
                .sample(duration() / ROUGH_ROWS)
                .tolerance(ROUGH_TOLERANCE)
                .mostSteps(ROUGH_STEPS);
        return new Rig(preparation, design, quick, open, learnt);
    }

    /** Returns the same rig with runs that record only some quantities, as {@link Simulation#recording} describes. */
    public Rig recording(Set<Quantity> wanted) {
        return new Rig(preparation, design, controlled.recording(wanted), open.recording(wanted), learnt);
    }

    /** Returns the same rig with controlled runs as {@link Simulation#recordingOutside} describes them. */
    public Rig recordingOutside(double[][] low, double[][] high) {
        return new Rig(preparation, design, controlled.recordingOutside(low, high), open, learnt);
    }

    /** Carries out the experiment's runs on its own plant. */
    public Outcome runAll() {
        return runAll(null);
    }

    /** Carries out the runs that a failure leaves possible. */
    Outcome runAll(@Nullable Failure failure) {
        Map<Mode, Run> runs = new LinkedHashMap<>();
        State start = preparation.start(preparation.plant);
        for (Mode mode : modes()) {
            if (mode == Mode.OPEN) {
                runs.put(mode, run(mode, open, preparation.plant, start));
            } else if (failure == null || (mode == Mode.FEEDFORWARD && preparation.inverse != null)) {
                CauseSearch causes =
                        new CauseSearch(preparation, (changed, plant, from) -> run(mode, changed, plant, from));
                runs.put(mode, causes.explain(run(mode, controlled, preparation.plant, start)));
            }
        }
        return new Outcome(this, preparation.internalDynamics(), runs, preparation.sample, failure);
    }

    /** Carries out one run on a plant. */
    public Run run(Mode mode, Mechanism plant) {
        return run(mode, mode == Mode.OPEN ? open : controlled, plant, preparation.start(plant));
    }

    /**
     * Runs a plant under a controller of your own, with the experiment's start, period, hardware, disturbance and
     * verdict. Where the verdict is in doubt, the controller is called for some time past the end.
     */
    public Run run(Controller controller, Mechanism plant) {
        return controlled.run(plant, preparation.start(plant), controller);
    }

    /** Does the same for a controller that sees only the sensors, which needs a period. */
    public Run run(SensorController controller, Mechanism plant) {
        return controlled.run(plant, preparation.start(plant), controller);
    }

    /** Returns the inputs whose limits a run passed. */
    public List<String> limitsPassed(Run run) {
        List<String> inputs = preparation.model.signature().inputs();
        return inputs.stream()
                .filter(input ->
                        run.peakInput()[inputs.indexOf(input)] > limits().getOrDefault(input, Double.POSITIVE_INFINITY))
                .toList();
    }

    /** For Undershoot's own modules: a run's keys, as {@code summary.json} has them. */
    @SuppressWarnings("exports")
    public Json summary(Run run) {
        return Summary.run(run, this);
    }

    List<String> inputNotices() {
        return preparation.notices;
    }

    private Run run(Mode mode, Simulation simulation, Mechanism plant, State start) {
        return switch (mode) {
            case OPEN -> simulation.run(plant, start, preparation.inputs);
            case FEEDFORWARD ->
                simulation.run(plant, start, required(preparation.inverse).controller());
            case FEEDBACK ->
                simulation.run(plant, start, required(design).chosen().law().feedbackOnly());
            case COMBINED ->
                simulation.run(plant, start, required(law().orElse(null)).controller());
        };
    }

    private Learnt learnt(Correction correction) {
        if (design == null) {
            throw new SetupException(
                    "feedforward.correction",
                    "A correction needs the feedback that it was learnt with. List combined under runs");
        }
        return new Learnt(correction, correction.appliedTo(design.chosen().law()));
    }

    private static LawChoice design(Preparation preparation, Feedback settings, ParameterRanges ranges) {
        DesignGoals goals = new DesignGoals()
                .start(preparation.start(preparation.model))
                .accuracy(preparation.accuracy)
                .limits(preparation.limits)
                .uncertain(ranges.about(preparation.model));
        Optional.ofNullable(preparation.hardware).ifPresent(goals::hardware);
        return settings.choose(required(preparation.inverse), goals);
    }

    private static <T> T required(@Nullable T part) {
        if (part == null) {
            throw new SetupException("runs", "This needs a controller. Give a reference, and list combined under runs");
        }
        return part;
    }
}
