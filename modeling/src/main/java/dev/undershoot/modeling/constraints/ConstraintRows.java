package dev.undershoot.modeling.constraints;

import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.MathFunction;
import dev.undershoot.modeling.kinematics.AxisFrame;
import dev.undershoot.modeling.kinematics.BodyLoad;
import dev.undershoot.modeling.kinematics.Link;
import dev.undershoot.modeling.kinematics.Matrix3;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.kinematics.TreeKinematics;
import dev.undershoot.modeling.kinematics.Vector3;
import dev.undershoot.modeling.model.Contact;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Loop;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.model.Point;
import dev.undershoot.modeling.sampling.AffineForm;
import dev.undershoot.modeling.sampling.SamplePoints;
import dev.undershoot.modeling.sampling.ZeroTest;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** The rows that a model's loops, contacts and constraints make, without those that vanish identically. */
public final class ConstraintRows {
    private final ModelTerms scope;
    private final TreeKinematics kinematics;
    private final ZeroTest zeroTest;
    private final Valuation guess;
    private final List<ConstraintRow> positions = new ArrayList<>();
    private final List<ConstraintRow> velocities = new ArrayList<>();

    private record Origin(String label, String subject, Position position) {}

    public ConstraintRows(ModelTerms scope, double[] guess, ZeroTest zeroTest) {
        this.scope = scope;
        this.kinematics = scope.kinematics;
        this.zeroTest = zeroTest;
        this.guess = SamplePoints.at(scope, guess);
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
            addPosition(
                    new Origin(entry.name(), "this constraint", entry.position()),
                    "",
                    scope.term(entry.value()),
                    () -> ExpressionLoads.of(scope, entry.value(), false));
        }
        for (Named entry : model.velocityConstraints()) {
            Origin origin = new Origin(entry.name(), "this velocity constraint", entry.position());
            addVelocity(origin, "", scope.term(entry.value()), () -> ExpressionLoads.of(scope, entry.value(), true));
        }
    }

    public List<ConstraintRow> positions() {
        return positions;
    }

    public List<ConstraintRow> velocities() {
        return velocities;
    }

    /** Refuses a weld that closed half a turn out of line, which its rows cannot tell from closing in line. */
    public void requireWeldsAligned(Valuation operatingPoint) {
        for (Loop loop : scope.model.loops()) {
            if (loop.type() == Loop.Type.WELD) {
                Matrix3 twist = twist(loop);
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
        Vector3 gap = kinematics
                .locate(loop.from())
                .minus(kinematics.locate(loop.to()))
                .named();
        if (loop.type() == Loop.Type.DISTANCE) {
            addPosition(origin, "", gap.length().minus(scope.term(loop.length())), () -> pull(loop, gap.normalized()));
            return;
        }
        Matrix3 axes = planeAxes(loop, gap);
        addPositions(origin, ".", axes.transposed().times(gap), i -> pull(loop, axes.column(i)));
        if (loop.type() == Loop.Type.WELD) {
            Matrix3 twist = twist(loop);
            addPositions(
                    origin,
                    ".r",
                    Vector3.of(i -> twist.get(i + 2, i + 1)
                            .minus(twist.get(i + 1, i + 2))
                            .half()),
                    i -> turn(loop, kinematics.pose(loop.to().body()).rotation().column(i)));
        } else if (loop.type() == Loop.Type.REVOLUTE) {
            Vector3 hinge = kinematics.direct(
                    loop.from().body(), scope.vector(loop.axis()).normalized());
            AxisFrame socket = AxisFrame.of(scope.vector(loop.toAxis()), scope.parameters);
            for (int i = 1; i <= 2; i++) {
                Vector3 across =
                        kinematics.direct(loop.to().body(), socket.rotation().column(socket.axis() + i));
                addPosition(origin, ".axis" + i, hinge.dot(across), () -> turn(loop, hinge.cross(across)));
            }
        }
    }

    /**
     * Returns the world's axes, unless the loop is a planar one on a base that turns. There, no two of the
     * world's rows are independent in every pose, so a frame that moves with the plane serves better.
     */
    private Matrix3 planeAxes(Loop loop, Vector3 gap) {
        int fork = kinematics.fork(loop.from().body(), loop.to().body());
        Matrix3 best = Matrix3.identity(scope.algebra);
        if (fork != Link.GROUND) {
            for (int link : List.of(
                    fork,
                    kinematics.mount(loop.from().body()).link(),
                    kinematics.mount(loop.to().body()).link())) {
                Matrix3 local = kinematics.pose(link).rotation();
                best = vanishing(local, gap) > vanishing(best, gap) ? local : best;
            }
        }
        return best;
    }

    private List<BodyLoad> pull(Loop loop, Vector3 force) {
        return BodyLoad.force(loop.from().body(), kinematics.locate(loop.from()), force)
                .against(loop.to().body(), kinematics.locate(loop.to()));
    }

    private List<BodyLoad> turn(Loop loop, Vector3 torque) {
        return BodyLoad.torque(loop.from().body(), torque).against(loop.to().body(), kinematics.locate(loop.to()));
    }

    private long vanishing(Matrix3 axes, Vector3 gap) {
        return axes.transposed().times(gap).list().stream()
                .filter(zeroTest::vanishes)
                .count();
    }

    private Matrix3 twist(Loop loop) {
        return kinematics
                .pose(loop.to().body())
                .rotation()
                .transposed()
                .times(kinematics.pose(loop.from().body()).rotation());
    }

    private void add(Contact contact, Origin origin) {
        if (contact instanceof Contact.NoSlip edge) {
            Vector3 direction = kinematics.direct(
                    edge.point().body(), scope.vector(edge.direction()).normalized());
            addVelocity(
                    origin,
                    "",
                    scope.rate(kinematics.locate(edge.point())).dot(direction),
                    () -> List.of(BodyLoad.force(edge.point().body(), kinematics.locate(edge.point()), direction)));
        } else if (contact instanceof Contact.Rolling disc) {
            addRolling(disc, origin);
        }
    }

    /** The slip is taken along and across the disc, so that the same rows are redundant at every heading. */
    private void addRolling(Contact.Rolling disc, Origin origin) {
        Vector3 centre = kinematics.pose(disc.body()).origin();
        Vector3 axle = kinematics.direct(disc.body(), scope.vector(disc.axis()).normalized());
        Term cosLean = scope.algebra.number(1).minus(axle.z().squared()).apply(MathFunction.SQRT);
        Vector3 along = axle.cross(Vector3.unit(scope.algebra, 2))
                .times(cosLean.inverse())
                .named();
        Term radius = scope.term(disc.radius()).times(side(centre)).named();
        Vector3 spoke = axle.cross(along).times(radius).named();
        Vector3 slip = scope.rate(centre).plus(kinematics.spin(disc.body()).cross(spoke));
        Vector3 up = Vector3.unit(scope.algebra, 2);
        Function<Vector3, Supplier<List<BodyLoad>>> push =
                force -> () -> List.of(BodyLoad.force(disc.body(), centre.plus(spoke), force));
        addPosition(origin, ".height", centre.z().minus(radius.times(cosLean)), push.apply(up));
        addVelocity(origin, ".along", slip.dot(along), push.apply(along));
        addVelocity(origin, ".across", slip.dot(up.cross(along)), push.apply(up.cross(along)));
    }

    /** Returns the sign of a centre's height at the guess. One that starts in the plane goes against gravity. */
    private long side(Vector3 centre) {
        double height = guess.of(centre.z()).cleaned().value();
        if (height == 0 && scope.model.dynamics() instanceof Formulation.Tree tree) {
            height = -guess.of(scope.term(tree.gravity().z())).value();
        }
        return height < 0 ? -1 : 1;
    }

    private void addPositions(Origin origin, String prefix, Vector3 values, IntFunction<List<BodyLoad>> loads) {
        for (int i : List.of(0, 1, 2)) {
            addPosition(origin, prefix + "xyz".charAt(i), values.get(i), () -> loads.apply(i));
        }
    }

    private void addPosition(Origin origin, String suffix, Term value, Supplier<List<BodyLoad>> loads) {
        add(positions, origin, suffix, value, scope.gradient(value, Role.COORDINATE), loads);
    }

    private void addVelocity(Origin origin, String suffix, Term value, Supplier<List<BodyLoad>> loads) {
        AffineForm parts = AffineForm.of(scope, value, Role.VELOCITY, zeroTest)
                .orElseThrow(() -> new InputException(
                        origin.position(),
                        "this velocity constraint is not affine in the velocities",
                        "Write it as a sum of velocities, each times an expression of the coordinates, and one such"
                                + " expression"));
        add(velocities, origin, suffix, value, parts.slopes(), loads);
    }

    private void add(
            List<ConstraintRow> rows,
            Origin origin,
            String suffix,
            Term value,
            List<Term> jacobian,
            Supplier<List<BodyLoad>> loads) {
        if (!zeroTest.vanishesIdentically(value)) {
            rows.add(new ConstraintRow(
                    origin.label() + suffix,
                    origin.subject(),
                    origin.position(),
                    value.named(),
                    zeroTest.cleaned(jacobian),
                    loads));
        }
    }

    private static String quote(Point point) {
        return Wording.quote(point.body() + "." + point.name());
    }
}
