package dev.undershoot.runtime.identification;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.robustness.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Fits some of a model's parameters to logs, by the prediction error method: a Kalman filter follows the readings, and
 * the parameters are those under which it is surprised least. Set an instance up on one thread.
 *
 * <pre>{@code
 * ParameterFit fit = new Identification(new Stage(), List.of("mass", "friction")).log(log).run();
 * }</pre>
 */
public final class Identification {
    /** Progress is shown as if half of the work were left after this many rounds. */
    private static final int USUAL_ROUNDS = 8;

    private final Mechanism model;
    private final List<String> names;
    private final List<MotionLog> logs = new ArrayList<>();
    private Hardware hardware = new Hardware();
    private double period;
    private Predicate<Map<String, Double>> physical = values -> true;
    private Progress progress = (done, total) -> {};

    /**
     * Starts a fit of the named parameters from their values in the model. Parameters that depend on them follow.
     *
     * @throws SetupException if there is no name, or one is unknown or given twice
     */
    public Identification(Mechanism model, List<String> parameters) {
        this.model = model.copy();
        names = List.copyOf(parameters);
        List<String> known = model.signature().parameters();
        if (names.isEmpty()
                || !known.containsAll(names)
                || names.stream().distinct().count() < names.size()) {
            throw new SetupException("fit", "Cannot fit " + names + ". Name some of " + known + ", each once");
        }
    }

    /** Adds a log. It must have every input; logs may differ in their sensors. */
    public Identification log(MotionLog recorded) {
        logs.add(recorded);
        return this;
    }

    /**
     * Says that the logged inputs are commands, each held for this time. By default they are samples of a signal that
     * changes steadily.
     */
    public Identification period(double seconds) {
        period = SetupException.requirePositive("feedback.period", seconds);
        return this;
    }

    /** Says how the logged inputs were clipped, delayed and lagged, and what the sensors resolve. */
    public Identification hardware(Hardware machine) {
        machine.requireFits(model.signature());
        hardware = machine;
        return this;
    }

    /**
     * Keeps the fit to values that pass a check, such as that no mass is negative. Without it, the mass matrix still
     * stays positive definite along the logs, and no friction turns negative.
     */
    public Identification physical(Predicate<Map<String, Double>> check) {
        physical = check;
        return this;
    }

    /** Sets who hears how far the work has come. */
    public Identification progress(Progress listener) {
        progress = listener;
        return this;
    }

    /**
     * Fits, validates on the rows that were held out, and then fits to those too.
     *
     * @throws SetupException if there is no log, one does not fit the model, or the parameters are frozen
     * @throws NoSolutionException if nothing moves in the logs, or the model cannot follow them at all
     */
    public ParameterFit run() {
        if (logs.isEmpty()) {
            throw new SetupException("log", "There is no log to fit to. Add one");
        }
        Unknowns unknowns = new Unknowns(model, names, hardware.delay(), physical);
        Recordings data = new Recordings(model, List.copyOf(logs), hardware, period);
        int[] rounds = {0};
        SearchStarts starts =
                new SearchStarts(data, unknowns, () -> progress.advanced(++rounds[0], rounds[0] + USUAL_ROUNDS));
        ParameterSearch search = starts.best(model.signature());
        double[] disagreement = starts.disagreement(search);
        Validation validation = SegmentSimulation.of(search);
        boolean settled = search.settle(block -> true);
        return new FitAppraisal(search, validation).result(settled, disagreement);
    }
}
