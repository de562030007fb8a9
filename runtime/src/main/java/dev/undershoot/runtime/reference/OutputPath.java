package dev.undershoot.runtime.reference;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.analysis.SteadyState;
import dev.undershoot.runtime.linalg.Intervals;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A reference as one model's outputs, with exact derivatives. Safe from any thread. */
public final class OutputPath {
    private final List<Integer> degrees;
    private final int m;
    private final int order;
    private final int curveOrder;
    private final Curve curve;
    private final @Nullable TaskSpaceInverse taskSpace;
    private final double duration;

    /** The curve's own times are multiplied by this. */
    private final double slowness;

    /** Takes, for each of the curve's components, the highest derivative that the inputs follow, and that of all. */
    OutputPath(
            Mechanism model, Curve curve, boolean inTaskSpace, List<Integer> degrees, int curveOrder, double duration) {
        this.curve = curve;
        this.degrees = degrees;
        this.curveOrder = curveOrder;
        this.duration = duration;
        m = degrees.size();
        slowness = 1;
        order = inTaskSpace ? TaskSpaceInverse.order(model) : curveOrder;
        taskSpace = inTaskSpace ? new TaskSpaceInverse(model, curve, curveOrder) : null;
        if (taskSpace != null) {
            taskSpace.walk(duration);
        }
    }

    private OutputPath(OutputPath other, double factor) {
        curve = other.curve;
        degrees = other.degrees;
        curveOrder = other.curveOrder;
        duration = factor * other.duration;
        m = other.m;
        slowness = factor * other.slowness;
        order = other.order;
        taskSpace = other.taskSpace;
    }

    /** Returns the same path with all its times, and its duration, multiplied by a factor. */
    public OutputPath slowedBy(double factor) {
        return factor == 1 ? this : new OutputPath(this, SetupException.requirePositive("reference.timing", factor));
    }

    /** Returns the time up to which the outputs are to follow the path. */
    public double duration() {
        return duration;
    }

    /**
     * Returns y, ẏ, … one whole vector after the other, up to the highest relative degree. Without one, it goes as far
     * as the inputs need, or for task coordinates up to ẏ.
     */
    public double[] derivatives(double t) {
        double[] jet = new double[m * (order + 1)];
        double own = Math.max(0, t) / slowness;
        synchronized (curve) {
            if (taskSpace == null) {
                curve.derivatives(own, jet);
            } else {
                taskSpace.derivatives(own, jet);
            }
        }
        if (t < 0) {
            Arrays.fill(jet, m, jet.length, 0);
        }
        for (int first = m; first < jet.length && slowness != 1; first += m) {
            for (int i = first; i < jet.length; i++) {
                jet[i] /= slowness;
            }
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
                        DoubleStream.of(0),
                        Arrays.stream(curve.breakpoints())
                                .map(t -> slowness * t)
                                .filter(t -> t > 0))
                .toArray();
    }

    /** Returns times at which to check a table of the path, which may have details between any coarser ones. */
    public double[] checkpoints() {
        return Arrays.stream(curve.checkpoints())
                .map(t -> slowness * t)
                .filter(t -> t > 0 && t < duration)
                .toArray();
    }

    /** Returns the time from which the path is constant, or infinity. */
    public double restsFrom() {
        return slowness * curve.restsFrom();
    }

