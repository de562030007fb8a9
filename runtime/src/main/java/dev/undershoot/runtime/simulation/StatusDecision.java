package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.simulation.Run.Status;
import dev.undershoot.runtime.simulation.TrackingJudge.Loss;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Gives a run with a reference its status: from how the integration ended, the judgement and the accuracy. */
final class StatusDecision {
    /** A doubtful run goes on, unrecorded, for at most this many times its length. */
    static final int FURTHER_LENGTHS = 3;

    private final Deviations run;
    private final Signature model;
    private final Hardware hardware;
    private final TrackingJudge.Blur blur;
    private final Remedy remedy;
    private final double[] accuracy;
    private final boolean closedLoop;
    private final List<String> notices = new ArrayList<>();
    private double hopeless = Double.NaN;

    StatusDecision(
            Deviations run,
            Signature model,
            Hardware hardware,
            double period,
            TrackingJudge.Blur blur,
            double[] accuracy,
            boolean closedLoop) {
        this.run = run;
        this.model = model;
        this.hardware = hardware;
        this.blur = blur;
        this.accuracy = accuracy;
        this.closedLoop = closedLoop;
        remedy = new Remedy(run, model, hardware, period);
    }

    /** Notes an observation. Returns false if the run is so far off that it is given up. */
    boolean note(double t, double[] q, double[] v, double[] y, double[] u) {
        double error = run.note(t, q, v, y, u);
        if (Double.isNaN(hopeless)) {
            hopeless = closedLoop ? TrackingJudge.hopelessError(run) : Double.POSITIVE_INFINITY;
        }
        return error <= hopeless;
    }

    /** Returns each output's error so far. */
    List<OutputError> errors() {
        List<OutputError> errors = new ArrayList<>();
        for (int i = 0; i < run.errors.length && run.times.size() > 0; i++) {
            Series error = run.referenceErrors[i];
            errors.add(new OutputError(
                    model.outputs().get(i),
                    error.peak(),
                    run.times.get(error.firstReaching(error.peak())),
                    Math.abs(error.last()),
                    run.expected.moves[i],
                    accuracy[i]));
        }
        return errors;
    }

    /** Returns what {@link #decide} found worth a word. */
    List<String> notices() {
        return notices;
    }

    /**
     * Returns the run's true ending.
     *
     * @param integration how the integration ended
     * @param runOn continues the run by its own length, and tells whether it got through
     */
    Ending decide(Ending integration, BooleanSupplier runOn) {
        Status status = integration.status();
        if (run.times.size() == 0 || status == Status.STARTED_OUTSIDE_FUNNEL) {
            return integration;
        } else if (status == Status.LEFT_FUNNEL) {
            return advised(status, integration.time(), integration.finding(), integration.guess());
        }
        boolean complete = status == Status.OK;
        Optional<Ending> missed =
                complete && Arrays.stream(accuracy).anyMatch(Double::isFinite) ? missedAccuracy() : Optional.empty();
        TrackingJudge judge = new TrackingJudge(run, model, hardware, blur, complete);
        Optional<Loss> loss = judge.loss();
        if (!closedLoop) {
            loss.filter(found -> found.certain() && run.expected.hasPlan())
                    .ifPresent(found -> notices.add("Without feedback, " + found.finding()));
            return missed.orElse(integration);
        }
        notices.addAll(judge.notices());
        Optional<Ending> lost =
                loss.map(found -> lost(found.time(), " at t = " + Text.brief(found.time()) + " s: " + found.finding()));
        if (complete && run.expected.endsAtRest && judge.undecided()) {
            lost = judgeLonger(integration.time(), lost, runOn);
        }
        return lost.or(() -> missed).orElse(integration);
    }

    /** A slow transient and a slow divergence look alike, until the run goes on. */
    private Optional<Ending> judgeLonger(double end, Optional<Ending> sofar, BooleanSupplier runOn) {
        boolean finished = true;
        boolean open = true;
        Optional<Loss> later = Optional.empty();
        for (int length = 0; length < FURTHER_LENGTHS && finished && open; length++) {
            finished = runOn.getAsBoolean();
            TrackingJudge judge = new TrackingJudge(run, model, hardware, blur, true);
            later = judge.loss();
            open = judge.undecided();
        }
        if (later.isEmpty()) {
            return finished ? Optional.empty() : sofar;
        }
        String finding = ", as running on to t = " + Text.rounded(run.times.last(), 3) + " s shows: "
                + later.get().finding();
        return sofar.or(() -> Optional.of(lost(end, finding)));
    }

    private Ending lost(double time, String finding) {
        return advised(
                Status.LOST_TRACK,
                time,
                "The run lost track" + finding,
                "The feedback does not hold this plant on this path. Change the feedback, or try a slower move");
    }

    private Ending advised(Status status, double time, String finding, String guess) {
        return new Ending(status, time, finding, remedy.shownBy(time).orElse(""), remedy.guess(time, guess));
    }

    private Optional<Ending> missedAccuracy() {
        List<OutputError> errors = errors();
        return OutputError.worst(errors)
                .filter(error -> !error.accurate())
                .map(worst -> missed(worst, errors.indexOf(worst)));
    }

    private Ending missed(OutputError worst, int output) {
        Series error = run.referenceErrors[output];
        int first = error.firstReaching(Math.nextUp(worst.accuracy()));
        double time = run.times.get(first);
        String cause;
        if (run.errors[output].peak() <= worst.accuracy()) {
            cause =
                    "It keeps to its plan, but the plan gives way. Ask for a path that the mechanism and its limits allow";
        } else if (first == 0) {
            cause = "It starts " + Text.rounded(Math.abs(error.get(0)), 3) + " off. Start closer to the reference";
        } else {
            cause = remedy.shownBy(worst.peakTime()).orElse("");
        }
        String guess = !closedLoop
                ? "Nothing corrects this run. Add feedback, or make the model more exact"
                : blur.amount() > worst.accuracy()
                        ? "Use finer sensors or a more exact model, or ask for less"
                        : "Make the model more exact or the feedback stiffer, or ask for less";
        return new Ending(
                Status.MISSED_ACCURACY,
                time,
                "The run missed its accuracy: " + worst.describe() + ", where " + Text.brief(worst.accuracy())
                        + " will do",
                cause,
                guess);
    }
}
