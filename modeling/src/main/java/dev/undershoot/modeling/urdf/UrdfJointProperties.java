package dev.undershoot.modeling.urdf;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.model.Joint.Property;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.urdf.UrdfChanges.Extra;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Reads the damping and the limits of URDF joints, and their friction and rotors if a model file asks for those. */
final class UrdfJointProperties {
    private final UrdfValues values;
    private final UrdfChanges changes;
    private final UrdfDrives drives;
    private final UrdfOmissions omissions;
    private final Set<Extra> found = EnumSet.noneOf(Extra.class);

    UrdfJointProperties(UrdfValues values, UrdfChanges changes, UrdfDrives drives, UrdfOmissions omissions) {
        this.values = values;
        this.changes = changes;
        this.drives = drives;
        this.omissions = omissions;
    }

    /** Returns a simple joint with what the file gives the joint {@code name}, which carries {@code link}. */
    Joint apply(Joint plain, String name, XmlElement element, String link) {
        Joint joint = plain.with(
                Property.DAMPING,
                values.child(element, "dynamics")
                        .filter(given -> !changes.replaces(link, "joint", "damping"))
                        .map(dynamics -> values.number(dynamics, "damping", Expr.ZERO)));
        for (Extra extra : Extra.values()) {
            Optional<Position> place = drives.place(name, extra);
            place.ifPresent(unused -> found.add(extra));
            if (place.isPresent()
                    && !changes.replaces(link, "joint", extra.name().toLowerCase(Locale.ROOT))) {
                if (changes.wish(extra).isPresent()) {
                    joint = joint.with(Property.valueOf(extra.name()), drives.value(name, extra));
                } else {
                    omissions.add(extra, place.get());
                }
            }
        }
        return joint;
    }

    /** Adds the limits. Exporters write zeros where they know none, and a limit that cannot be read stops nothing. */
    Joint withLimits(Joint plain, XmlElement element, String link) {
        XmlElement limit = element.all("limit").stream().findFirst().orElse(null);
        if (limit == null) {
            return plain;
        }
        Predicate<String> kept = key -> !changes.replaces(link, "joint", key);
        Joint joint = plain.with(
                        Property.MAX_SPEED, kept.test("max_speed") ? positive(limit, "velocity") : Optional.empty())
                .with(Property.MAX_EFFORT, kept.test("max_effort") ? positive(limit, "effort") : Optional.empty());
        if (!kept.test("range")
                || "continuous".equalsIgnoreCase(element.attributes().get("type"))) {
            return joint;
        }
        Optional<Double> lower = number(limit, "lower");
        Optional<Double> upper = number(limit, "upper");
        if (lower.isPresent() && upper.isPresent() && lower.get() >= upper.get()) {
            if (lower.get() > upper.get()) {
                values.faults()
                        .warn(
                                limit.position("lower"),
                                "the lower limit is above the upper one",
                                "The joint counts as having no range");
            }
            return joint;
        }
        return joint.with(Property.LOWER_BOUND, lower.map(Expr.Rational::nearest))
                .with(Property.UPPER_BOUND, upper.map(Expr.Rational::nearest));
    }

    /** Says what was asked for in vain, and what no joint can be given. Call it after the last joint. */
    void finish() {
        drives.unassignedRotor()
                .ifPresent(place -> omissions.add("rotor inertias that belong to no single joint", place));
        for (Extra extra : EnumSet.complementOf(EnumSet.copyOf(found))) {
            changes.wish(extra)
                    .ifPresent(wish -> values.faults()
                            .warn(
                                    wish.position(),
                                    "the URDF file gives no moving joint any "
                                            + extra.name().toLowerCase(Locale.ROOT),
                                    "Give it under a link's 'joint' in 'bodies'"));
        }
    }

    private Optional<Expr> positive(XmlElement limit, String attribute) {
        return number(limit, attribute).filter(value -> value > 0).map(Expr.Rational::nearest);
    }

    private Optional<Double> number(XmlElement limit, String attribute) {
        String text = limit.attributes().getOrDefault(attribute, "inf");
        if (UrdfValues.NUMBER.matcher(text).matches()) {
            return Optional.of(Double.parseDouble(text)).filter(Double::isFinite);
        }
        if (!text.matches("(?i)[-+]?inf(inity)?")) {
            values.faults()
                    .warn(
                            limit.position(attribute),
                            "the limit " + Wording.quote(text) + " is not a number",
                            "It counts as no limit");
        }
        return Optional.empty();
    }
}
