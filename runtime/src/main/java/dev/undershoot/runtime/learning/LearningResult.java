package dev.undershoot.runtime.learning;

import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.law.Correction;
import dev.undershoot.runtime.text.Json;
import java.util.List;
import java.util.Optional;

/** What {@link Learning} came to. Immutable. */
public final class LearningResult {
    private static final int FORMAT = 1;

    private final Rig rig;
    private final List<LearningTrial> trials;
    private final Optional<Correction> correction;
    private final boolean stopped;
    private final String headline;
    private final List<String> notices;

    LearningResult(
            Rig rig,
            List<LearningTrial> trials,
            Optional<Correction> correction,
            boolean stopped,
            String headline,
            List<String> notices) {
        this.rig = rig;
        this.trials = List.copyOf(trials);
        this.correction = correction;
        this.stopped = stopped;
        this.headline = headline;
        this.notices = List.copyOf(notices);
    }

    /** Returns the trials, in their order. The first ran with the rig's own correction, if it has one. */
    public List<LearningTrial> trials() {
        return trials;
    }

    /** Returns the correction to use next. There is none if the first trial failed and the rig had none. */
    public Optional<Correction> correction() {
        return correction;
    }

    /** Returns whether a trial failed or was clearly worse than an earlier one. The correction is then the best so far. */
    public boolean stopped() {
        return stopped;
    }

    /** Returns the outcome in a few sentences. */
    public String headline() {
        return headline;
    }

    /** Returns what else a user should know. */
    public List<String> notices() {
        return notices;
    }

    /** Returns the text of {@code learn.json}. */
    public String json() {
        return new Json()
                        .put("format", FORMAT)
                        .put("model", rig.model().signature().name())
                        .put("status", stopped ? "stopped" : "ok")
                        .put("message", headline)
                        .put(
                                "cutoff",
                                correction.map(known -> known.data().cutoff()).orElse(null))
                        .put("notices", Json.lines(notices))
                        .put("trials", trials.stream().map(this::json).toList())
                        .text()
                + "\n";
    }

    private Json json(LearningTrial trial) {
        Json fields = trial.run()
                .map(rig::summary)
                .orElseGet(() -> new Json().put("status", "ok").put("peak_error", trial.peakError()));
        return fields.put("measured_peak_error", trial.peakError()).put("measured_share", trial.share());
    }
}
