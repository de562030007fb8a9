package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.mechanics.Assembly;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.reference.OutputPath;
import dev.undershoot.runtime.reference.Reference;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The settings of an inversion: a scenario's {@code feedforward} block. Set an instance up on one thread. */
public final class Feedforward {
    @Nullable
    InversionMethod method;

    boolean preactuation = true;
    double margin = Double.NaN;
    double from = Double.NaN;
    double to = Double.NaN;
    boolean pinned;
    List<String> pinnedAtStart = List.of();
    List<String> pinnedAtEnd = List.of();

    /** Starts with pre-actuation, a horizon that follows from the slowest unstable zero, and manifold conditions. */
    public Feedforward() {}

    /** Forces a method. By default the exact inverse is used where it exists, and else the optimal feedforward. */
    public Feedforward method(InversionMethod forced) {
        method = forced;
        return this;
    }

    /** Says whether runs start before t = 0 where the inverse does. Without, its part before 0 is not applied. */
    public Feedforward preactuation(boolean allowed) {
        preactuation = allowed;
        return this;
    }

    /** Solves from this many seconds before t = 0 to as many after the duration. */
    public Feedforward horizon(double seconds) {
        if (!(seconds >= 0) || Double.isInfinite(seconds)) {
            throw new SetupException("feedforward.horizon", "The horizon is " + seconds + ". Give 0 or more seconds");
        }
        margin = seconds;
        from = Double.NaN;
        to = Double.NaN;
        return this;
    }

    /** Solves on an interval, which must cover the run from 0 to its duration. */
    public Feedforward horizon(double start, double end) {
        if (!Double.isFinite(start - end)) {
            throw new SetupException("feedforward.horizon", "The horizon is not finite. Give two times");
        }
        from = start;
        to = end;
        return this;
    }

    /**
     * Uses the paper's simplified conditions: the named quantities take their equilibrium values at the horizon's start
     * and end. Names are columns of the inverse, such as {@code gamma}, {@code der(gamma)} or {@code u1}. Where there
     * are more than the internal dynamics leave free, the most telling ones are used.
     */
    public Feedforward pinned(List<String> atStart, List<String> atEnd) {
        pinned = true;
        pinnedAtStart = List.copyOf(atStart);
        pinnedAtEnd = List.copyOf(atEnd);
        return this;
    }

    /**
     * Inverts a model along a reference, from the equilibrium next to its operating point.
     *
     * @throws SetupException if the model has no inputs or no outputs, or a setting does not fit it
     * @throws NoSolutionException if the reference is out of reach or has no bounded inverse; the message says when
     */
    public Inverse invert(Mechanism model, Reference reference, double duration) {
        return invert(model, reference, duration, new Assembly(model).operatingPoint(), 1e-8, Map.of());
    }

    /**
     * Inverts a model along a reference, with regard to its limits and to the reference's timing. The result's {@link
     * Inverse#path} and {@link Inverse#duration} are those of the timing that was used.
     *
     * @param guess a state near the start, which picks the branch and the internal coordinates that rest anywhere
     * @param tolerance the relative accuracy that the exact inverse aims for
     * @param limits the largest magnitudes of some inputs, in place of the model's own
     * @throws InversionFailure if a solver fails on the way
     */
    public Inverse invert(
            Mechanism model,
            Reference reference,
            double duration,
            State guess,
            double tolerance,
            Map<String, Double> limits) {
        Inversion inversion =
                new Inversion(model, reference.roughlyOn(model, duration), this, guess, tolerance, limits);
        return reference.isFastest() ? inversion.fastest(reference.share()) : inversion.asTimed(reference.share());
    }

    /**
     * Inverts a model along a path.
     *
     * @param guess a state near the start, which picks the branch and the internal coordinates that rest anywhere
     * @param tolerance the relative accuracy to aim for
     */
    public Inverse invert(Mechanism model, OutputPath path, State guess, double tolerance) {
        return new Inversion(model, path, this, guess, tolerance, Map.of()).asTimed(1);
    }

    /** Returns a copy for a move whose times are multiplied by a factor. An interval that covered it still does. */
    Feedforward slowedBy(double factor) {
        Feedforward copy = new Feedforward().preactuation(preactuation).pinned(pinnedAtStart, pinnedAtEnd);
        copy.method = method;
        copy.pinned = pinned;
        copy.margin = margin;
        copy.from = from;
        copy.to = factor * to;
        return copy;
    }
}
