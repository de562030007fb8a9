package dev.undershoot.modeling.urdf;

import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** The one notice of what a URDF file says about the dynamics that the model leaves out. */
final class UrdfOmissions {
    /** Simulators' own elements for loops, springs and gears. */
    private static final Pattern MECHANICAL = Pattern.compile(
            "(?i)loop_joint|constraint|springStiffness|drake:(.*(joint|constraint|bushing|spring.*)|rotor_inertia)");

    private final Map<String, Position> omitted = new LinkedHashMap<>();

    private UrdfOmissions() {}

    static void notice(XmlElement robot, Faults faults) {
        UrdfOmissions omissions = new UrdfOmissions();
        robot.all("joint").forEach(omissions::inJoint);
        robot.all("gazebo")
                .forEach(gazebo -> gazebo.all("joint")
                        .forEach(joint -> omissions.omitted.putIfAbsent("joints inside <gazebo>", joint.position())));
        omissions.inVendorElements(robot);
        omissions.omitted.values().stream()
                .findFirst()
                .ifPresent(first -> faults.warn(
                        first,
                        "not modelled: " + Wording.list(omissions.omitted.keySet()),
                        "A model file can add forces and loops, and a scenario can set limits on the inputs"));
    }

    private void inJoint(XmlElement joint) {
        joint.all("limit").forEach(limit -> omitted.putIfAbsent("joint limits", limit.position()));
        for (XmlElement dynamics : joint.all("dynamics")) {
            if (!dynamics.attributes().getOrDefault("friction", "0").matches("[-+]?[0.]*([eE].*)?")) {
                omitted.putIfAbsent("joint friction", dynamics.position());
            }
        }
    }

    private void inVendorElements(XmlElement element) {
        if (MECHANICAL.matcher(element.name()).matches()) {
            omitted.putIfAbsent("<" + element.name() + ">", element.position());
        }
        element.children().forEach(this::inVendorElements);
    }
}
