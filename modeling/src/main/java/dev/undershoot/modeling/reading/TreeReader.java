package dev.undershoot.modeling.reading;

import dev.undershoot.modeling.bodies.BodyDraft;
import dev.undershoot.modeling.bodies.Inertial;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Names;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Vector;
import dev.undershoot.modeling.names.DeclaredName.Kind;
import dev.undershoot.modeling.names.ExpressionPlace;
import dev.undershoot.modeling.names.ExpressionReader;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.urdf.UrdfReader;
import dev.undershoot.modeling.yaml.YamlNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads {@code bodies}, {@code world} and {@code gravity}, on top of the links of a URDF file if there is one. */
final class TreeReader {
    private final ExpressionReader scope;
    private final YamlNode root;
    private final Optional<UrdfReader> urdf;
    private final Set<String> linkNames;
    private final Map<String, YamlNode> bodies = new LinkedHashMap<>();

    /** Declares the bodies, points and coordinates, which expressions anywhere in the file may use. */
    TreeReader(ExpressionReader scope, YamlNode root, Optional<UrdfReader> urdf) {
        this.scope = scope;
        this.root = root;
        this.urdf = urdf;
        linkNames = urdf.map(UrdfReader::linkNames).orElse(Set.of());
        root.get("world").allowKeys(Keys.WORLD);
        declarePoints(Body.WORLD, root.get("world"));

        for (YamlNode body : scope.entries(root.get("bodies"))) {
            String name =
                    scope.bodies.find(body.key()).filter(linkNames::contains).orElse(body.key());
            if (name.equals(Body.WORLD)) {
                body.keyFault(
                        "the name 'world' is reserved", "Give the ground's points under the top-level key 'world'");
            } else if (root.get("urdf").isPresent() && !linkNames.contains(name) && !isNewBody(body)) {
                body.keyFault("the URDF file has no link " + Wording.quote(name), Wording.suggest(name, linkNames));
            } else {
                declare(name, body);
            }
        }
    }

    Formulation.Tree read() {
        readPoints(Body.WORLD, root.get("world"));
        Map<String, BodyDraft> links = urdf.map(UrdfReader::links).orElseGet(LinkedHashMap::new);
        bodies.forEach((name, body) -> {
            BodyDraft link = links.get(name);
            links.put(name, link == null ? newBody(name, body) : amended(link, body));
            readPoints(name, body);
        });
        urdf.ifPresent(reader -> reader.addInertials(links));
        bodies.forEach((name, body) ->
                links.computeIfPresent(name, (key, link) -> link.with(inertial(body, link.inertial()))));
        links.forEach((name, link) ->
                scope.bodies.placeCentreOfMass(name, link.inertial().com()));
        YamlNode gravity = root.get("gravity");
        if (!gravity.isPresent() && !root.get("urdf").isPresent()) {
            root.get("bodies").keyFault("'gravity' is missing", "Add gravity: [0, 0, -9.81], or [0, 0, 0] for none");
        }
        return new Formulation.Tree(
                BodyDraft.expand(links, scope.faults), scope.constantVector(gravity, UrdfReader.GRAVITY));
    }

    private static boolean isNewBody(YamlNode body) {
        return body.get("parent").isPresent() || body.get("joint").get("type").isPresent();
    }

    private void declare(String name, YamlNode body) {
        if (bodies.put(name, body) != null) {
            body.keyFault("the link " + Wording.quote(name) + " is given twice", "Join the two entries");
        }
        declarePoints(name, body);
        if (!linkNames.contains(name)) {
            scope.names.checkName(name, body.keyPosition());
            scope.bodies.declareBody(name, name);
        }
        if (!linkNames.contains(name) || body.get("joint").get("type").isPresent()) {
            for (YamlNode coordinate : JointReader.coordinates(body.get("joint"))) {
                scope.names.declare(coordinate.text(), Kind.COORDINATE, coordinate.position());
            }
        }
    }

    private void declarePoints(String name, YamlNode body) {
        for (YamlNode point : scope.entries(body.get("points"))) {
            // After a dot, no name can be mistaken for a function or for t.
            if (!Names.isReserved(point.key())) {
                scope.names.checkName(point.key(), point.keyPosition());
            }
            scope.bodies.declarePoint(name, point.key());
        }
    }

    private void readPoints(String name, YamlNode body) {
        for (YamlNode point : body.get("points").entries()) {
            scope.bodies.place(name, point.key(), scope.vector(point, ExpressionPlace.CONSTANT));
        }
    }

    private BodyDraft newBody(String name, YamlNode body) {
        if (!body.allowKeys(Keys.BODY)) {
            return new BodyDraft(name, Body.WORLD, List.of(), Inertial.NONE, body.keyPosition());
        }
        if (body.get("com").isPresent() && !body.get("mass").isPresent()) {
            scope.faults.warn(
                    body.get("com").keyPosition(),
                    Wording.quote(name) + " has a centre of mass but no mass",
                    "Add 'mass'; it is 0 as it stands");
        }
        YamlNode parent = body.get("parent");
        return new BodyDraft(
                name,
                parent.isPresent() ? scope.bodies.body(parent).orElse(Body.WORLD) : Body.WORLD,
                new JointReader(scope).read(body.get("joint")),
                Inertial.NONE,
                body.keyPosition());
    }

    private BodyDraft amended(BodyDraft link, YamlNode body) {
        body.allowKeys(Keys.BODY);
        YamlNode parent = body.get("parent");
        YamlNode joint = body.get("joint");
        JointReader reader = new JointReader(scope);
        return new BodyDraft(
                link.name(),
                parent.isPresent() ? scope.bodies.body(parent).orElse(Body.WORLD) : link.parent(),
                joint.get("type").isPresent() ? reader.read(joint) : reader.amend(link, joint),
                link.inertial(),
                link.position());
    }

    private Inertial inertial(YamlNode body, Inertial given) {
        Expr mass = body.get("mass").isPresent()
                ? scope.magnitude(body.get("mass"), ExpressionPlace.CONSTANT, true)
                : given.mass();
        Vector com = scope.constantVector(body.get("com"), given.com());
        YamlNode inertia = body.get("inertia");
        if (!inertia.isPresent()) {
            return new Inertial(mass, com, given.tensor(), given.rpy());
        }
        List<Vector> tensor = tensor(inertia);
        Inertial.check(tensor, mass, body.key(), inertia.position(), scope, scope.faults);
        return new Inertial(mass, com, tensor, Vector.ZERO);
    }

    private List<Vector> tensor(YamlNode inertia) {
        if (!inertia.isList()) {
            Expr moment = scope.read(inertia, ExpressionPlace.CONSTANT);
            return diagonal(new Vector(moment, moment, moment));
        }
        if (inertia.items().stream().noneMatch(YamlNode::isList)) {
            return diagonal(scope.vector(inertia, ExpressionPlace.CONSTANT));
        }
        List<Vector> rows = new ArrayList<>();
        inertia.items(3).forEach(row -> rows.add(scope.vector(row, ExpressionPlace.CONSTANT)));
        return rows.isEmpty() ? Inertial.NONE.tensor() : List.copyOf(rows);
    }

    private static List<Vector> diagonal(Vector moments) {
        return List.of(
                new Vector(moments.x(), Expr.ZERO, Expr.ZERO),
                new Vector(Expr.ZERO, moments.y(), Expr.ZERO),
                new Vector(Expr.ZERO, Expr.ZERO, moments.z()));
    }
}
