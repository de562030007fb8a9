package dev.undershoot.report.scene;

import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Contact;
import dev.undershoot.modeling.model.Force;
import dev.undershoot.modeling.model.Loop;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Point;
import java.util.List;

/** Sketches what joins bodies besides their joints: loops, springs and contacts. */
final class ConnectionSketcher {
    private final Sketch sketch;
    private final PosedPlant pose;
    private final double size;

    ConnectionSketcher(Sketch sketch, PosedPlant pose, double size) {
        this.sketch = sketch;
        this.pose = pose;
        this.size = size;
    }

    void draw(Model model) {
        for (Loop loop : model.loops()) {
            List<Integer> ends = List.of(end(loop.from()), end(loop.to()));
            if (loop.type() == Loop.Type.DISTANCE) {
                sketch.shape("rod", ends);
            } else if (loop.type() != Loop.Type.WELD) {
                sketch.shape("pin", ends);
            }
        }
        for (Force force : model.forces()) {
            if (force instanceof Force.Spring spring) {
                sketch.shape("spring", List.of(end(spring.from()), end(spring.to())));
            }
        }
        for (Contact contact : model.contacts()) {
            if (contact instanceof Contact.Rolling rolling) {
                disc(rolling);
            } else if (contact instanceof Contact.NoSlip edge) {
                blade(edge);
            }
        }
    }

    private int end(Point point) {
        int vertex = sketch.onBody("", pose.body(point.body()), pose.value(point.offset()));
        if (point.body().equals(Body.WORLD)) {
            sketch.shape("ground", List.of(vertex));
        }
        return vertex;
    }

    private void disc(Contact.Rolling rolling) {
        int body = pose.body(rolling.body());
        SceneVector axle = pose.value(rolling.axis()).unit();
        SceneVector spoke = axle.across().times(pose.value(rolling.radius()));
        sketch.shape(
                "disc",
                List.of(
                        sketch.onBody("", body, SceneVector.ZERO),
                        sketch.onBody("", body, spoke),
                        sketch.onBody("", body, axle.cross(spoke))));
    }

    /** The edge is drawn as the direction in which it cannot slip. */
    private void blade(Contact.NoSlip edge) {
        int body = pose.body(edge.point().body());
        SceneVector at = pose.value(edge.point().offset());
        SceneVector sideways = pose.value(edge.direction()).unit();
        sketch.shape(
                "blade", List.of(sketch.onBody("", body, at), sketch.onBody("", body, at.plus(0.08 * size, sideways))));
    }
}
