package dev.undershoot.modeling.urdf;

import dev.undershoot.modeling.bodies.Inertial;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Vector;
import dev.undershoot.modeling.names.ExpressionReader;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.Wording;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads the links' masses and inertias. */
record UrdfInertials(ExpressionReader scope, UrdfChanges changes) {
    /** Returns what a link has and the model file leaves. Faults in a link that cannot move are only warnings. */
    Inertial read(String link, XmlElement element, boolean moves) {
        if (moves) {
            return read(link, element, new UrdfValues(scope.faults));
        }
        Faults harmless = new Faults();
        Inertial inertial = read(link, element, new UrdfValues(harmless));
        if (!harmless.hasErrors()) {
            return inertial;
        }
        harmless.exception()
                .faults()
                .forEach(fault -> scope.faults.warn(
                        fault.position(), fault.cause(), "The link cannot move, so this changes nothing"));
        return Inertial.NONE;
    }

    private Inertial read(String link, XmlElement element, UrdfValues values) {
        boolean ownMass = !changes.replaces(link, "mass");
        boolean ownCentre = !changes.replaces(link, "com");
        boolean ownTensor = !changes.replaces(link, "inertia");
        XmlElement inertial = ownMass || ownCentre || ownTensor
                ? values.child(element, "inertial").orElse(null)
                : null;
        if (inertial == null || inertial.children().isEmpty()) {
            return Inertial.NONE;
        }
        Optional<XmlElement> origin = values.child(inertial, "origin");
        Optional<XmlElement> inertia = ownTensor ? values.child(inertial, "inertia") : Optional.empty();
        if (inertia.isEmpty() && ownTensor) {
            values.faults().warn(inertial.position(), "<inertial> has no <inertia>", "The link counts as a point mass");
        }
        Expr mass = ownMass
                ? values.requiredChild(inertial, "mass")
                        .map(given -> mass(link, given, values))
                        .orElse(Expr.ZERO)
                : Expr.ZERO;
        return new Inertial(
                mass,
                ownCentre ? values.vector(origin, "xyz", Vector.ZERO) : Vector.ZERO,
                inertia.map(given -> tensor(link, given, mass, values)).orElse(Inertial.NONE.tensor()),
                ownTensor ? UrdfRotation.read(origin, values) : Vector.ZERO);
    }

    private Expr mass(String link, XmlElement element, UrdfValues values) {
        Expr mass = values.number(element, "value");
        if (scope.value(mass) < 0) {
            values.faults()
                    .error(
                            element.position("value"),
                            "the mass of " + Wording.quote(link) + " is negative",
                            "Give zero or more");
        }
        return mass;
    }

    private List<Vector> tensor(String link, XmlElement inertia, Expr mass, UrdfValues values) {
        boolean diagonal = inertia.attributes().keySet().equals(Set.of("ixx", "iyy", "izz"));
        Expr xy = diagonal ? Expr.ZERO : values.number(inertia, "ixy");
        Expr xz = diagonal ? Expr.ZERO : values.number(inertia, "ixz");
        Expr yz = diagonal ? Expr.ZERO : values.number(inertia, "iyz");
        List<Vector> tensor = List.of(
                new Vector(values.number(inertia, "ixx"), xy, xz),
                new Vector(xy, values.number(inertia, "iyy"), yz),
                new Vector(xz, yz, values.number(inertia, "izz")));
        Inertial.check(tensor, mass, link, inertia.position(), scope, values.faults());
        return tensor;
    }
}
