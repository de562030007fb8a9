package dev.undershoot.modeling.urdf;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Parser;
import dev.undershoot.modeling.names.NameResolver;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Typography;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.urdf.UrdfChanges.Extra;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the joints' friction and rotor inertias. URDF has no one place for them, so it looks for their usual names as
 * attributes and as elements: in a joint, in its transmission, and in vendor elements that refer to it.
 */
final class UrdfDrives {
    private static final Set<String> FRICTION = Set.of("friction", "frictionloss", "coulombfriction", "mucoulomb");
    private static final Set<String> REFLECTED = Set.of("armature", "reflectedinertia");
    private static final Set<String> ROTOR = Set.of("rotorinertia", "motorinertia");

    /** Drake's gear ratio goes first, since it stands beside a reduction of 1. */
    private static final List<String> GEARS = List.of("gearratio", "mechanicalreduction");

    private final Faults faults;
    private final Map<String, List<Entry>> byJoint = new HashMap<>();
    private final List<Entry> unassigned = new ArrayList<>();

    /** An attribute or an element, under its name without prefix, underscores and capitals. */
    private record Entry(String key, String text, Position position) {
        boolean isZero() {
            return text.matches("[-+]?[0.]*([eE].*)?");
        }
    }

    UrdfDrives(XmlElement robot, Set<String> joints, Faults faults) {
        this.faults = faults;
        for (XmlElement element : robot.children()) {
            if (!element.name().equals("link")) {
                String joint = jointOf(element);
                List<Entry> entries =
                        joints.contains(joint) ? byJoint.computeIfAbsent(joint, key -> new ArrayList<>()) : unassigned;
                element.descendants().forEach(part -> collect(part, entries));
            }
        }
    }

    /** Returns where the file gives a joint an extra other than zero. */
    Optional<Position> place(String joint, Extra extra) {
        return find(joint, extra).map(Entry::position);
    }

    /** Returns where it gives a rotor that belongs to no single joint, as in a differential. */
    Optional<Position> unassignedRotor() {
        return unassigned.stream()
                .filter(entry -> gives(entry, Extra.ARMATURE))
                .map(Entry::position)
                .findFirst();
    }

    /** Returns an extra as the joint feels it. */
    Optional<Expr> value(String joint, Extra extra) {
        return find(joint, extra).map(entry -> {
            Expr value = number(entry);
            if (value instanceof Expr.Rational size && size.doubleValue() < 0) {
                faults.error(
                        entry.position(),
                        "this " + extra.name().toLowerCase(Locale.ROOT) + " is negative",
                        "Give zero or more");
            }
            return GEARS.stream()
                    .filter(gear -> ROTOR.contains(entry.key()))
                    .flatMap(gear -> entries(joint).filter(other -> other.key().equals(gear)))
                    .findFirst()
                    .<Expr>map(
                            gear -> new Expr.Product(List.of(value, new Expr.Power(number(gear), Expr.Rational.of(2)))))
                    .orElse(value);
        });
    }

    private Optional<Entry> find(String joint, Extra extra) {
        return entries(joint).filter(entry -> gives(entry, extra)).findFirst();
    }

    private Stream<Entry> entries(String joint) {
        return byJoint.getOrDefault(joint, List.of()).stream();
    }

    private static boolean gives(Entry entry, Extra extra) {
        return !entry.isZero()
                && (extra == Extra.FRICTION
                        ? FRICTION.contains(entry.key())
                        : REFLECTED.contains(entry.key()) || ROTOR.contains(entry.key()));
    }

    private Expr number(Entry entry) {
        if (UrdfValues.NUMBER.matcher(entry.text()).matches()) {
            try {
                return Parser.parse(entry.text(), offset -> entry.position());
            } catch (InputException e) {
                faults.addAll(e);
            }
        } else {
            faults.error(
                    entry.position(),
                    Wording.quote(entry.text()) + " is not a number",
                    "Correct it, or give the joint's value under 'bodies'");
        }
        return NameResolver.UNREADABLE;
    }

    private static String jointOf(XmlElement element) {
        List<XmlElement> driven = element.all("joint");
        if (element.name().equals("joint") || (element.name().equals("transmission") && driven.size() == 1)) {
            return Typography.composed((element.name().equals("joint") ? element : driven.get(0))
                    .attributes()
                    .getOrDefault("name", ""));
        }
        return Typography.composed(element.attributes()
                .getOrDefault("reference", element.attributes().getOrDefault("joint", "")));
    }

    private static void collect(XmlElement element, List<Entry> entries) {
        element.attributes().forEach((name, text) -> {
            if (matters(key(name))) {
                entries.add(new Entry(key(name), text, element.position(name)));
            }
        });
        if (matters(key(element.name()))) {
            entries.add(new Entry(
                    key(element.name()),
                    element.attributes()
                            .getOrDefault("value", element.content().toString().strip()),
                    element.position()));
        }
    }

    private static boolean matters(String key) {
        return FRICTION.contains(key) || REFLECTED.contains(key) || ROTOR.contains(key) || GEARS.contains(key);
    }

    /** Returns whether an attribute is one of those looked for. */
    static boolean reads(String name) {
        return matters(key(name));
    }

    private static String key(String name) {
        return name.substring(name.indexOf(':') + 1).replace("_", "").toLowerCase(Locale.ROOT);
    }
}
