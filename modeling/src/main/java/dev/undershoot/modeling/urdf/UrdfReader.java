package dev.undershoot.modeling.urdf;

import dev.undershoot.modeling.bodies.BodyDraft;
import dev.undershoot.modeling.bodies.Inertial;
import dev.undershoot.modeling.bodies.JointKind;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Names;
import dev.undershoot.modeling.expression.Parser;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.model.Vector;
import dev.undershoot.modeling.names.ExpressionReader;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the links of a URDF file, and declares their names and coordinates. The root link is fixed to the world. */
public final class UrdfReader {
    public static final Vector GRAVITY = new Vector(Expr.ZERO, Expr.ZERO, Parser.parse("-9.81"));

    /** The joint that carries a link, and the link on its other side. */
    private record Mount(String joint, String parent) {}

    private final ExpressionReader scope;
    private final Faults faults;
    private final UrdfValues values;
    private final XmlElement robot;

    public UrdfReader(Path file, ExpressionReader scope) {
        this.scope = scope;
        this.faults = scope.faults;
        this.values = new UrdfValues(faults);
        this.robot = XmlFile.read(file);
        if (!robot.name().equals("robot") || robot.all("link").isEmpty()) {
            throw faults.fatal(
                    robot.position(), "this is not URDF: it has no <robot> with a <link>", "Export it as URDF");
        }
        values.checkSpelling(robot);
    }

    /** Returns the links by their names in expressions. */
    public Map<String, BodyDraft> links() {
        Map<String, XmlElement> elements = byName("link");
        Map<String, XmlElement> jointElements = byName("joint");
        UrdfJoints joints = new UrdfJoints(jointElements, scope);
        Map<String, Mount> mounts = mounts(jointElements, elements.keySet());
        Map<String, String> names = bodyNames(elements.keySet(), mounts);
        List<Joint> fixed = JointKind.FIXED.chain(List.of(), List.of(), Vector.ZERO, Vector.ZERO);
        Map<String, BodyDraft> links = new LinkedHashMap<>();
        elements.forEach((written, element) -> {
            String name = names.getOrDefault(written, Body.WORLD);
            Mount mount = mounts.get(written);
            if (!name.equals(Body.WORLD)) {
                scope.frames.declareBody(name, written);
                String parent = mount == null ? Body.WORLD : names.getOrDefault(mount.parent(), Body.WORLD);
                List<Joint> chain = mount == null ? fixed : joints.chain(mount.joint());
                links.put(name, new BodyDraft(name, parent, chain, inertial(written, element), element.position()));
            }
        });
        checkOneTree(elements, mounts);
        UrdfOmissions.notice(robot, faults);
        return links;
    }

    private Map<String, XmlElement> byName(String tag) {
        List<XmlElement> all = robot.all(tag);
        if (all.size() > Limits.ENTRIES) {
            throw faults.fatal(
                    all.get(Limits.ENTRIES).position(),
                    "the robot has " + all.size() + " " + tag + "s, and the limit is " + Limits.ENTRIES,
                    "Use a smaller model");
        }
        Map<String, XmlElement> elements = new LinkedHashMap<>();
        for (XmlElement element : all) {
            values.checkSpelling(element);
            String name = values.name(element, "name");
            XmlElement first = elements.putIfAbsent(name, element);
            if (first != null && !name.isEmpty()) {
                faults.error(
                        element.position(),
                        "a second " + tag + " is named " + Wording.quote(name) + "; the first is on line "
                                + first.position().line(),
                        "Give each its own name");
            }
        }
        return elements;
    }

    private Map<String, Mount> mounts(Map<String, XmlElement> joints, Set<String> links) {
        Map<String, Mount> mounts = new HashMap<>();
        joints.forEach((name, joint) -> {
            String parent = end(joint, "parent", links);
            String child = end(joint, "child", links);
            Mount first = child.isEmpty() ? null : mounts.putIfAbsent(child, new Mount(name, parent));
            if (first != null) {
                faults.error(
                        joint.position(),
                        "the link " + Wording.quote(child) + " is already the child of " + Wording.quote(first.joint()),
                        "Make the links a tree, and close each loop under 'loops' in a model file");
            }
        });
        return mounts;
    }

