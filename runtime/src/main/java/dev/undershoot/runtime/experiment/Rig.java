package dev.undershoot.runtime.experiment;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.funnel.FunnelDesign;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Simulation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An experiment with its inverse and design done, ready to run on any plant. Immutable, and safe from any thread. */
public final class Rig {
    private final Preparation preparation;
    private final @Nullable FunnelDesign design;
    private final Simulation controlled;
    private final Simulation open;

    Rig(Preparation preparation) {
        this.preparation = preparation;
        controlled = preparation.simulation(false);
        open = preparation.simulation(true);
        design = preparation.modes.stream().anyMatch(Mode::hasFeedback)
                ? design(preparation, preparation.feedback)
                : null;
    }

    private Rig(Preparation preparation, @Nullable FunnelDesign design, Simulation controlled, Simulation open) {
        this.preparation = preparation;
        this.design = design;
        this.controlled = controlled;
        this.open = open;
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

    /** Returns the time at which runs end. */
    public double duration() {
        return preparation.duration;
    }

    /** Returns the largest magnitudes of the inputs that have a limit. */
    public Map<String, Double> limits() {
        return preparation.limits;
    }

    /** Returns the inverse, unless every run is open. */
    public Optional<Inverse> inverse() {
        return Optional.ofNullable(preparation.inverse);
    }

    /** Returns the feedback's design, if a run needs it. */
    public Optional<FunnelDesign> design() {
        return Optional.ofNullable(design);
    }

    /** Returns the same rig with another design for the same inverse and period. */
    public Rig withDesign(FunnelDesign other) {
        return new Rig(preparation, other, controlled, open);
    }

    /** Returns the same rig with the design that it would have if its feedback settings left everything open. */
    public Rig withAutomaticDesign() {
        return withDesign(design(preparation, preparation.feedback.automatic()));
    }

    /** Returns the same rig with runs that are quicker and good to a few digits, and that give up early. */
    public Rig rough() {
        Simulation quick = preparation
                .simulation(false)
                .sample(duration() / 200)
                .tolerance(1e-5)
                .mostSteps(20_000);
        return new Rig(preparation, design, quick, open);
    }

    /** Carries out the experiment's runs on its own plant. */
    public Outcome runAll() {
        Map<Mode, Run> runs = new LinkedHashMap<>();
        State start = preparation.start(preparation.plant);
        modes().forEach(mode -> runs.put(mode, run(mode, preparation.plant, start)));
        return new Outcome(this, preparation.internalDynamics(), runs, preparation.sample);
    }

    /** Carries out one run on a plant. */
    public Run run(Mode mode, Mechanism plant) {
        return run(mode, plant, preparation.start(plant));
    }

    /** Returns the inputs whose limits a run passed. */
    public List<String> limitsPassed(Run run) {
        List<String> inputs = preparation.model.signature().inputs();
        return inputs.stream()
                .filter(input ->
                        run.peakInput()[inputs.indexOf(input)] > limits().getOrDefault(input, Double.POSITIVE_INFINITY))
                .toList();
    }

    List<String> inputNotices() {
        return preparation.notices;
    }

    private Run run(Mode mode, Mechanism plant, State start) {
        return switch (mode) {
            case OPEN -> open.run(plant, start, preparation.inputs);
            case FEEDFORWARD ->
                controlled.run(plant, start, required(preparation.inverse).controller());
            case FEEDBACK -> controlled.run(plant, start, required(design).feedbackOnly());
            case COMBINED -> controlled.run(plant, start, required(design).controller());
        };
    }

    private static FunnelDesign design(Preparation preparation, Feedback settings) {
        // Of the plant, the design sees only what can be measured before a run: the state that it starts in.
        return settings.design(required(preparation.inverse), preparation.start(preparation.plant));
    }

    private static <T> T required(@Nullable T part) {
        if (part == null) {
            throw new SetupException("runs", "This needs a controller. Give a reference, and list combined under runs");
        }
        return part;
    }
}
