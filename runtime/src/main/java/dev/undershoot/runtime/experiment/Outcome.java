package dev.undershoot.runtime.experiment;

import dev.undershoot.runtime.analysis.InternalDynamics;
import dev.undershoot.runtime.funnel.FunnelDesign;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Trajectory;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The results of an experiment. Immutable. */
public final class Outcome {
    private final Rig rig;
    private final Optional<InternalDynamics> internalDynamics;
    private final Map<Mode, Run> runs;
    private final double sample;

    Outcome(Rig rig, Optional<InternalDynamics> internalDynamics, Map<Mode, Run> runs, double sample) {
        this.rig = rig;
        this.internalDynamics = internalDynamics;
        this.runs = Collections.unmodifiableMap(runs);
        this.sample = sample;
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

    /** Returns whether every run reached its end. */
    public boolean ok() {
        return runs.values().stream().allMatch(Run::ok);
    }

    /** Returns the inverse at the runs' spacing: the contents of {@code inverse.csv}. */
    public Optional<Trajectory> inverseTrajectory() {
        return rig.inverse().map(inverse -> inverse.sample(sample));
    }

    /** Returns what a user should know about the inputs, the inversion and the design. */
    public List<String> notices() {
        return Stream.of(
                        rig.inputNotices(),
                        rig.inverse().map(Inverse::notices).orElse(List.of()),
                        rig.design().map(FunnelDesign::notices).orElse(List.<String>of()))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the text of {@code summary.json}. */
    public String summaryJson() {
        return Summary.of(this);
    }
}
