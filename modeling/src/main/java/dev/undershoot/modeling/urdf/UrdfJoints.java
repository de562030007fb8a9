package dev.undershoot.modeling.urdf;

import dev.undershoot.modeling.bodies.Axes;
import dev.undershoot.modeling.bodies.BodyDraft;
import dev.undershoot.modeling.bodies.JointKind;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Names;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.model.Vector;
import dev.undershoot.modeling.names.DeclaredName.Kind;
import dev.undershoot.modeling.names.ExpressionReader;
import dev.undershoot.modeling.names.NameResolver;
import dev.undershoot.modeling.source.DependencyOrder;
import dev.undershoot.modeling.source.Wording;
import java.util.ArrayList;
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
    private final Map<String, List<Expr>> displacements = new HashMap<>();

    /** Declares the coordinates, in the order of the joints. */
    UrdfJoints(Map<String, XmlElement> joints, ExpressionReader scope) {
        this.scope = scope;
        this.values = new UrdfValues(scope.faults);
        this.joints = joints;
        Set<String> taken = new HashSet<>(joints.keySet());
        Map<String, List<String>> leaders = new LinkedHashMap<>();
        joints.forEach((name, joint) -> {
            Optional<XmlElement> mimic = values.child(joint, "mimic");
            if (mimic.isPresent() && kind(joint).freedoms() == 1) {
                leaders.put(name, List.of(values.name(mimic.get(), "joint")));
            } else {
                displacements.put(name, declare(name, joint, taken));
                if (mimic.isPresent() && kind(joint) != JointKind.FIXED) {
                    scope.faults.error(
                            mimic.get().position(), "only a joint with one coordinate can mimic", "Remove <mimic>");
                }
            }
        });
        DependencyOrder.of(
                        leaders,
                        cycle -> scope.faults.error(
                                joint(cycle.get(0)).position(),
                                "a cycle among mimic joints: " + Wording.chain(cycle),
                                "Remove <mimic> from the one that leads"))
                .forEach(name -> displacements.put(
                        name, List.of(follow(joint(name).all("mimic").get(0)))));
    }

    List<Joint> chain(String name) {
        XmlElement joint = joint(name);
        JointKind kind = kind(joint);
        Optional<XmlElement> origin = values.child(joint, "origin");
        Vector at = values.vector(origin, "xyz", Vector.ZERO);
        Vector rpy = values.vector(origin, "rpy", Vector.ZERO);
        Expr damping = values.child(joint, "dynamics")
                .filter(dynamics -> kind != JointKind.FIXED)
                .map(dynamics -> values.number(dynamics, "damping", Expr.ZERO))
                .orElse(Expr.ZERO);
        return kind.chain(axes(name, kind), displacements.getOrDefault(name, List.of()), at, rpy).stream()
                .map(simple -> simple.with(Joint.Property.DAMPING, Optional.of(damping)))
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
            scope.symbols.declareAsIs(coordinate, Kind.COORDINATE, joint.position());
            coordinates.add(new Expr.Name(coordinate, joint.position()));
        }
        return coordinates;
    }

    private Expr follow(XmlElement mimic) {
        String leader = values.name(mimic, "joint");
        List<Expr> lead = displacements.getOrDefault(leader, List.of(NameResolver.UNREADABLE));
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
            return List.of(Axes.X, Axes.Y, Axes.Z, Axes.X, Axes.Y, Axes.Z);
        }
        Optional<XmlElement> element = values.child(joint(name), "axis");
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
