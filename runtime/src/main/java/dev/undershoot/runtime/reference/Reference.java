package dev.undershoot.runtime.reference;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.manifold.Chart;
import dev.undershoot.runtime.text.Text;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A path for the outputs, or for the task coordinates. Before t = 0 it stays at its value at 0. Immutable. */
public final class Reference {
    private final Shape shape;
    private final boolean inTaskSpace;
    private final @Nullable Exosystem exosystem;

    private interface Shape {
        Curve curve(List<String> names, List<Integer> degrees, int order, double duration);
    }

    private Reference(Shape shape, boolean inTaskSpace, @Nullable Exosystem exosystem) {
        this.shape = shape;
        this.inTaskSpace = inTaskSpace;
        this.exosystem = exosystem;
    }

    /** Returns straight moves from rest to rest, by a polynomial of order 9 or as much higher as is needed. */
    public static Reference waypoints(Waypoint... waypoints) {
        List<Waypoint> own = List.of(waypoints);
        return new Reference((names, degrees, order, duration) -> new WaypointCurve(own, names, order), false, null);
    }

    /** Returns a path given by a signal for each output or task coordinate, by name. */
    public static Reference expressions(Map<String, Signal> signals) {
        Map<String, Signal> own = Map.copyOf(signals);
        return new Reference(
                (names, degrees, order, duration) -> new ExpressionCurve(
                        names, inOrder(own, names, "reference.expressions"), degrees, order, duration),
                false,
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
                false,
                null);
    }

    /** Returns the path C·exp(A t)·w₀. */
    public static Reference exosystem(double[][] a, double[][] c, double[] w0) {
        Exosystem exosystem = new Exosystem(a, c, w0);
        return new Reference(
                (names, degrees, order, duration) -> exosystem.curve(names.size(), order), false, exosystem);
    }

    /** Returns the same path, read as the model's task coordinates. */
    public Reference inTaskSpace() {
        return new Reference(shape, true, null);
    }

    /** Returns the exosystem, if one generates the outputs themselves. */
    public Optional<Exosystem> generator() {
        return Optional.ofNullable(exosystem);
    }

    /**
     * Returns the path of a model's outputs up to a time.
     *
     * @throws SetupException if the model cannot track, or the reference does not fit it or is too rough for it
     * @throws NoSolutionException if no outputs give the task coordinates
     */
    public OutputPath on(Mechanism model, double duration) {
        Mechanism own = new Chart(model).model();
        Signature signature = own.signature();
        int m = signature.outputs().size();
        if (inTaskSpace && signature.taskSpace().size() != m) {
            throw new SetupException(
                    "reference.space",
                    "The model has " + Text.count(signature.taskSpace().size(), "task coordinate") + " for "
                            + Text.count(m, "output") + ". Give as many under task_space, or use space: outputs");
        }
        int order = signature.highestDegree();
        Curve curve = inTaskSpace
                ? shape.curve(signature.taskSpace(), Collections.nCopies(m, order), order, duration)
                : shape.curve(signature.outputs(), signature.relativeDegree(), order, duration);
        return new OutputPath(own, curve, inTaskSpace ? new TaskSpaceInverse(own, curve) : null, duration);
    }

    private static <T> List<T> inOrder(Map<String, T> byName, List<String> names, String setting) {
        if (!byName.keySet().equals(Set.copyOf(names))) {
            throw new SetupException(
                    setting, "The reference gives " + new TreeSet<>(byName.keySet()) + ". It must give " + names);
        }
        return names.stream().map(byName::get).toList();
    }
}
