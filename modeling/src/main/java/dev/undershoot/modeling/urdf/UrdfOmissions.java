package dev.undershoot.modeling.urdf;

import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Says what a URDF file holds that the model leaves out: one notice for the known, and a warning for each slip. */
final class UrdfOmissions {
    private static final Pattern VERSION = Pattern.compile("1(\\.[012])?");

    /** Simulators' own elements for loops, springs and gears. */
    private static final Pattern MECHANICAL =
            Pattern.compile("(?i)loop_joint|constraint|springStiffness|drake:.*(joint|constraint|bushing|spring.*)");

    /** What the elements that matter may hold. Any other child is a vendor's, unless it looks like a slip. */
    private static final Map<String, List<String>> PARTS = Map.ofEntries(
            Map.entry("robot", List.of("name", "link", "joint", "material", "version")),
            Map.entry("link", List.of("name", "type", "inertial", "visual", "collision", "material")),
            Map.entry("inertial", List.of("origin", "mass", "inertia")),
            Map.entry("mass", List.of("value")),
            Map.entry("inertia", List.of("ixx", "ixy", "ixz", "iyy", "iyz", "izz")),
            Map.entry(
                    "joint",
                    List.of("name", "type", "origin", "parent", "child", "axis", "limit", "dynamics", "mimic")),
            Map.entry("parent", List.of("link")),
            Map.entry("child", List.of("link")),
            Map.entry("origin", List.of("xyz", "rpy", "quat_xyzw")),
            Map.entry("axis", List.of("xyz")),
            Map.entry("limit", List.of("lower", "upper", "effort", "velocity")),
            Map.entry("dynamics", List.of("damping", "friction")),
            Map.entry("mimic", List.of("joint", "multiplier", "offset")));

    private final Faults faults;
    private final Map<String, Position> omitted = new LinkedHashMap<>();
    private final Set<String> available = new TreeSet<>();
    private final Set<String> seen = new HashSet<>();

    UrdfOmissions(Faults faults) {
        this.faults = faults;
    }

    void add(String what, Position position) {
        omitted.putIfAbsent(what, position);
    }

    /** Adds what {@code from_urdf} would take. */
    void add(UrdfChanges.Extra extra, Position position) {
        add(extra == UrdfChanges.Extra.FRICTION ? "joint friction" : "rotor inertias", position);
        available.add(extra.name().toLowerCase(Locale.ROOT));
    }

    void report(XmlElement robot) {
        String version = robot.attributes().getOrDefault("version", "1.0");
        if (!VERSION.matcher(version).matches()) {
            faults.warn(
                    robot.position("version"),
                    "URDF version " + Wording.quote(version) + " is unknown, so the file may mean more than is read",
                    "It is read as version 1.2");
        }
        checkWords(robot);
        robot.all("gazebo")
                .forEach(gazebo ->
                        gazebo.all("joint").forEach(joint -> add("joints inside <gazebo>", joint.position())));
        robot.descendants()
                .filter(element -> MECHANICAL.matcher(element.name()).matches())
                .forEach(element -> add("<" + element.name() + ">", element.position()));
        String remedy = available.isEmpty()
                ? "A model file can add forces and loops"
                : "In a model file, from_urdf: " + available + " takes " + (available.size() > 1 ? "those two" : "that")
                        + " from here";
        omitted.values().stream()
                .findFirst()
                .ifPresent(first -> faults.warn(first, "not modelled: " + Wording.list(omitted.keySet()), remedy));
    }

    private void checkWords(XmlElement element) {
        List<String> known = Objects.requireNonNull(PARTS.get(element.name()));
        for (XmlElement child : element.children()) {
            if (!known.contains(child.name())) {
                warnIfSlip(child.name(), known, child.position());
            } else if (PARTS.containsKey(child.name())) {
                checkWords(child);
            }
        }
        boolean ofDrive = element.name().equals("dynamics") || element.name().equals("limit");
        for (String name : element.attributes().keySet()) {
            boolean read = (known.contains(name) && !isElement(name, element))
                    || (UrdfDrives.reads(name) && (ofDrive || element.name().equals("joint")));
            if (read
                    || name.startsWith("xml")
                    || name.startsWith("xsi:")
                    || warnIfSlip(name, known, element.position())) {
                continue;
            }
            if (ofDrive || name.contains(":")) {
                add("<" + element.name() + " " + name + ">", element.position(name));
            } else if (seen.add(element.name() + " " + name)) {
                faults.warn(
                        element.position(name),
                        "the attribute " + Wording.quote(name) + " of <" + element.name()
                                + "> is unknown, and is ignored wherever it stands",
                        name.startsWith("quat")
                                ? "Write a quaternion as quat_xyzw"
                                : "Check that it does not change the physics");
            }
        }
    }

    /** A few names, such as link, are an element in one place and an attribute in another. */
    private static boolean isElement(String name, XmlElement parent) {
        return PARTS.containsKey(name) && !Set.of("parent", "child", "mimic").contains(parent.name());
    }

    private boolean warnIfSlip(String word, List<String> known, Position position) {
        Optional<String> meant = Wording.closest(word, known)
                .filter(match -> !match.equals(word) && match.regionMatches(true, 0, word, 0, 1));
        meant.ifPresent(match -> faults.warn(
                position, Wording.quote(word) + " means nothing here and is ignored", "Did you mean '" + match + "'?"));
        return meant.isPresent();
    }
}
