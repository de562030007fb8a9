package dev.undershoot.modeling.urdf;

import dev.undershoot.modeling.bodies.BodyDraft;
import dev.undershoot.modeling.bodies.Inertial;
import dev.undershoot.modeling.bodies.JointKind;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Names;
import dev.undershoot.modeling.expression.Parser;
import dev.undershoot.modeling.model.Axes;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.model.Vector;
import dev.undershoot.modeling.names.DeclaredName;
import dev.undershoot.modeling.names.ExpressionReader;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Reads the links of a URDF file, and declares their names and coordinates. */
public final class UrdfReader {
    public static final Vector GRAVITY = new Vector(Expr.ZERO, Expr.ZERO, Parser.parse("-9.81"));

    /** The coordinates of a floating base. */
    private static final List<String> BASE = List.of("base_x", "base_y", "base_z", "base_rx", "base_ry", "base_rz");

    /** The joint that carries a link, and the link on its other side. */
    private record Mount(String joint, String parent) {}

    private final ExpressionReader scope;
    private final UrdfChanges changes;
    private final Faults faults;
    private final UrdfValues values;
    private final XmlElement robot;
    private final Map<String, XmlElement> elements;
    private final Map<String, XmlElement> jointElements;
    private final Map<String, Mount> mounts;
    private final UrdfJoints joints;

    /** Each link's name in expressions by its name in the file, and the other way round. */
    private final Map<String, String> names;

    private final Map<String, String> written = new LinkedHashMap<>();

    /** Opens the file, and declares its links and coordinates. */
    public UrdfReader(Path file, UrdfChanges changes, ExpressionReader scope) {
        this.scope = scope;
        this.changes = changes;
        this.faults = scope.faults;
        this.values = new UrdfValues(faults);
        this.robot = XmlFile.read(file, faults);
        if (!robot.name().equals("robot") || robot.all("link").isEmpty()) {
            throw faults.fatal(
                    robot.position(), "this is not URDF: it has no <robot> with a <link>", "Export it as URDF");
        }
        elements = byName("link");
        jointElements = byName("joint");
        mounts = mounts(jointElements, elements.keySet());
        checkOneTree(elements, mounts);
        changes.floatingBase().ifPresent(this::freeRoot);
        Map<String, String> children = new HashMap<>();
        mounts.forEach((link, mount) -> children.put(mount.joint(), link));
        joints = new UrdfJoints(jointElements, children, changes, scope);
        names = bodyNames();
        for (String link : elements.keySet()) {
            String name = names.get(link);
            if (name != null) {
                scope.bodies.declareBody(name, link);
                written.put(name, link);
            }
        }
    }

    /** Returns the links' names in expressions. */
    public Set<String> linkNames() {
        return written.keySet();
    }

    /** Returns the links with their joints, but still without mass. The parameters must have their values. */
    public Map<String, BodyDraft> links() {
        joints.resolve();
        UrdfOmissions omissions = new UrdfOmissions(faults);
        UrdfJointProperties properties = new UrdfJointProperties(
                values, changes, new UrdfDrives(robot, jointElements.keySet(), faults), omissions);
        Map<String, BodyDraft> links = new LinkedHashMap<>();
        written.forEach((name, link) -> {
            Mount mount = mounts.get(link);
            String parent = mount == null ? Body.WORLD : names.getOrDefault(mount.parent(), Body.WORLD);
            List<Joint> chain = mount == null ? rootJoint(link) : joints.chain(mount.joint(), properties);
            links.put(
                    name,
                    new BodyDraft(
                            name, parent, chain, Inertial.NONE, element(link).position()));
        });
        properties.finish();
        omissions.report(robot);
        return links;
    }

    /** Gives this file's links their masses, once it is known which of all the bodies can move. */
    public void addInertials(Map<String, BodyDraft> bodies) {
        Set<String> moving = BodyDraft.moving(bodies, scope);
        UrdfInertials inertials = new UrdfInertials(scope, changes);
        written.forEach((name, link) -> bodies.computeIfPresent(
                name, (key, body) -> body.with(inertials.read(link, element(link), moving.contains(name)))));
    }

    private XmlElement element(String link) {
        return Objects.requireNonNull(elements.get(link));
    }

    private List<Joint> rootJoint(String link) {
        YamlNode base = changes.floatingBase()
                .filter(given -> !changes.replaces(link, "parent"))
                .orElse(null);
        if (base == null) {
            return JointKind.FIXED.chain(List.of(), List.of(), Vector.ZERO, Vector.ZERO);
        }
        return JointKind.FREE.chain(
                Axes.FREE,
                BASE.stream()
                        .<Expr>map(name -> new Expr.Name(name, base.position()))
                        .toList(),
                Vector.ZERO,
                Vector.ZERO);
    }

    /** A root that is named world, or only implied, comes along as a link like any other. */
    private void freeRoot(YamlNode base) {
        BASE.forEach(name -> scope.names.declare(name, DeclaredName.Kind.COORDINATE, base.position()));
        if (mounts.values().stream().anyMatch(mount -> mount.parent().equals(Body.WORLD))) {
            elements.putIfAbsent(
                    Body.WORLD,
                    new XmlElement(
                            "link",
                            Map.of(),
                            List.of(),
                            new StringBuilder(),
                            robot.file(),
                            robot.start(),
                            robot.end()));
        }
        List<String> roots = elements.keySet().stream()
                .filter(link -> !mounts.containsKey(link) && !changes.replaces(link, "parent"))
                .toList();
        if (roots.isEmpty() || changes.replaces(roots.get(0), "joint", "type")) {
            base.fault("the root link also gets a new joint or parent under 'bodies'", "Keep one of the two");
        }
        for (Mount mount : mounts.values()) {
            XmlElement joint = Objects.requireNonNull(jointElements.get(mount.joint()));
            if (roots.contains(mount.parent())
                    && element(mount.parent()).all("inertial").isEmpty()
                    && "floating".equals(joint.attributes().get("type"))) {
                base.fault("the joint " + Wording.quote(mount.joint()) + " frees the robot already", "Remove 'base'");
            }
        }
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
            String child = end(joint, "child", links);
            String parent = changes.replaces(child, "parent") ? "" : end(joint, "parent", links);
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
    private Map<String, String> bodyNames() {
        Set<String> links = elements.keySet();
        Set<String> taken = new HashSet<>(links);
        Map<String, String> chosen = new HashMap<>();
        for (String link : links) {
            if (!link.equals(Body.WORLD)) {
                chosen.put(link, Names.isWellFormed(link) ? link : BodyDraft.unique(Names.spelling(link), taken));
            } else if (mounts.containsKey(link) || changes.floatingBase().isPresent()) {
                chosen.put(link, BodyDraft.unique("world_", taken));
            }
        }
        return chosen;
    }

    private void checkOneTree(Map<String, XmlElement> links, Map<String, Mount> mounts) {
        List<String> roots = new ArrayList<>();
        if (!links.containsKey(Body.WORLD)
                && mounts.values().stream().anyMatch(m -> m.parent().equals(Body.WORLD))) {
            roots.add(Body.WORLD);
        }
        boolean jointsRead = !faults.hasErrors();
        links.forEach((name, link) -> {
            if (!mounts.containsKey(name)
                    && !changes.replaces(name, "parent")
                    && roots.add(name)
                    && roots.size() > 1
                    && jointsRead) {
                faults.error(
                        link.position(),
                        "no joint connects " + Wording.quote(name) + " with " + Wording.quote(roots.get(0)),
                        "Add a joint, or remove the link");
            }
        });
    }
}
