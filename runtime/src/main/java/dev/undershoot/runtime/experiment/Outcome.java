package dev.undershoot.runtime.experiment;

import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.law.ControlDesign;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Trajectory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The results of an experiment. Immutable. */
public final class Outcome {
    private final Rig rig;
    private final Optional<InternalDynamics> internalDynamics;
    private final Map<Mode, Run> runs;
    private final double sample;
    private final @Nullable Failure failure;

    Outcome(
            Rig rig,
            Optional<InternalDynamics> internalDynamics,
            Map<Mode, Run> runs,
            double sample,
            @Nullable Failure failure) {
        this.rig = rig;
        this.internalDynamics = internalDynamics;
        this.runs = Collections.unmodifiableMap(runs);
        this.sample = sample;
        this.failure = failure;
    }

    /** Returns the model, the plant, the inverse and the design behind the runs. */
    public Rig rig() {
        return rig;
    }

    /** Returns the zeros at the reference's start or, without a reference, at the operating point, if there are any. */
    public Optional<InternalDynamics> internalDynamics() {
        return internalDynamics;
    }

    /** Returns the runs, in the order in which they were asked for. */
    public Map<Mode, Run> runs() {
        return runs;
    }

    /** Returns one of the runs. */
    public Run run(Mode mode) {
        Run run = runs.get(mode);
        if (run == null) {
            throw new IllegalArgumentException("There is no run " + mode + " among " + runs.keySet());
        }
        return run;
    }

    /** Returns why there is no controller, for an outcome of {@link Experiment#attempt} that has none. */
    public Optional<Failure> failure() {
        return Optional.ofNullable(failure);
    }

    /** Returns whether every run was carried out, and is ok. */
    public boolean ok() {
        return failure == null && runs.values().stream().allMatch(Run::ok);
    }

    /** Returns the inverse at the runs' spacing: the contents of {@code inverse.csv}. */
    public Optional<Trajectory> inverseTrajectory() {
        return rig.inverse().map(inverse -> inverse.sample(sample));
    }

    /** Returns what a user should know about the inputs, the inversion, the design and the runs. */
    public List<String> notices() {
        return Stream.of(
                        rig.inputNotices(),
                        rig.inverse().map(Inverse::notices).orElse(List.of()),
                        rig.controlDesign().map(ControlDesign::notices).orElse(List.of()),
                        runNotices())
                .flatMap(List::stream)
                .toList();
    }

    private List<String> runNotices() {
        List<String> notices = new ArrayList<>();
        runs.forEach((mode, run) -> run.notices()
                .forEach(notice -> notices.add(notice + (runs.size() > 1 ? " (" + mode.label() + " run)" : ""))));
        return notices;
    }

    /** Returns the text of {@code summary.json}. */
    public String summaryJson() {
        return Summary.of(this);
    }
}
