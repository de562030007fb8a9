package dev.undershoot.report.scene;

import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Force;
import dev.undershoot.modeling.model.Input;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A force that inputs drive along one direction of a flying body, as a propeller's thrust is.
 *
 * @param axis the direction in the body, of unit length
 */
record Rotor(Point point, SceneVector axis) {
    /** Under a half, so that neighbouring discs do not touch. */
    private static final double SHARE_OF_ROOM = 0.45;

    /** Returns the rotors on the bodies that pass the test. */
    static List<Rotor> of(Model model, PosedPlant pose, Predicate<String> flies) {
        List<Rotor> rotors = new ArrayList<>();
        for (Force force : model.forces()) {
            if (force instanceof Force.AtPoint push
                    && push.inBodyFrame()
                    && flies.test(push.point().body())) {
                SceneVector axis = direction(model, pose, push);
                if (axis.length() > 0) {
                    rotors.add(new Rotor(push.point(), axis.unit()));
                }
            }
        }
        return rotors;
    }

    /** Draws a disc on an arm. It fills most of the room between this rotor and the next one. */
    void draw(Sketch sketch, PosedPlant pose, Body body, List<Rotor> all) {
        SceneVector hub = pose.value(point.offset());
        double room = hub.length() > 0 ? hub.length() : 4 * radiusOfGyration(pose, body);
        for (Rotor other : all) {
            double gap = pose.value(other.point.offset()).minus(hub).length();
            room = other.point.body().equals(point.body()) && gap > 0 ? Math.min(room, gap) : room;
        }
        int index = pose.body(point.body());
        int centre = sketch.onBody("", index, hub);
        SceneVector blade = axis.across().times(SHARE_OF_ROOM * room);
        sketch.shape("line", List.of(sketch.onBody("", index, SceneVector.ZERO), centre));
        sketch.shape(
                "rotor",
                List.of(
                        centre,
                        sketch.onBody("", index, hub.plus(1, blade)),
                        sketch.onBody("", index, hub.plus(1, axis.cross(blade)))));
    }

    /** A rotor at the body's origin has only the body's inertia to take its size from. */
    private static double radiusOfGyration(PosedPlant pose, Body body) {
        double largest = 0;
        for (int i = 0; i < 3; i++) {
            largest = Math.max(largest, pose.value(body.inertia().get(i)).get(i));
        }
        double radius = Math.sqrt(largest / pose.value(body.mass()));
        return Double.isFinite(radius) ? radius : 0;
    }

    /** Returns the line along which every input pushes, or zero if there is no such line. */
    private static SceneVector direction(Model model, PosedPlant pose, Force.AtPoint push) {
        SceneVector common = SceneVector.ZERO;
        for (Input input : model.inputs()) {
            SceneVector share = pose.shareOf(input.name(), push.value());
            if (!(share.cross(common).length() <= 1e-9 * share.length() * common.length())) {
                return SceneVector.ZERO;
            }
            common = share.length() > common.length() ? share : common;
        }
        return common;
    }
}
