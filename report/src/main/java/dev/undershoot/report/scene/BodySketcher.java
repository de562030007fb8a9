package dev.undershoot.report.scene;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Point;
import java.util.ArrayList;
import java.util.List;

/** Sketches bodies as links between their joints and points, and joints by their usual symbols. */
final class BodySketcher {
    private final Sketch sketch;
    private final PosedPlant pose;
    private final List<Body> bodies;
    private final List<List<Corner>> corners = new ArrayList<>();
    private final List<Rotor> rotors;
    private final double size;

    private record Corner(String name, SceneVector local) {}

    BodySketcher(Sketch sketch, PosedPlant pose, Model model, List<Body> bodies) {
        this.sketch = sketch;
        this.pose = pose;
        this.bodies = bodies;
        for (Body body : bodies) {
            // The links inside a free joint are ours, and a user would not know their names.
            String origin = isGhost(body) && floats(body) ? "" : "the origin of " + body.name();
            corners.add(new ArrayList<>(List.of(new Corner(origin, SceneVector.ZERO))));
            corner(body.parent(), "", pose.value(body.joint().at()));
        }
        rotors = Rotor.of(
                model,
                pose,
                name -> bodies.stream().anyMatch(body -> body.name().equals(name) && floats(body)));
        for (Point point : model.points()) {
            if (rotors.stream()
                    .noneMatch(rotor -> rotor.point().equals(point)
                            && pose.value(point.offset()).length() > 0)) {
                corner(point.body(), point.body() + "." + point.name(), pose.value(point.offset()));
            }
        }
        size = measure();
    }

    /** Returns the mechanism's size in the starting pose, by which symbols are scaled. */
    double size() {
        return size;
    }

    boolean hasRotors() {
        return !rotors.isEmpty();
    }

    /** Draws the bodies. Rails are as long as the travel in the given configurations. */
    void draw(List<double[]> configurations) {
        for (int i = 0; i < bodies.size(); i++) {
            Body body = bodies.get(i);
            int index = pose.body(body.name());
            int origin = link(body, corners.get(i));
            rotors.stream()
                    .filter(rotor -> rotor.point().body().equals(body.name()))
                    .forEach(rotor -> rotor.draw(sketch, pose, body, rotors));
            Joint joint = body.joint();
            boolean shown = pose.moves(joint.displacement()) && !floats(body);
            if (joint.type() == Joint.Type.REVOLUTE && shown) {
                SceneVector axis = pose.value(joint.axis()).unit();
                int end = sketch.onBody("", index, axis.times(0.035 * size));
                sketch.shape(pose.value(joint.stiffness()) != 0 ? "sprung" : "hinge", List.of(origin, end));
            } else if (joint.type() == Joint.Type.PRISMATIC && shown) {
                slide(body, origin, configurations);
            }
            if (body.parent().equals(Body.WORLD) && joint.type() != Joint.Type.PRISMATIC) {
                sketch.shape("ground", List.of(origin));
            }
        }
    }

    private void corner(String body, String name, SceneVector local) {
        for (int i = 0; i < corners.size(); i++) {
            if (bodies.get(i).name().equals(body) && (local.length() > 0 || !name.isEmpty())) {
                corners.get(i).add(new Corner(name, local));
            }
        }
    }

    private double measure() {
        List<SceneVector> places = new ArrayList<>();
        for (int i = 0; i < bodies.size(); i++) {
            int index = pose.body(bodies.get(i).name());
            places.add(pose.inWorld(index, pose.value(bodies.get(i).com())));
            for (Corner corner : corners.get(i)) {
                places.add(pose.inWorld(index, corner.local));
            }
        }
        for (Rotor rotor : rotors) {
            places.add(pose.inWorld(
                    pose.body(rotor.point().body()), pose.value(rotor.point().offset())));
        }
        double extent = BoundingBox.of(places).diagonal();
        return extent > 0 ? extent : 1;
    }

    /** Returns the vertex at the body's origin. */
    private int link(Body body, List<Corner> own) {
        int index = pose.body(body.name());
        List<Integer> vertices = new ArrayList<>();
        double reach = 0;
        for (Corner corner : own) {
            vertices.add(sketch.onBody(corner.name, index, corner.local));
            reach = Math.max(reach, corner.local.length());
        }
        SceneVector centre = pose.value(body.com());
        boolean massive = pose.value(body.mass()) > 0;
        if (massive && (centre.length() > 0 || reach > 0)) {
            int vertex = sketch.onBody("the centre of mass of " + body.name(), index, centre);
            // A link that ends in nothing else, like a pendulum, ends in its mass.
            boolean bob = centre.length() > 2 * reach;
            sketch.shape(bob ? "bob" : "mass", List.of(vertex));
            vertices.add(vertex);
            sketch.shape(distance(centre, own) > 0.35 * reach ? "link" : "body", vertices);
        } else if (reach > 0) {
            sketch.shape("link", vertices);
        } else if (massive && body.joint().type() != Joint.Type.PRISMATIC) {
            box("block", index, vertices.get(0), SceneVector.axis(0));
        }

        return vertices.get(0);
    }

    /** Returns how far a point is from the nearest bar between the body's origin and a corner. */
    private static double distance(SceneVector point, List<Corner> own) {
        double least = point.length();
        for (Corner corner : own) {
            double along = point.dot(corner.local) / corner.local.dot(corner.local);
            if (along > 0) {
                least = Math.min(
                        least, point.plus(-Math.min(1, along), corner.local).length());
            }
        }
        return least;
    }

    private void slide(Body body, int origin, List<double[]> configurations) {
        Joint joint = body.joint();
        int index = pose.body(body.name());
        int parent = pose.body(body.parent());
        SceneVector axis = pose.value(joint.axis()).unit();
        SceneVector direction = pose.inBody(parent, pose.inWorld(index, axis))
                .minus(pose.inBody(parent, pose.inWorld(index, SceneVector.ZERO)));
        SceneVector at = pose.value(joint.at());
        double low = parent == PosedPlant.WORLD ? Double.POSITIVE_INFINITY : 0;
        double high = -low;
        for (double[] q : configurations) {
            pose.moveTo(q);
            low = Math.min(low, pose.value(joint.displacement()));
            high = Math.max(high, pose.value(joint.displacement()));
        }
        int start = sketch.onBody("", parent, at.plus(low - 0.1 * size, direction));
        int end = sketch.onBody("", parent, at.plus(high + 0.1 * size, direction));
        sketch.shape("rail", List.of(start, end));
        if (pose.value(joint.stiffness()) != 0) {
            sketch.shape("spring", List.of(start, origin));
        }
        box("slider", index, origin, axis);
    }

    private void box(String kind, int body, int centre, SceneVector along) {
        SceneVector across = along.across();
        sketch.shape(
                kind,
                List.of(
                        centre,
                        sketch.onBody("", body, along.times(0.05 * size)),
                        sketch.onBody("", body, across.times(0.028 * size)),
                        sketch.onBody("", body, along.cross(across).times(0.028 * size))));
    }

    /** A planar or a free joint is a chain, with nothing between its links, that starts with two slides. */
    private boolean floats(Body body) {
        for (Body other : bodies) {
            boolean startsHere = isGhost(body)
                    && slides(body)
                    && slides(other)
                    && other.parent().equals(body.name());
            if (startsHere || (other.name().equals(body.parent()) && isGhost(other) && floats(other))) {
                return true;
            }
        }
        return false;
    }

    private static boolean slides(Body body) {
        return body.joint().type() == Joint.Type.PRISMATIC;
    }

    private static boolean isGhost(Body body) {
        return body.mass().equals(Expr.ZERO);
    }
}
