package dev.undershoot.modeling.reading;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Axes;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Contact;
import dev.undershoot.modeling.model.Force;
import dev.undershoot.modeling.model.Loop;
import dev.undershoot.modeling.model.Point;
import dev.undershoot.modeling.model.Vector;
import dev.undershoot.modeling.names.ExpressionPlace;
import dev.undershoot.modeling.names.ExpressionReader;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reads {@code loops}, {@code contacts} and {@code forces}. */
record InteractionReader(ExpressionReader scope, boolean hasBodies) {
    private static final Point NO_POINT = new Point("", "", Vector.ZERO);

    enum ContactKind {
        ROLLING,
        NO_SLIP
    }

    enum ForceKind {
        SPRING,
        FORCE,
        TORQUE,
        GENERALIZED,
        FRICTION
    }

    private enum Frame {
        WORLD,
        BODY
    }

    List<Loop> loops(YamlNode list) {
        return each(
                list, node -> TypedMap.read(node, Loop.Type.class, Keys::loop).map(type -> loop(node, type)));
    }

    List<Contact> contacts(YamlNode list) {
        return each(
                list,
                node -> TypedMap.read(node, ContactKind.class, Keys::contact).map(kind -> contact(node, kind)));
    }

    List<Force> forces(YamlNode list) {
        return each(
                list, node -> TypedMap.read(node, ForceKind.class, Keys::force).flatMap(kind -> force(node, kind)));
    }

    private <T> List<T> each(YamlNode list, Function<YamlNode, Optional<T>> reader) {
        return scope.items(list).stream().map(reader).flatMap(Optional::stream).toList();
    }

    private Loop loop(YamlNode node, Loop.Type type) {
        Point from = point(node.get("from"));
        Point to = otherEnd(node, from);
        Vector axis = type == Loop.Type.REVOLUTE ? scope.axis(node.get("axis"), ExpressionPlace.CONSTANT) : Axes.Z;
        Vector toAxis =
                node.get("to_axis").isPresent() ? scope.axis(node.get("to_axis"), ExpressionPlace.CONSTANT) : axis;
        Expr length = type == Loop.Type.DISTANCE
                ? scope.magnitude(node.get("length"), ExpressionPlace.CONSTANT, false)
                : Expr.ZERO;
        return new Loop(type, from, to, axis, toAxis, length, node.position());
    }

    private Contact contact(YamlNode node, ContactKind kind) {
        return switch (kind) {
            case ROLLING ->
                new Contact.Rolling(
                        movingBody(node.get("body")),
                        scope.magnitude(node.get("radius"), ExpressionPlace.CONSTANT, false),
                        scope.axis(node.get("axis"), ExpressionPlace.CONSTANT),
                        node.position());
            case NO_SLIP ->
                new Contact.NoSlip(
                        movingPoint(node.get("point")),
                        scope.axis(node.get("direction"), ExpressionPlace.CONSTANT),
                        node.position());
        };
    }

    private Optional<Force> force(YamlNode node, ForceKind kind) {
        if (!hasBodies && kind != ForceKind.GENERALIZED && kind != ForceKind.FRICTION) {
            node.get("type")
                    .fault("this type of force needs 'bodies' or 'urdf'", "Use the type generalized or friction");
            return Optional.empty();
        }
        YamlNode value = node.get("value");
        YamlNode frame = node.get("frame");
        boolean inBody = frame.isPresent() && frame.choice(Frame.class).equals(Optional.of(Frame.BODY));
        return Optional.of(
                switch (kind) {
                    case SPRING -> spring(node);
                    case FORCE ->
                        new Force.AtPoint(
                                movingPoint(node.get("point")),
                                scope.vector(value, ExpressionPlace.FORCE),
                                inBody,
                                node.position());
                    case TORQUE ->
                        new Force.Torque(
                                movingBody(node.get("body")),
                                scope.vector(value, ExpressionPlace.FORCE),
                                inBody,
                                node.position());
                    case GENERALIZED ->
                        new Force.Generalized(
                                coordinate(node.get("coordinate")),
                                scope.read(value, ExpressionPlace.FORCE),
                                node.position());
                    case FRICTION ->
                        new Force.Friction(
                                coordinate(node.get("coordinate")),
                                scope.magnitude(value, ExpressionPlace.FRICTION, true),
                                node.position());
                });
    }

    private Force spring(YamlNode node) {
        Point from = point(node.get("from"));
        if (!node.get("damping").isPresent()) {
            node.get("stiffness").required();
        }
        return new Force.Spring(
                from,
                otherEnd(node, from),
                scope.read(node.get("stiffness"), ExpressionPlace.FORCE, Expr.ZERO),
                node.get("length").isPresent()
                        ? scope.magnitude(node.get("length"), ExpressionPlace.FORCE, true)
                        : Expr.ZERO,
                scope.read(node.get("damping"), ExpressionPlace.FORCE, Expr.ZERO),
                node.position());
    }

    private String coordinate(YamlNode node) {
        return scope.names.coordinate(node.text(), node.position()).orElse("");
    }

    private Point point(YamlNode node) {
        return scope.bodies.point(node).orElse(NO_POINT);
    }

    private Point otherEnd(YamlNode node, Point from) {
        Point to = point(node.get("to"));
        if (!to.equals(NO_POINT) && to.body().equals(from.body())) {
            node.get("to").fault("both ends are on " + Wording.quote(to.body()), "Connect two different bodies");
        }
        return to;
    }

    private Point movingPoint(YamlNode node) {
        Point point = point(node);
        checkMoves(point.body(), node);
        return point;
    }

    private String movingBody(YamlNode node) {
        String body = scope.bodies.body(node).orElse("");
        checkMoves(body, node);
        return body;
    }

    private static void checkMoves(String body, YamlNode node) {
        if (body.equals(Body.WORLD)) {
            node.fault("the world does not move, so this has no effect", "Name a body");
        }
    }
}