    private String end(XmlElement joint, String tag, Set<String> links) {
        Optional<XmlElement> end = values.requiredChild(joint, tag);
        String link = end.map(element -> values.name(element, "link")).orElse("");
        boolean impliedWorld = tag.equals("parent") && link.equals(Body.WORLD);
        if (!link.isEmpty() && !links.contains(link) && !impliedWorld) {
            faults.error(
                    end.orElseThrow().position("link"),
                    "unknown link " + Wording.quote(link),
                    Wording.suggest(link, links));
        }
        return link;
    }

    /** Names that need no change keep their meaning. A root link named world is the world, and is left out. */
    private static Map<String, String> bodyNames(Set<String> links, Map<String, Mount> mounts) {
        Set<String> taken = new HashSet<>(links);
        Map<String, String> names = new HashMap<>();
        for (String link : links) {
            if (!link.equals(Body.WORLD)) {
                names.put(link, Names.isWellFormed(link) ? link : BodyDraft.unique(Names.spelling(link), taken));
            } else if (mounts.containsKey(link)) {
                names.put(link, BodyDraft.unique("world_", taken));
            }
        }
        return names;
    }

    private void checkOneTree(Map<String, XmlElement> links, Map<String, Mount> mounts) {
        List<String> roots = new ArrayList<>();
        if (!links.containsKey(Body.WORLD)
                && mounts.values().stream().anyMatch(m -> m.parent().equals(Body.WORLD))) {
            roots.add(Body.WORLD);
        }
        boolean jointsRead = !faults.hasErrors();
        links.forEach((name, link) -> {
            if (!mounts.containsKey(name) && roots.add(name) && roots.size() > 1 && jointsRead) {
                faults.error(
                        link.position(),
                        "no joint connects " + Wording.quote(name) + " with " + Wording.quote(roots.get(0)),
                        "Add a joint, or remove the link");
            }
        });
    }

    private Inertial inertial(String link, XmlElement element) {
        XmlElement inertial = values.child(element, "inertial").orElse(null);
        if (inertial == null || inertial.children().isEmpty()) {
            return Inertial.NONE;
        }
        Optional<XmlElement> origin = values.child(inertial, "origin");
        Optional<XmlElement> inertia = values.child(inertial, "inertia");
        if (inertia.isEmpty()) {
            faults.warn(inertial.position(), "<inertial> has no <inertia>", "The link counts as a point mass");
        }
        return new Inertial(
                values.requiredChild(inertial, "mass")
                        .map(mass -> mass(link, mass))
                        .orElse(Expr.ZERO),
                values.vector(origin, "xyz", Vector.ZERO),
                inertia.map(given -> tensor(link, given)).orElse(Inertial.NONE.tensor()),
                values.vector(origin, "rpy", Vector.ZERO));
    }

    private Expr mass(String link, XmlElement element) {
        Expr mass = values.number(element, "value");
        if (scope.value(mass) < 0) {
            faults.error(
                    element.position("value"),
                    "the mass of " + Wording.quote(link) + " is negative",
                    "Give zero or more");
        }
        return mass;
    }

    private List<Vector> tensor(String link, XmlElement inertia) {
        boolean diagonal = inertia.attributes().keySet().equals(Set.of("ixx", "iyy", "izz"));
        Expr xy = diagonal ? Expr.ZERO : values.number(inertia, "ixy");
        Expr xz = diagonal ? Expr.ZERO : values.number(inertia, "ixz");
        Expr yz = diagonal ? Expr.ZERO : values.number(inertia, "iyz");
        List<Vector> tensor = List.of(
                new Vector(values.number(inertia, "ixx"), xy, xz),
                new Vector(xy, values.number(inertia, "iyy"), yz),
                new Vector(xz, yz, values.number(inertia, "izz")));
        Inertial.check(tensor, link, inertia.position(), scope);
        return tensor;
    }
}
