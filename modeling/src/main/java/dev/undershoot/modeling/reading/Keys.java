package dev.undershoot.modeling.reading;

import dev.undershoot.modeling.bodies.JointKind;
import dev.undershoot.modeling.model.Loop;
import java.util.ArrayList;
import java.util.List;

/** The keys of a model file. Tests hold the schema and the reference page to these lists. */
final class Keys {
    static final List<String> MODEL = of(
            "format name parameters coordinates let bodies urdf lagrangian equations gravity world loops contacts",
            "forces constraints velocity_constraints inputs outputs task_space internal_coordinates drawing",
            "base locked from_urdf");
    static final List<String> WORLD = of("points");
    static final List<String> BODY = of("parent joint mass com inertia points");

    static final String JOINT_PROPERTIES = "stiffness rest damping friction armature range max_speed max_effort";
    static final List<String> LINK_JOINT = of("at rpy axis", JOINT_PROPERTIES);
    static final List<String> LAGRANGIAN = of("kinetic potential dissipation");
    static final List<String> EQUATIONS = of("mass forces");

    private Keys() {}

    static List<String> joint(JointKind kind) {
        String own =
                switch (kind) {
                    case FIXED -> "axis";
                    case REVOLUTE, PRISMATIC -> "coordinate axis";
                    case PLANAR -> "coordinates axis";
                    case UNIVERSAL, SPHERICAL, FREE -> "coordinates axes";
                };
        return kind == JointKind.FIXED ? of("type at rpy", own) : of("type at rpy", own, JOINT_PROPERTIES);
    }

    static List<String> loop(Loop.Type type) {
        return switch (type) {
            case POINT, WELD -> of("type from to");
            case REVOLUTE -> of("type from to axis to_axis");
            case DISTANCE -> of("type from to length");
        };
    }

    static List<String> contact(InteractionReader.ContactKind kind) {
        return switch (kind) {
            case ROLLING -> of("type body radius axis");
            case NO_SLIP -> of("type point direction");
        };
    }

    static List<String> force(InteractionReader.ForceKind kind) {
        return switch (kind) {
            case SPRING -> of("type from to stiffness length damping");
            case FORCE -> of("type point value frame");
            case TORQUE -> of("type body value frame");
            case GENERALIZED, FRICTION -> of("type coordinate value");
        };
    }

    private static List<String> of(String... lines) {
        List<String> keys = new ArrayList<>();
        for (String line : lines) {
            keys.addAll(List.of(line.split(" ", -1)));
        }
        return List.copyOf(keys);
    }
}
