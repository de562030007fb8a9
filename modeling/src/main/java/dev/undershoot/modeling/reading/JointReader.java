package dev.undershoot.modeling.reading;

import dev.undershoot.modeling.bodies.BodyDraft;
import dev.undershoot.modeling.bodies.JointKind;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Axes;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.model.Vector;
import dev.undershoot.modeling.names.ExpressionPlace;
import dev.undershoot.modeling.names.ExpressionReader;
import dev.undershoot.modeling.names.NameResolver;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a body's {@code joint}. */
record JointReader(ExpressionReader scope) {
    /** 2π, as people round it. */
    private static final double FULL_TURN = 6.3;

    /** Returns the values that name the joint's coordinates, even if the joint has faults. */
    static List<YamlNode> coordinates(YamlNode joint) {
        List<YamlNode> names = new ArrayList<>();
        for (YamlNode given : List.of(joint.get("coordinate"), joint.get("coordinates"))) {
            names.addAll(given.isList() ? given.items() : List.of(given));
        }
        return names.stream()
                .filter(name -> name.isScalar() && !name.text().isEmpty())
                .toList();
    }

    List<Joint> read(YamlNode joint) {
        if (!joint.isPresent()) {
            joint.fault("'joint' is missing", "Add one; joint: {type: fixed} attaches the body rigidly");
        }
        Optional<JointKind> type =
                joint.isPresent() ? TypedMap.read(joint, JointKind.class, Keys::joint) : Optional.empty();
        JointKind kind = type.orElse(JointKind.FIXED);
        Vector at = scope.constantVector(joint.get("at"), Vector.ZERO);
        Vector rpy = rpy(joint.get("rpy"), Vector.ZERO);
        if (kind == JointKind.FIXED) {
            return kind.chain(List.of(), List.of(), at, rpy);
        }
        List<YamlNode> names = kind.freedoms() == 1
                ? List.of(joint.get("coordinate"))
                : joint.get("coordinates").items(kind.freedoms());
        List<Expr> displacements = names.stream()
                .<Expr>map(name -> new Expr.Name(name.text(), name.position()))
                .toList();
        List<Vector> axes = axes(joint, kind);
        return displacements.size() == kind.freedoms() && axes.size() == kind.freedoms()
                ? new JointProperties(scope).apply(kind.chain(axes, displacements, at, rpy), joint)
                : JointKind.FIXED.chain(List.of(), List.of(), at, rpy);
    }

    /** Returns a URDF link's joints with the values that the model file gives in place of theirs. */
    List<Joint> amend(BodyDraft link, YamlNode joint) {
        if (joint.get("coordinate").isPresent() || joint.get("coordinates").isPresent()) {
            joint.keyFault("a joint with new coordinates needs a 'type'", "Add it, to replace the link's joint");
            return link.joints();
        }
        joint.allowKeys(Keys.LINK_JOINT);
        List<Joint> chain = new ArrayList<>(link.joints());
        Joint first = chain.get(0);
        if (first.type() == Joint.Type.FIXED
                && joint.entries().stream()
                        .anyMatch(entry -> !List.of("at", "rpy").contains(entry.key()))) {
            joint.keyFault(
                    "the link " + Wording.quote(link.name()) + " hangs on a fixed joint",
                    "Name the child link of the joint that you mean, or give a new joint with its 'type'");
        }
        YamlNode axis = joint.get("axis");
        if (axis.isPresent() && chain.size() > 1) {
            axis.keyFault("this joint has several axes", "Give a new joint, with its 'type'");
        }
        chain.set(
                0,
                new Joint(
                        first.type(),
                        first.displacement(),
                        axis.isPresent() ? scope.axis(axis, ExpressionPlace.CONSTANT) : first.axis(),
                        scope.constantVector(joint.get("at"), first.at()),
                        rpy(joint.get("rpy"), first.rpy()),
                        first.properties()));
        return new JointProperties(scope).apply(chain, joint);
    }

    private Vector rpy(YamlNode node, Vector fallback) {
        Vector rpy = scope.constantVector(node, fallback);
        if (node.isPresent() && rpy.components().stream().anyMatch(angle -> Math.abs(scope.value(angle)) > FULL_TURN)) {
            scope.faults.warn(node.position(), "'rpy' has an angle beyond a full turn", "For degrees, write 90 deg");
        }
        return rpy;
    }

    private List<Vector> axes(YamlNode joint, JointKind kind) {
        YamlNode axis = joint.get("axis");
        if (kind.freedoms() == 1) {
            return List.of(scope.axis(axis, ExpressionPlace.CONSTANT));
        }
        if (kind == JointKind.PLANAR) {
            Vector normal = axis.isPresent() ? scope.axis(axis, ExpressionPlace.CONSTANT) : Axes.Z;
            if (Axes.isNumeric(normal)) {
                return Axes.planeOf(normal);
            }
            if (!normal.components().contains(NameResolver.UNREADABLE)) {
                axis.fault("the normal of a planar joint must be plain numbers", "Tilt the joint with 'rpy' instead");
            }
            return List.of();
        }
        List<Vector> axes = new ArrayList<>(Axes.XYZ.subList(0, kind.translations));
        if (joint.get("axes").isPresent()) {
            joint.get("axes")
                    .items(kind.rotations)
                    .forEach(item -> axes.add(scope.axis(item, ExpressionPlace.CONSTANT)));
        } else {
            axes.addAll(Axes.XYZ.subList(0, kind.rotations));
        }
        return axes;
    }
}
