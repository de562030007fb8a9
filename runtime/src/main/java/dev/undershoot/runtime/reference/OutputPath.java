package dev.undershoot.runtime.reference;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A reference as one model's outputs, with exact derivatives. Safe from any thread. */
public final class OutputPath {
    private final List<Integer> degrees;
    private final int m;
    private final int order;
    private final Curve curve;
    private final @Nullable TaskSpaceInverse taskSpace;
    private final double duration;

    OutputPath(Mechanism model, Curve curve, @Nullable TaskSpaceInverse taskSpace, double duration) {
        SetupException.requirePositive("duration", duration);
        this.curve = curve;
        this.taskSpace = taskSpace;
        this.duration = duration;
        degrees = model.signature().relativeDegree();
        m = degrees.size();
        order = model.signature().highestDegree();
        if (taskSpace != null) {
            taskSpace.walk(duration);
        }
    }

    /** Returns the time up to which the outputs are to follow the path. */
    public double duration() {
        return duration;
    }

    /** Returns y, ẏ, … up to the highest relative degree, one whole vector after the other. */
    public synchronized double[] derivatives(double t) {
        double[] jet = new double[m * (order + 1)];
        if (taskSpace == null) {
            curve.derivatives(Math.max(0, t), jet);
        } else {
            taskSpace.derivatives(Math.max(0, t), jet);
        }
        if (t < 0) {
            Arrays.fill(jet, m, jet.length, 0);
        }
        return jet;
    }

    /** Returns y. */
    public double[] outputs(double t) {
        return Arrays.copyOf(derivatives(t), m);
    }

    /** Returns the times, from 0 on and rising, at which the path's formula changes. */
    public double[] breakpoints() {
        return DoubleStream.concat(
                        DoubleStream.of(0), Arrays.stream(curve.breakpoints()).filter(t -> t > 0))
                .toArray();
    }

    /** Returns times at which to check a table of the path, which may have details between any coarser ones. */
    public double[] checkpoints() {
        return Arrays.stream(curve.checkpoints())
                .filter(t -> t > 0 && t < duration)
                .toArray();
    }

    /** Returns the time from which the path is constant, or infinity. */
    public double restsFrom() {
        return curve.restsFrom();
    }

    /** Returns whether a mechanism at rest can join the path at t = 0 without an error. */
    public boolean startsAtRest() {
        double[] start = derivatives(0);
        double[] largest = new double[start.length];
        for (int j = 1; j <= 7; j++) {
            double[] later = derivatives(Math.min(duration, restsFrom()) * j / 7.3);
            Arrays.setAll(largest, i -> Math.max(largest[i], Math.abs(later[i])));
        }
        for (int k = 1; k < order; k++) {
            for (int i = 0; i < m; i++) {
                if (k < degrees.get(i)
                        && Math.abs(start[k * m + i]) > 1e-5 * Vectors.largest(largest, k * m, m) + 1e-12) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * Returns a model's equilibrium on the path's start, next to a guess.
     *
     * @throws NoSolutionException if there is none
     */
    public State restAtStart(Mechanism model, State guess) {
        try {
            return new NormalForm(model).equilibrium(outputs(0), guess);
        } catch (NoSolutionException failure) {
            throw new NoSolutionException(goal(0) + " cannot be held at t = 0. " + failure.getMessage());
        }
    }

    /** Continues the path past its duration, if it is defined and in reach there. Returns how far it now goes. */
    public synchronized double lookAhead(double end) {
        double known = Math.max(duration, Math.min(end, curve.knownUntil()));
        try {
            if (taskSpace != null) {
                taskSpace.walk(known);
            }
            derivatives(known);
            return known;
        } catch (NoSolutionException | SetupException beyondTheRun) {
            return duration;
        }
    }

    /** Says what the path is heading for at a time, as the start of a sentence. */
    public String goal(double t) {
        return curve.goal(t);
    }
}
