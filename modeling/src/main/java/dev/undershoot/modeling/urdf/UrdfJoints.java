package dev.undershoot.modeling.urdf;

import dev.undershoot.modeling.bodies.BodyDraft;
import dev.undershoot.modeling.bodies.JointKind;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Names;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.model.Axes;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.model.Vector;
import dev.undershoot.modeling.names.DeclaredName.Kind;
import dev.undershoot.modeling.names.ExpressionPlace;
import dev.undershoot.modeling.names.ExpressionReader;
import dev.undershoot.modeling.names.NameResolver;
import dev.undershoot.modeling.source.DependencyOrder;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** How the joints of a URDF file move. */
final class UrdfJoints {
    private static final Map<String, JointKind> TYPES = new TreeMap<>(Map.of(
            "revolute", JointKind.REVOLUTE,
            "continuous", JointKind.REVOLUTE,
            "prismatic", JointKind.PRISMATIC,
            "fixed", JointKind.FIXED,
            "floating", JointKind.FREE,
            "planar", JointKind.PLANAR,
            "spherical", JointKind.SPHERICAL));

    private static final String RESULT_COLUMN = "funnel_ratio|der\\(.*\\)";

    /** Each follower's displacement holds its leader's, so the chain must not be deep. */
    private static final int LONGEST_MIMIC_CHAIN = 50;

    private final ExpressionReader scope;
    private final UrdfValues values;
    private final Map<String, XmlElement> joints;
    private final UrdfChanges changes;
    private final Map<String, String> children;
    private final Map<String, YamlNode> locked;
    private final Map<String, List<String>> leaders = new LinkedHashMap<>();
    private final Map<String, List<Expr>> displacements = new HashMap<>();

    /** Declares the coordinates, in the order of the joints. {@code children} names the link that each joint carries. */
    UrdfJoints(
            Map<String, XmlElement> joints, Map<String, String> children, UrdfChanges changes, ExpressionReader scope) {
        this.scope = scope;
        this.values = new UrdfValues(scope.faults);
        this.joints = joints;
        this.children = children;
        this.changes = changes;
        locked = changes.locked(joints.keySet());
        Set<String> taken = new HashSet<>(joints.keySet());
        joints.forEach((name, joint) -> {
            if (locked.containsKey(name) || isReplaced(name)) {
                return;
            }
            Optional<XmlElement> mimic = values.child(joint, "mimic");
            if (mimic.isPresent() && kind(joint).freedoms() == 1) {
                leaders.put(name, List.of(values.name(mimic.get(), "joint")));
                refuseLimits(name);
            } else {
                displacements.put(name, declare(name, joint, taken));
                if (mimic.isPresent() && kind(joint) != JointKind.FIXED) {
                    scope.faults.error(
                            mimic.get().position(), "only a joint with one coordinate can mimic", "Remove <mimic>");
                }
            }
        });
    }

    /** Works out the joints that are locked, and those that follow others. The parameters must have their values. */
    void resolve() {
        joints.keySet()
                .forEach(name -> changes.given(child(name), "joint", "type")
                        .ifPresent(type -> displacements.put(name, replacement(name, type))));
        locked.forEach((name, value) -> displacements.put(name, lockedAt(name, value)));
        DependencyOrder.of(
                        leaders,
                        cycle -> scope.faults.error(
                                joint(cycle.get(0)).position(),
                                "a cycle among mimic joints: " + Wording.chain(cycle),
                                "Remove <mimic> from the one that leads"))
                .forEach(name -> displacements.put(
                        name, List.of(follow(joint(name).all("mimic").get(0)))));
    }

    /** Returns the simple joints that a joint is made of, or none if the model file gives a new one. */
    List<Joint> chain(String name, UrdfJointProperties properties) {
        if (isReplaced(name)) {
            return List.of();
        }
        XmlElement joint = joint(name);
        JointKind kind = kind(joint);
        String link = child(name);
        Optional<XmlElement> origin = values.child(joint, "origin");
        Vector at = changes.replaces(link, "joint", "at") ? Vector.ZERO : values.vector(origin, "xyz", Vector.ZERO);
        Vector rpy = changes.replaces(link, "joint", "rpy") ? Vector.ZERO : UrdfRotation.read(origin, values);
        List<Joint> chain = kind.chain(axes(name, kind), displacements.getOrDefault(name, List.of()), at, rpy);
        if (kind == JointKind.FIXED || locked.containsKey(name)) {
            return chain;
        }
        return chain.stream()
                .map(simple -> properties.apply(simple, name, joint, link))
                .map(simple -> kind.freedoms() == 1 && !leaders.containsKey(name)
                        ? properties.withLimits(simple, joint, link)
                        : simple)
                .toList();
    }

    private void refuseLimits(String follower) {
        for (String key : List.of("range", "max_speed", "max_effort")) {
            changes.given(child(follower), "joint", key)
                    .ifPresent(limit -> limit.keyFault(
                            "the joint " + Wording.quote(follower) + " mimics another, and has no limits of its own",
                            "Give '" + key + "' to the joint that leads"));
        }
    }

    private boolean isReplaced(String name) {
        return changes.replaces(child(name), "joint", "type");
    }

    private String child(String name) {
        return children.getOrDefault(name, "");
    }

