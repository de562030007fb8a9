package dev.undershoot.report.scene;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.simulation.Quantity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * Outputs or task coordinates that turn out, by their values and not their names, to be a vertex's world coordinates.
 *
 * @param task whether they are task coordinates
 * @param components for each world axis, the signal that follows it, or −1 where the vertex does not move
 * @param gap the furthest that a signal strays from the vertex
 */
record TracedSignals(boolean task, int vertex, List<Integer> components, double gap) {
    /** Task coordinates often idealise a point, as when they take a flexible link for rigid. */
    private static final double NEAR = 0.1;

    private static final double EXACT = 1e-7;

    /** Searches in some poses of a run, and in poses next to them, which move what the run may leave still. */
    static Optional<TracedSignals> find(Sketch sketch, Mechanism plant, List<double[]> poses) {
        int m = plant.signature().outputs().size();
        int k = plant.signature().taskSpace().size();
        Random random = new Random(1);
        List<double[]> places = new ArrayList<>();
        List<double[]> outputs = new ArrayList<>();
        List<double[]> tasks = new ArrayList<>();
        for (int i = 0; i < 24; i++) {
            double[] q = EquationSampler.shaken(poses.get(i * (poses.size() - 1) / 23), i % 2 * 0.03, random);
            places.add(sketch.place(q));
            outputs.add(new double[m]);
            tasks.add(new double[k]);
            plant.outputs(q, EquationSampler.shaken(new double[q.length], 1, random), outputs.get(i));
            plant.taskSpace(outputs.get(i), tasks.get(i), new double[k * m]);
        }
        Optional<TracedSignals> best = best(true, sketch.names(), places, tasks);
        return best.isPresent() ? best : best(false, sketch.names(), places, outputs);
    }

    boolean isExact() {
        return gap <= EXACT;
    }

    Quantity quantity(boolean reference) {
        if (task) {
            return reference ? Quantity.TASK_REFERENCE : Quantity.TASK;
        }
        return reference ? Quantity.REFERENCE : Quantity.OUTPUT;
    }

    /** Returns the point in the world that the signals stand for. */
    double[] point(double[] signals, double[] vertices) {
        double[] point = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            int signal = components.get(axis);
            point[axis] = signal < 0 ? vertices[3 * vertex + axis] : signals[signal];
        }
        return point;
    }

    /** A flying body's place says more than that of its shadow on the ground. */
    private boolean beats(TracedSignals other) {
        int moreAxes = Collections.frequency(other.components, -1) - Collections.frequency(components, -1);
        return (moreAxes != 0 && isExact() && other.isExact()) ? moreAxes > 0 : gap < other.gap;
    }

    private static Optional<TracedSignals> best(
            boolean task, List<String> names, List<double[]> places, List<double[]> signals) {
        TracedSignals best = null;
        for (int vertex = 0; vertex < names.size() && signals.get(0).length >= 2; vertex++) {
            Optional<TracedSignals> match =
                    names.get(vertex).isEmpty() ? Optional.empty() : match(task, vertex, places, signals);
            if (match.isPresent() && (best == null || match.get().beats(best))) {
                best = match.get();
            }
        }
        return Optional.ofNullable(best);
    }

    private static Optional<TracedSignals> match(
            boolean task, int vertex, List<double[]> places, List<double[]> signals) {
        List<SceneVector> path = new ArrayList<>();
        for (double[] place : places) {
            path.add(SceneVector.of(place, vertex));
        }
        BoundingBox extent = BoundingBox.of(path);
        Integer[] components = {-1, -1, -1};
        int matched = 0;
        double gap = 0;
        for (int axis = 0; axis < 3; axis++) {
            if (extent.along(axis) > EXACT * extent.diagonal()) {
                double least = (task ? NEAR : EXACT) * extent.along(axis);
                for (int signal = 0; signal < signals.get(0).length; signal++) {
                    double distance = distance(path, axis, signals, signal);
                    if (distance < least) {
                        components[axis] = signal;
                        least = distance;
                    }
                }
                if (components[axis] < 0) {
                    return Optional.empty();
                }
                matched++;
                gap = Math.max(gap, least);
            }
        }
        return matched >= 2 ? Optional.of(new TracedSignals(task, vertex, List.of(components), gap)) : Optional.empty();
    }

    private static double distance(List<SceneVector> path, int axis, List<double[]> signals, int signal) {
        double distance = 0;
        for (int i = 0; i < path.size(); i++) {
            distance = Math.max(distance, Math.abs(path.get(i).get(axis) - signals.get(i)[signal]));
        }
        return distance;
    }
}
