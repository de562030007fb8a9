package dev.undershoot.report.scene;

import dev.undershoot.report.page.Numbers;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Chooses the point that leaves a trace. It is the one that the task space or the outputs describe, or else the one
 * that travels furthest, whose reference is then its place in the inverse model's motion.
 */
final class Tracer {
    private final Optional<TracedSignals> target;
    private final int vertex;
    private final String name;
    private final List<String> signals;
    private double gap;

    /** The runs hold the outputs and task coordinates of the model, which a plant of another structure may not share. */
    Tracer(Scene scene, Mechanism plant, Signature model, RunFrames run, List<double[]> placed) {
        boolean shared = plant.signature().outputs().equals(model.outputs())
                && plant.signature().taskSpace().equals(model.taskSpace());
        target = shared
                ? TracedSignals.find(scene.sketch(), plant, run.configurations)
                        .filter(found -> run.has(found.quantity(false)))
                : Optional.empty();
        vertex = target.isPresent() ? target.get().vertex() : scene.busiest(placed);
        name = vertex < 0 ? "" : scene.sketch().names().get(vertex);
        signals = target.isPresent() && target.get().task()
                ? plant.signature().taskSpace()
                : plant.signature().outputs();
    }

    boolean followsSignals() {
        return target.isPresent();
    }

    /** Returns the point, or its reference, in each frame; nothing if there is no point to trace. */
    List<double[]> trace(RunFrames run, List<double[]> placed, boolean reference) {
        List<double[]> values = target.isPresent() ? run.frames(target.get().quantity(reference)) : List.of();
        List<double[]> trace = new ArrayList<>();
        for (int i = 0; i < placed.size() && vertex >= 0; i++) {
            trace.add(
                    target.isPresent() && values.get(i).length > 0
                            ? target.get().point(values.get(i), placed.get(i))
                            : Arrays.copyOfRange(placed.get(i), 3 * vertex, 3 * vertex + 3));
            if (!reference) {
                gap = Math.max(
                        gap,
                        SceneVector.of(trace.get(i), 0)
                                .minus(SceneVector.of(placed.get(i), vertex))
                                .length());
            }
        }
        return trace;
    }

    /** Describes the traces made so far. */
    String caption(boolean referenced) {
        if (target.isEmpty()) {
            String reference = referenced ? ", and the reference is its path in the inverse model's motion" : "";
            return vertex < 0 ? "" : " The trace follows " + name + reference + ".";
        }
        List<String> named = new ArrayList<>();
        for (int component : target.get().components()) {
            if (component >= 0) {
                named.add(signals.get(component));
            }
        }
        String relation = target.get().isExact() ? "is " : "strays by up to " + Numbers.rough(gap) + "\u00a0m from ";
        return " The trace is (" + String.join(", ", named) + "), which " + relation + name + ".";
    }
}