    /** Returns what a mimic joint finds where the model file has put in another joint. */
    private List<Expr> replacement(String name, YamlNode type) {
        return changes.given(child(name), "joint", "coordinate")
                .<List<Expr>>map(given -> List.of(new Expr.Name(given.text(), given.position())))
                .orElse(type.text().equalsIgnoreCase("fixed") ? List.of() : List.of(Expr.ZERO, Expr.ZERO));
    }

    private List<Expr> lockedAt(String name, YamlNode value) {
        int freedoms = isReplaced(name) ? 0 : kind(joint(name)).freedoms();
        if (freedoms == 0) {
            value.keyFault(
                    "the joint " + Wording.quote(name)
                            + (isReplaced(name) ? " is replaced under 'bodies'" : " is fixed already"),
                    "Remove it from 'locked'");
            return List.of();
        }
        List<YamlNode> items = value.isList() ? value.items(freedoms) : Collections.nCopies(freedoms, value);
        return items.isEmpty()
                ? Collections.nCopies(freedoms, NameResolver.UNREADABLE)
                : items.stream()
                        .map(item -> scope.read(item, ExpressionPlace.CONSTANT))
                        .toList();
    }

    private XmlElement joint(String name) {
        return Objects.requireNonNull(joints.get(name));
    }

    private JointKind kind(XmlElement joint) {
        String type = values.text(joint, "type");
        JointKind kind = TYPES.get(type.toLowerCase(Locale.ROOT));
        if (kind == null && !type.isEmpty()) {
            scope.faults.error(
                    joint.position("type"),
                    "unknown joint type " + Wording.quote(type),
                    Wording.suggest(type, TYPES.keySet()));
        }
        return kind == null ? JointKind.REVOLUTE : kind;
    }

    private List<Expr> declare(String name, XmlElement joint, Set<String> taken) {
        List<String> endings =
                switch (kind(joint)) {
                    case FIXED -> List.of();
                    case PLANAR -> List.of("_u", "_v", "_angle");
                    case SPHERICAL -> List.of("_rx", "_ry", "_rz");
                    case FREE -> List.of("_x", "_y", "_z", "_rx", "_ry", "_rz");
                    default -> List.of(Names.isReserved(name) || name.matches(RESULT_COLUMN) ? "_" : "");
                };
        List<Expr> coordinates = new ArrayList<>();
        for (String ending : endings) {
            String coordinate = ending.isEmpty() ? name : BodyDraft.unique(name + ending, taken);
            scope.names.declareAsIs(coordinate, Kind.COORDINATE, joint.position());
            coordinates.add(new Expr.Name(coordinate, joint.position()));
        }
        return coordinates;
    }

    private Expr follow(XmlElement mimic) {
        String leader = values.name(mimic, "joint");
        List<Expr> lead = displacements.getOrDefault(leader, List.of(NameResolver.UNREADABLE));
        if (lead.isEmpty()) {
            scope.faults.warn(
                    mimic.position("joint"),
                    "this joint mimics " + Wording.quote(leader) + ", which is fixed",
                    "It stays at its offset");
            return values.number(mimic, "offset", Expr.ZERO);
        }
        if (!joints.containsKey(leader) || lead.size() != 1) {
            scope.faults.error(
                    mimic.position("joint"),
                    "there is no joint " + Wording.quote(leader) + " with one coordinate to mimic",
                    Wording.didYouMean(leader, joints.keySet(), "Name a revolute or prismatic joint"));
            return NameResolver.UNREADABLE;
        }
        if (depth(lead.get(0)) >= 2 * LONGEST_MIMIC_CHAIN) {
            scope.faults.error(mimic.position(), "this chain of mimic joints is too long", "Let each follow the first");
            return NameResolver.UNREADABLE;
        }
        Expr multiplier = values.number(mimic, "multiplier", Expr.ONE);
        Expr offset = values.number(mimic, "offset", Expr.ZERO);
        Expr scaled = multiplier.equals(Expr.ONE) ? lead.get(0) : new Expr.Product(List.of(lead.get(0), multiplier));
        return offset.equals(Expr.ZERO) ? scaled : new Expr.Sum(List.of(scaled, offset));
    }

    private static int depth(Expr displacement) {
        List<Expr> operands = Trees.operands(displacement);
        return operands.isEmpty() ? 0 : 1 + depth(operands.get(0));
    }

    private List<Vector> axes(String name, JointKind kind) {
        if (kind.freedoms() != 1 && kind != JointKind.PLANAR) {
            return Axes.FREE;
        }
        Optional<XmlElement> element = kind != JointKind.PLANAR && changes.replaces(child(name), "joint", "axis")
                ? Optional.empty()
                : values.child(joint(name), "axis");
        Vector axis = values.vector(element, "xyz", Axes.X);
        if (axis.equals(Vector.ZERO)) {
            scope.faults.error(
                    element.orElseThrow().position("xyz"),
                    "the axis of " + Wording.quote(name) + " is the zero vector",
                    "Give a direction, such as 0 0 1");
        }
        return kind == JointKind.PLANAR ? Axes.planeOf(Axes.isNumeric(axis) ? axis : Axes.X) : List.of(axis);
    }
}
