package dev.undershoot.runtime.simulation;

import dev.undershoot.runtime.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** The result of a simulation. One that failed keeps its trajectory and its peaks up to the failure. Immutable. */
public final class Run {
    private final Ending ending;
    private final double endTime;
    private final Trajectory trajectory;
    private final Measures measures;
    private final List<String> notices;

    /** How a run ended. */
    public enum Status {
        /** It reached its end and, if it had feedback, kept track. It met the accuracy, if one was given. */
        OK("reached its end"),
        /** An error level was outside its funnel at the start. */
        STARTED_OUTSIDE_FUNNEL("started outside its funnel"),
        /** An error level reached its funnel's boundary. */
        LEFT_FUNNEL("left its funnel"),
        /** The integrator could not go on. */
        SOLVER_FAILED("could not be integrated"),
        /** Under feedback, an error or the internal motion ran away or never calmed down. */
        LOST_TRACK("lost track"),
        /** An output's error was larger than its accuracy allows. */
        MISSED_ACCURACY("missed its accuracy");

        private final String phrase;

        Status(String phrase) {
            this.phrase = phrase;
        }

        /** Returns the name as {@code summary.json} spells it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Returns the words that follow "the run", such as "lost track". */
        public String phrase() {
            return phrase;
        }
    }

    Run(Ending ending, double endTime, Trajectory trajectory, Measures measures, List<String> notices) {
        this.ending = ending;
        this.endTime = endTime;
        this.trajectory = trajectory;
        this.measures = measures;
        this.notices = notices;
    }

    /** Returns how the run ended. */
    public Status status() {
        return ending.status();
    }

    /** Returns whether the status is {@link Status#OK}. */
    public boolean ok() {
        return status() == Status.OK;
    }

    /** Returns whether the run reached its end, as one that lost track or missed its accuracy may have. */
    public boolean complete() {
        return measures.complete;
    }

    /** Returns the cause, the time and the remedy of a failure; empty if there was none. */
    public String message() {
        return ending.message();
    }

    /**
     * Returns this failed run with a cause that was found by other means, such as further runs. The cause takes the
     * place of any advice that was only a guess.
     */
    public Run withCause(String sentences) {
        Ending explained = new Ending(status(), failedAt(), ending.finding() + ". " + sentences, ending.remedy(), "");
        return ok() ? this : new Run(explained, endTime, trajectory, measures, notices);
    }

    /** Returns the time at which the simulation ended or broke off. */
    public double endTime() {
        return endTime;
    }

    /** Returns the time at which the run failed, which may be before it ended. For one that is ok it is the end. */
    public double failedAt() {
        return ending.time();
    }

    /** Returns each output's error, for a run that had a reference. */
    public List<OutputError> tracking() {
        return measures.errors;
    }

    /** Returns the error that is largest for its accuracy or, if none is missed, for its move. */
    public Optional<OutputError> worstError() {
        return OutputError.worst(tracking());
    }

    /** Returns a sentence on the worst error, without its full stop; empty for a run without a reference. */
    public String headline() {
        return worstError()
                .map(error ->
                        error.describe() + (complete() ? ", and ends " + Text.rounded(error.last(), 2) + " off" : ""))
                .orElse("");
    }

    /** Returns what else a user should know, such as a joint past its range or feedback that dwarfs the feedforward. */
    public List<String> notices() {
        return notices;
    }

    /** Returns the samples. */
    public Trajectory trajectory() {
        return trajectory;
    }

    /** Returns the largest entry of g, G v and J v + j over the samples. */
    public double constraintDrift() {
        return measures.drift;
    }

    /** Returns the largest magnitude of each commanded input. */
    public double[] peakInput() {
        return measures.peakInput.clone();
    }

    /** Returns, for each input, the share of the time that it was clipped; none for a run without hardware. */
    public double[] saturated() {
        return measures.saturated.clone();
    }

    /** Returns ∫‖y − y_ref‖ from 0 to the end, for a run that had a reference and reached its end. */
    public OptionalDouble integralError() {
        return present(complete(), measures.integralError);
    }

    /** Returns the same integral in the task coordinates, if the model has them. */
    public OptionalDouble integralTaskError() {
        return present(complete(), measures.integralTaskError);
    }

    /** Returns the largest ‖y − y_ref‖, for a run that had a reference. */
    public OptionalDouble peakError() {
        return present(true, measures.peakError);
    }

    /** Returns ‖y − y_ref‖ at the end, for a run that had a reference and reached its end. */
    public OptionalDouble finalError() {
        return present(complete(), measures.lastError);
    }

    /** Returns the largest φ‖ē‖, for a run with feedback. */
    public OptionalDouble peakFunnelRatio() {
        return present(true, measures.peakRatio);
    }

    private static OptionalDouble present(boolean applies, double value) {
        return applies && Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