    /** Returns whether a mechanism at rest can join the path at t = 0 without an error. */
    public boolean startsAtRest() {
        double[] start = fullJet(0);
        double[] largest = new double[start.length];
        // The uneven shares keep a periodic path from looking still.
        for (int j = 1; j <= 7; j++) {
            double[] later = fullJet(Math.min(duration, restsFrom()) * j / 7.3);
            Arrays.setAll(largest, i -> Math.max(largest[i], Math.abs(later[i])));
        }
        for (int k = 1; k < curveOrder; k++) {
            for (int i = 0; i < m; i++) {
                if (k < degrees.get(i)
                        && Math.abs(start[k * m + i]) > 1e-5 * Vectors.largest(largest, k * m, m) + 1e-12) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Says how the path is too rough to be followed exactly from rest, if it is. */
    public Optional<String> roughness() {
        return curve.roughness()
                .map(jump -> new Curve.Jump(jump.name(), jump.derivative(), slowness * jump.time(), jump.degree())
                        .described())
                .or(() -> Optional.of("it starts abruptly at t = 0, where the mechanism rests")
                        .filter(cause -> !startsAtRest()));
    }

    /**
     * Refuses a path that no bounded input follows exactly.
     *
     * @throws SetupException if a derivative jumps that must not
     */
    public void requireSmooth() {
        curve.roughness().ifPresent(jump -> {
            throw ExpressionCurve.tooRough(
                    jump.name(),
                    jump.degree(),
                    jump.derivative(),
                    "jumps at t = " + Text.brief(slowness * jump.time()));
        });
    }

    /** Returns what a user should know about how the path was made from a table. */
    public List<String> notices() {
        return List.copyOf(curve.notices());
    }

    private double[] probes() {
        double[] corners = Intervals.cut(0, duration, breakpoints());
        int parts = 16;
        DoubleStream between = IntStream.range(0, parts * (corners.length - 1))
                .mapToDouble(i ->
                        corners[i / parts] + (corners[i / parts + 1] - corners[i / parts]) * (i % parts + 1) / parts);
        return DoubleStream.concat(between, Arrays.stream(checkpoints()))
                .map(t -> Math.min(t, duration))
                .toArray();
    }

    /** Returns the size of the move: the largest distance of the path from its start, or 1 if it stays there. */
    public double extent() {
        double[] first = outputs(0);
        double farthest = Arrays.stream(probes())
                .map(t -> Vectors.distance(first, outputs(t)))
                .max()
                .orElse(0);
        return farthest > 1e-12 * (1 + Vectors.largest(first)) ? farthest : 1;
    }

    /**
     * Returns a model's equilibrium on the path's start, next to a guess. With more outputs than inputs it may only be
     * near the start.
     *
     * @throws NoSolutionException if there is none
     */
    public State restAtStart(Mechanism model, State guess) {
        Signature signature = model.signature();
        double[] y = outputs(0);
        Optional<String> cause = Optional.empty();
        try {
            if (signature.trackable()) {
                return new NormalForm(model).equilibrium(y, guess);
            }
        } catch (NoSolutionException failure) {
            cause = Optional.ofNullable(failure.getMessage());
        }
        Optional<SteadyState> steady = SteadyState.near(model, y, guess)
                .filter(found -> found.onTarget() || m > signature.inputs().size());
        if (steady.isEmpty()) {
            throw new NoSolutionException(goal(0) + " cannot be held at t = 0. "
                    + cause.orElse("No constant inputs hold " + Text.assignments(signature.outputs(), y)
                            + ". Move the reference, or change the starting guess"));
        }
        return steady.get().state();
    }

    /** Continues the path past its duration, if it is defined and in reach there. Returns how far it now goes. */
    public double lookAhead(double end) {
        double known = Math.max(duration, Math.min(end, slowness * curve.knownUntil()));
        try {
            synchronized (curve) {
                if (taskSpace != null) {
                    taskSpace.walk(known / slowness);
                }
            }
            derivatives(known);
            return known;
        } catch (NoSolutionException | SetupException beyondTheRun) {
            return duration;
        }
    }

    /** Says what the path is heading for at a time, as the start of a sentence. */
    public String goal(double t) {
        return curve.goal(t / slowness);
    }

    /** Returns every derivative that the inputs follow: of the task coordinates, if those of y cannot be had. */
    private double[] fullJet(double t) {
        if (order == curveOrder) {
            return derivatives(t);
        }
        double[] jet = new double[m * (curveOrder + 1)];
        synchronized (curve) {
            curve.derivatives(t / slowness, jet);
        }
        return jet;
    }
}
