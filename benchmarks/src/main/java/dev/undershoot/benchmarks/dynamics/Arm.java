package dev.undershoot.benchmarks.dynamics;

import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Vector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import us.ihmc.euclid.matrix.Matrix3D;
import us.ihmc.euclid.matrix.interfaces.Matrix3DReadOnly;
import us.ihmc.euclid.transform.RigidBodyTransform;
import us.ihmc.euclid.tuple3D.Vector3D;
import us.ihmc.euclid.tuple3D.interfaces.Tuple3DReadOnly;

/** A tree of revolute joints as numbers, for peers that read no URDF. Fixed bodies are merged, which spares them work. */
record Arm(List<Link> links) {
    /** A joint and all that it carries up to the next one. The inertia is about the centre of mass. */
    static final class Link {
        /** The index of the link that carries it, or −1. */
        final int parent;

        final RigidBodyTransform mount;
        final Vector3D axis;
        final double damping;
        final Vector3D centre = new Vector3D();
        final Matrix3D inertia = new Matrix3D();
        double mass;

        private Link(int parent, RigidBodyTransform mount, Joint joint) {
            this.parent = parent;
            this.mount = mount;
            axis = vector(joint.axis());
            axis.normalize();
            damping = number(joint.damping());
        }

        private void add(Body body, RigidBodyTransform pose) {
            RigidBodyTransform frame = new RigidBodyTransform(pose);
            frame.multiply(transform(body.inertiaRpy(), body.com()));
            Matrix3D own = new Matrix3D();
            for (int row = 0; row < 3; row++) {
                own.setRow(row, vector(body.inertia().get(row)));
            }
            frame.getRotation().transform(own);
            inertia.add(own);
            double added = number(body.mass());
            if (added > 0) {
                // Two masses a distance d apart add their reduced mass times (|d|² − d dᵀ) about their common centre.
                Vector3D offset = new Vector3D();
                offset.sub(frame.getTranslation(), centre);
                Matrix3D shift = new Matrix3D();
                shift.setToTildeForm(offset);
                shift.multiplyOuter();
                shift.scale(mass * added / (mass + added));
                inertia.add(shift);
                mass += added;
                centre.scaleAdd(added / mass, offset, centre);
            }
        }
    }

    static Arm of(Model model) {
        List<Link> links = new ArrayList<>();
        Map<String, RigidBodyTransform> poses = new HashMap<>(Map.of(Body.WORLD, new RigidBodyTransform()));
        Map<String, Link> carriers = new HashMap<>();
        for (Body body : ((Formulation.Tree) model.dynamics()).bodies()) {
            RigidBodyTransform pose = new RigidBodyTransform(Objects.requireNonNull(poses.get(body.parent())));
            pose.multiply(transform(body.joint().rpy(), body.joint().at()));
            Link carrier = carriers.get(body.parent());
            if (body.joint().type() != Joint.Type.FIXED) {
                carrier = new Link(links.indexOf(carrier), pose, body.joint());
                links.add(carrier);
                pose = new RigidBodyTransform();
            }
            poses.put(body.name(), pose);
            if (carrier != null) {
                carriers.put(body.name(), carrier);
                carrier.add(body, pose);
            }
        }
        return new Arm(links);
    }

    /** Returns the number of links, then for each: rotation, origin, axis, mass, centre, inertia and damping. Their parents follow. */
    String table() {
        StringJoiner table = new StringJoiner("\n").add(Integer.toString(links.size()));
        for (Link link : links) {
            table.add(String.join(
                    " ",
                    text(link.mount.getRotation()),
                    text(link.mount.getTranslation()),
                    text(link.axis),
                    Double.toString(link.mass),
                    text(link.centre),
                    text(link.inertia),
                    Double.toString(link.damping)));
        }
        links.forEach(link -> table.add(Integer.toString(link.parent)));
        return table.toString();
    }

    private static String text(Matrix3DReadOnly matrix) {
        StringJoiner text = new StringJoiner(" ");
        for (int i = 0; i < 9; i++) {
            text.add(Double.toString(matrix.getElement(i / 3, i % 3)));
        }
        return text.toString();
    }

    private static String text(Tuple3DReadOnly vector) {
        return vector.getX() + " " + vector.getY() + " " + vector.getZ();
    }

    private static RigidBodyTransform transform(Vector rpy, Vector at) {
        RigidBodyTransform transform = new RigidBodyTransform();
        transform.getRotation().setYawPitchRoll(number(rpy.z()), number(rpy.y()), number(rpy.x()));
        transform.getTranslation().set(vector(at));
        return transform;
    }

    private static Vector3D vector(Vector vector) {
        return new Vector3D(number(vector.x()), number(vector.y()), number(vector.z()));
    }

    private static double number(Expr expression) {
        return Evaluator.evaluate(expression, name -> Double.NaN);
    }
}
