package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.MathFunction;
import dev.undershoot.modeling.model.Contact;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Loop;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.model.Point;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import java.util.ArrayList;
import java.util.List;

/** The rows that a model's loops, contacts and constraints make, without those that vanish identically. */
final class ConstraintRows {
    private final Scope scope;
    private final Linkage linkage;
    private final Probes probes;
    private final Valuation guess;
    private final List<Row> positions = new ArrayList<>();
    private final List<Row> velocities = new ArrayList<>();

    private record Origin(String label, String subject, Position position) {}

    ConstraintRows(Scope scope, double[] guess, Probes probes) {
        this.scope = scope;
        this.linkage = scope.linkage;
        this.probes = probes;
        this.guess = Sampling.at(scope, guess);
        Model model = scope.model;
        for (int i = 0; i < model.loops().size(); i++) {
            Loop loop = model.loops().get(i);
            String subject = "the loop from " + quote(loop.from()) + " to " + quote(loop.to());
            add(loop, new Origin("loops[" + (i + 1) + "]", subject, loop.position()));
        }
        for (int i = 0; i < model.contacts().size(); i++) {
            Contact contact = model.contacts().get(i);
            add(contact, new Origin("contacts[" + (i + 1) + "]", "this contact", contact.position()));
        }
        for (Named entry : model.constraints()) {
            addPosition(new Origin(entry.name(), "this constraint", entry.position()), "", scope.term(entry.value()));
        }
        for (Named entry : model.velocityConstraints()) {
            Origin origin = new Origin(entry.name(), "this velocity constraint", entry.position());
            addVelocity(origin, "", scope.term(entry.value()));
        }
    }

    List<Row> positions() {
        return positions;
    }

    List<Row> velocities() {
        return velocities;
    }

    /** Refuses a weld that closed half a turn out of line, which its rows cannot tell from closing in line. */
    void requireWeldsAligned(Valuation operatingPoint) {
        for (Loop loop : scope.model.loops()) {
            if (loop.type() == Loop.Type.WELD) {
                Mat twist = twist(loop);
                if (operatingPoint
                                .of(twist.get(0, 0).plus(twist.get(1, 1)).plus(twist.get(2, 2)))
                                .value()
                        < 1) {
                    throw new InputException(
                            loop.position(),
                            "this weld closes with its two bodies half a turn apart",
                            "Give a starting guess in 'coordinates' at which their frames nearly agree");
                }
            }
        }
    }

    private void add(Loop loop, Origin origin) {
        Vec gap = linkage.locate(loop.from()).minus(linkage.locate(loop.to())).named();
        if (loop.type() == Loop.Type.DISTANCE) {
            addPosition(origin, "", gap.length().minus(scope.term(loop.length())));
            return;
        }
        addPositions(origin, ".", inPlaneFrame(loop, gap));
        if (loop.type() == Loop.Type.WELD) {
            Mat twist = twist(loop);
            addPositions(
                    origin,
                    ".r",
                    Vec.of(i -> twist.get(i + 2, i + 1)
                            .minus(twist.get(i + 1, i + 2))
                            .half()));
        } else if (loop.type() == Loop.Type.REVOLUTE) {
            Vec hinge =
                    linkage.direct(loop.from().body(), scope.vector(loop.axis()).normalized());
            AxisFrame socket = AxisFrame.of(scope.vector(loop.toAxis()), scope.parameters);
            for (int i = 1; i <= 2; i++) {
                Vec across = linkage.direct(loop.to().body(), socket.rotation().column(socket.axis() + i));
                addPosition(origin, ".axis" + i, hinge.dot(across));
            }
        }
    }

    /**
     * Returns the gap in the world's frame, unless it is a planar loop's on a base that turns. There, no two of the
     * world's rows are independent in every pose, so a frame that moves with the plane serves better.
     */
    private Vec inPlaneFrame(Loop loop, Vec gap) {
        int fork = linkage.fork(loop.from().body(), loop.to().body());
        Vec best = gap;
        if (fork != Link.GROUND) {
            for (int link : List.of(
                    fork,
                    linkage.mount(loop.from().body()).link(),
                    linkage.mount(loop.to().body()).link())) {
                Vec local = linkage.pose(link).rotation().transposed().times(gap);
                best = vanishing(local) > vanishing(best) ? local : best;
            }
        }
        return best;
    }

    private long vanishing(Vec gap) {
        return gap.list().stream().filter(probes::vanishes).count();
    }

    private Mat twist(Loop loop) {
        return linkage.pose(loop.to().body())
                .rotation()
                .transposed()
                .times(linkage.pose(loop.from().body()).rotation());
    }

    private void add(Contact contact, Origin origin) {
        if (contact instanceof Contact.NoSlip edge) {
            Vec direction = linkage.direct(
                    edge.point().body(), scope.vector(edge.direction()).normalized());
            addVelocity(origin, "", scope.rate(linkage.locate(edge.point())).dot(direction));
        } else if (contact instanceof Contact.Rolling disc) {
            addRolling(disc, origin);
        }
    }

    /** The slip is taken along and across the disc, so that the same rows are redundant at every heading. */
    private void addRolling(Contact.Rolling disc, Origin origin) {
        Vec centre = linkage.pose(disc.body()).origin();
        Vec axle = linkage.direct(disc.body(), scope.vector(disc.axis()).normalized());
        Term cosLean = scope.algebra.number(1).minus(axle.z().squared()).apply(MathFunction.SQRT);
        Vec along =
                axle.cross(Vec.unit(scope.algebra, 2)).times(cosLean.inverse()).named();
        Term radius = scope.term(disc.radius()).times(side(centre)).named();
        Vec spoke = axle.cross(along).times(radius).named();
        Vec slip = scope.rate(centre).plus(linkage.spin(disc.body()).cross(spoke));
        addPosition(origin, ".height", centre.z().minus(radius.times(cosLean)));
        addVelocity(origin, ".along", slip.dot(along));
        addVelocity(origin, ".across", slip.dot(Vec.unit(scope.algebra, 2).cross(along)));
    }

    /** Returns the sign of a centre's height at the guess. One that starts in the plane goes against gravity. */
    private long side(Vec centre) {
        double height = guess.of(centre.z()).cleaned().value();
        if (height == 0 && scope.model.dynamics() instanceof Formulation.Tree tree) {
            height = -guess.of(scope.term(tree.gravity().z())).value();
        }
        return height < 0 ? -1 : 1;
    }

    private void addPositions(Origin origin, String prefix, Vec values) {
        for (int i = 0; i < 3; i++) {
            addPosition(origin, prefix + "xyz".charAt(i), values.get(i));
        }
    }

    private void addPosition(Origin origin, String suffix, Term value) {
        add(positions, origin, suffix, value, scope.gradient(value, Role.COORDINATE));
    }

    private void addVelocity(Origin origin, String suffix, Term value) {
        Affine parts = Affine.of(scope, value, Role.VELOCITY, probes)
                .orElseThrow(() -> new InputException(
                        origin.position(),
                        "this velocity constraint is not affine in the velocities",
                        "Write it as a sum of velocities, each times an expression of the coordinates, and one such"
                                + " expression"));
        add(velocities, origin, suffix, value, parts.slopes());
    }

    private void add(List<Row> rows, Origin origin, String suffix, Term value, List<Term> jacobian) {
        if (!probes.vanishesIdentically(value)) {
            rows.add(new Row(
                    origin.label() + suffix,
                    origin.subject(),
                    origin.position(),
                    value.named(),
                    probes.cleaned(jacobian)));
        }
    }

    private static String quote(Point point) {
        return Wording.quote(point.body() + "." + point.name());
    }
}
