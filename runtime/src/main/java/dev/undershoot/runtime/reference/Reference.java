package dev.undershoot.runtime.reference;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.analysis.TrackingStructure;
import dev.undershoot.runtime.text.Text;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A path for the outputs, or for the task coordinates. Before t = 0 it stays at its value at 0. Immutable. */
public final class Reference {
    private final Shape shape;
    private final boolean inTaskSpace;
    private final @Nullable Exosystem exosystem;
    private final boolean fastest;
    private final double share;

    private interface Shape {
        Curve curve(List<String> names, List<Integer> degrees, int order, double duration);
    }

    private Reference(Shape shape, @Nullable Exosystem exosystem) {
        this(shape, false, exosystem, false, 1);
    }

    private Reference(Shape shape, boolean inTaskSpace, @Nullable Exosystem exosystem, boolean fastest, double share) {
        this.fastest = fastest;
        this.share = share;
        this.shape = shape;
        this.inTaskSpace = inTaskSpace;
        this.exosystem = exosystem;
    }

    /** Returns polynomials through waypoints, of order 9 or as high as is needed. From stop to stop they are straight. */
    public static Reference waypoints(Waypoint... waypoints) {
        List<Waypoint> own = List.of(waypoints);
        return new Reference((names, degrees, order, duration) -> new WaypointCurve(own, names, order), null);
    }

    /** Returns a path given by a signal for each output or task coordinate, by name. */
    public static Reference expressions(Map<String, Signal> signals) {
        Map<String, Signal> own = Map.copyOf(signals);
        return new Reference(
                (names, degrees, order, duration) -> new ExpressionCurve(
                        names, inOrder(own, names, "reference.expressions"), degrees, order, duration),
                null);
    }

    /** Returns a path through tabulated values, by name, smoothed as far as their noise calls for. */
    public static Reference table(double[] times, Map<String, double[]> columns) {
        double[] ownTimes = times.clone();
        Map<String, double[]> own = new HashMap<>();
        columns.forEach((name, column) -> own.put(name, column.clone()));
        return new Reference(
                (names, degrees, order, duration) ->
                        new TableCurve(ownTimes, names, inOrder(own, names, "reference.table"), order, duration),
                null);
    }

    /** Returns the path C·exp(A t)·w₀. */
    public static Reference exosystem(double[][] a, double[][] c, double[] w0) {
        Exosystem exosystem = new Exosystem(a, c, w0);
        return new Reference(
                (names, degrees, order, duration) -> exosystem.curve(names.size(), order, duration), exosystem);
    }

    /** Returns the same path, read as the model's task coordinates. */
    public Reference inTaskSpace() {
        return new Reference(shape, true, null, fastest, share);
    }

    /** Returns the same path, to be inverted with its times and the duration scaled to the least that the limits allow. */
    public Reference fastest() {
        return new Reference(shape, inTaskSpace, null, true, share);
    }

    /** Returns whether the timing is to be the {@link #fastest}. */
    public boolean isFastest() {
        return fastest;
    }

    /** Returns the same path, whose fastest timing and optimal feedforward may use this share of each limit. */
    public Reference share(double ofEachLimit) {
        if (!(ofEachLimit > 0 && ofEachLimit <= 1)) {
            throw new SetupException(
                    "reference.share",
                    "The share is " + ofEachLimit + ". Give a number above 0 and up to 1, such as 0.8");
        }
        return new Reference(shape, inTaskSpace, exosystem, fastest, ofEachLimit);
    }

    /** Returns the share of each limit that the feedforward may use. The default is 1. */
    public double share() {
        return share;
    }

    /** Returns the exosystem, if one generates the outputs themselves. */
    public Optional<Exosystem> generator() {
        return Optional.ofNullable(exosystem);
    }

    /**
     * Returns the path of a model's outputs up to a time, at the timing as it is given.
     *
     * @throws SetupException if the reference does not fit the model, or is too rough for its relative degree
     * @throws NoSolutionException if no outputs give the task coordinates
     */
    public OutputPath on(Mechanism model, double duration) {
        OutputPath path = roughlyOn(model, duration);
        if (model.signature().trackable()) {
            path.requireSmooth();
        }
        return path;
    }

    /** Like {@link #on}, but takes a reference with jumps too, which only the optimal feedforward can aim at. */
    public OutputPath roughlyOn(Mechanism model, double duration) {
        SetupException.requirePositive("duration", duration);
        Mechanism own = model.copy();
        Signature signature = own.signature();
        if (signature.inputs().isEmpty() || signature.outputs().isEmpty()) {
            throw new SetupException(
                    "reference", signature.name() + " cannot track a reference: " + signature.trackingObstacle());
        }
        int m = signature.outputs().size();
        if (inTaskSpace && signature.taskSpace().size() != m) {
            throw new SetupException(
                    "reference.space",
                    "The model has " + Text.count(signature.taskSpace().size(), "task coordinate") + " for "
                            + Text.count(m, "output") + ". Give as many under task_space, or use space: outputs");
        }
        List<Integer> degrees = degrees(own);
        int order = Collections.max(degrees);
        Curve curve = inTaskSpace
                ? shape.curve(signature.taskSpace(), Collections.nCopies(m, order), order, duration)
                : shape.curve(signature.outputs(), degrees, order, duration);
        return new OutputPath(own, curve, inTaskSpace, degrees, order, duration);
    }

    /** Returns, for each output, the highest derivative that the inputs follow. */
    private static List<Integer> degrees(Mechanism model) {
        Signature signature = model.signature();
        List<Integer> known = signature.trackable()
                ? signature.relativeDegree()
                : Collections.nCopies(signature.outputs().size(), 2);
        if (signature.trackable() && regularAtRest(model)) {
            return known;
        }
        List<Integer> atRest =
                TrackingStructure.of(model).map(TrackingStructure::orders).orElse(known);
        return signature.trackable()
                ? IntStream.range(0, known.size())
                        .mapToObj(i -> Math.max(known.get(i), atRest.get(i)))
                        .toList()
                : atRest;
    }

    private static boolean regularAtRest(Mechanism model) {
        try {
            NormalForm normalForm = new NormalForm(model);
            normalForm.holdingInput(normalForm.equilibrium());
            return true;
        } catch (NoSolutionException singular) {
            return false;
        }
    }

    private static <T> List<T> inOrder(Map<String, T> byName, List<String> names, String setting) {
        if (!byName.keySet().equals(Set.copyOf(names))) {
            throw new SetupException(
                    setting, "The reference gives " + new TreeSet<>(byName.keySet()) + ". It must give " + names);
        }
        return names.stream().map(byName::get).toList();
    }
}
