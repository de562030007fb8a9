package dev.undershoot.report.scene;

import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.model.Point;
import dev.undershoot.modeling.model.Vector;
import dev.undershoot.runtime.Mechanism;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** The plant in one configuration at a time: where its bodies are, and what the model's expressions are worth. */
final class PosedPlant implements ToDoubleFunction<String> {
    /** The index of the ground among the bodies. */
    static final int WORLD = -1;

    private final Mechanism plant;
    private final List<String> bodies;
    private final double[] frames;
    private final Map<String, Double> parameters = new HashMap<>();
    private final Map<String, Integer> coordinates = new HashMap<>();
    private final Map<String, Expr> lets = new HashMap<>();
    private final Map<String, Point> points = new HashMap<>();
    private final Map<String, Double> known = new HashMap<>();
    private double[] q;

    PosedPlant(Model model, Mechanism plant, double[] start) {
        this.plant = plant;
        bodies = plant.signature().bodies();
        frames = new double[12 * bodies.size()];
        double[] values = plant.parameterValues();
        for (String name : plant.signature().parameters()) {
            parameters.put(name, values[parameters.size()]);
        }
        for (String name : plant.signature().coordinates()) {
            coordinates.put(name, coordinates.size());
        }
        for (Named let : model.lets()) {
            lets.put(let.name(), let.value());
        }
        for (Point point : model.points()) {
            points.put(point.body() + "." + point.name(), point);
        }
        q = start;
        plant.bodyPoses(q, frames);
    }

    void moveTo(double[] configuration) {
        q = configuration;
        known.clear();
        plant.bodyPoses(q, frames);
    }

    int body(String name) {
        return bodies.indexOf(name);
    }

    double value(Expr expr) {
        return Evaluator.evaluate(expr, this);
    }

    SceneVector value(Vector vector) {
        return new SceneVector(value(vector.x()), value(vector.y()), value(vector.z()));
    }

    /** Returns what one unit of an input adds to a force, at rest. */
    SceneVector shareOf(String input, Vector force) {
        double[] share = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            Expr component = force.components().get(axis);
            share[axis] = Evaluator.evaluate(component, name -> name.equals(input) ? 1 : atRest(name))
                    - Evaluator.evaluate(component, this::atRest);
        }
        return SceneVector.of(share, 0);
    }

    /** Inputs and velocities have no value in a pose. */
    private double atRest(String name) {
        double value = applyAsDouble(name);
        return Double.isNaN(value) ? 0 : value;
    }

    /** Returns where a point of a body is in the world. */
    SceneVector inWorld(int body, SceneVector local) {
        if (body == WORLD) {
            return local;
        }
        double[] r = frames;
        int at = 12 * body;
        return new SceneVector(
                r[at] * local.x() + r[at + 1] * local.y() + r[at + 2] * local.z() + r[at + 9],
                r[at + 3] * local.x() + r[at + 4] * local.y() + r[at + 5] * local.z() + r[at + 10],
                r[at + 6] * local.x() + r[at + 7] * local.y() + r[at + 8] * local.z() + r[at + 11]);
    }

    /** Returns where a point of the world is in a body. */
    SceneVector inBody(int body, SceneVector world) {
        if (body == WORLD) {
            return world;
        }
        SceneVector offset = world.minus(SceneVector.of(frames, 4 * body + 3));
        SceneVector local = SceneVector.ZERO;
        for (int row = 0; row < 3; row++) {
            local = local.plus(offset.get(row), SceneVector.of(frames, 4 * body + row));
        }
        return local;
    }

    @Override
    public double applyAsDouble(String name) {
        Integer coordinate = coordinates.get(name);
        if (coordinate != null) {
            return q[coordinate];
        }
        Double value = parameters.getOrDefault(name, known.get(name));
        if (value != null) {
            return value;
        }
        return lets.containsKey(name) ? let(name) : geometry(name);
    }

    /** A chain of lets can be thousands long, so it is not followed by recursion. */
    private double let(String name) {
        Deque<String> pending = new ArrayDeque<>(List.of(name));
        while (!pending.isEmpty()) {
            String next = pending.peek();
            Expr definition = Objects.requireNonNull(lets.get(next));
            int waiting = pending.size();
            for (String used : Trees.names(definition)) {
                if (lets.containsKey(used) && !known.containsKey(used)) {
                    pending.push(used);
                }
            }
            if (pending.size() == waiting) {
                known.put(pending.pop(), value(definition));
            }
        }
        return applyAsDouble(name);
    }

    /** Returns a point's world coordinate, a body's angle or a component of one of its axes; NaN for any other name. */
    private double geometry(String name) {
        int last = name.lastIndexOf('.');
        String owner = name.substring(0, Math.max(0, last));
        String part = name.substring(last + 1);
        Point point = points.get(owner);
        if (point != null) {
            return inWorld(body(point.body()), value(point.offset())).get(part.charAt(0) - 'x');
        } else if (Body.ANGLES.contains(part) && bodies.contains(owner)) {
            int r = 12 * body(owner);
            return switch (part) {
                case "roll" -> Math.atan2(frames[r + 7], frames[r + 8]);
                case "pitch" -> Math.atan2(-frames[r + 6], Math.hypot(frames[r], frames[r + 3]));
                default -> Math.atan2(frames[r + 3], frames[r]);
            };
        }
        int dot = owner.lastIndexOf('.');
        int axis = Body.AXES.indexOf(owner.substring(dot + 1));
        int body = body(owner.substring(0, Math.max(0, dot)));
        return axis < 0 || body == WORLD ? Double.NaN : frames[12 * body + 3 * (part.charAt(0) - 'x') + axis];
    }

    /** Returns whether an expression changes with a coordinate, as a joint's displacement does unless it is locked. */
    boolean moves(Expr expr) {
        return Trees.names(expr).stream().anyMatch(coordinates::containsKey);
    }
}
