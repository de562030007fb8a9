package dev.undershoot.runtime.simulation;

import java.util.Locale;
import java.util.OptionalDouble;

/** The result of a simulation. One that failed keeps its trajectory and its peaks up to the failure. Immutable. */
public final class Run {
    private final Status status;
    private final String message;
    private final double endTime;
    private final Trajectory trajectory;
    private final Measures measures;

    /** How a run ended. */
    public enum Status {
        /** It reached its end. */
        OK,
        /** An error level was outside its funnel at the start. */
        STARTED_OUTSIDE_FUNNEL,
        /** An error level reached its funnel's boundary. */
        LEFT_FUNNEL,
        /** The integrator could not go on. */
        SOLVER_FAILED;

        /** Returns the name as {@code summary.json} spells it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    Run(Status status, String message, double endTime, Trajectory trajectory, Measures measures) {
        this.status = status;
        this.message = message;
        this.endTime = endTime;
        this.trajectory = trajectory;
        this.measures = measures;
    }

    /** Returns how the run ended. */
    public Status status() {
        return status;
    }

    /** Returns whether the run reached its end. */
    public boolean ok() {
        return status == Status.OK;
    }

    /** Returns the cause, the time and the remedy of a failure; empty if there was none. */
    public String message() {
        return message;
    }

    /** Returns the time at which the run ended or failed. */
    public double endTime() {
        return endTime;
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
        return present(ok(), measures.integralError);
    }

    /** Returns the same integral in the task coordinates, if the model has them. */
    public OptionalDouble integralTaskError() {
        return present(ok(), measures.integralTaskError);
    }

    /** Returns the largest ‖y − y_ref‖, for a run that had a reference. */
    public OptionalDouble peakError() {
        return present(true, measures.peakError);
    }

    /** Returns ‖y − y_ref‖ at the end, for a run that had a reference and reached its end. */
    public OptionalDouble finalError() {
        return present(ok(), measures.lastError);
    }

    /** Returns the largest φ‖ē‖, for a run with feedback. */
    public OptionalDouble peakFunnelRatio() {
        return present(true, measures.peakRatio);
    }

    private static OptionalDouble present(boolean applies, double value) {
        return applies && Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
