package dev.undershoot.modeling.kinematics;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.PerturbedNumber;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.MathFunction;
import dev.undershoot.modeling.model.Body;
import java.util.List;
import java.util.Optional;

/**
 * A body's unit vectors and its angles in the world, R = Rz(yaw)·Ry(pitch)·Rx(roll).
 *
 * <p>An angle takes the branch that is nearest to a sum of joint angles, in which each joint counts as often as a full
 * turn of it, from the starting guess, turns the angle. So it is a function of q that does not jump at ±π.
 */
final class BodyOrientation {
    /** Below this, a cosine or an angle is rounding noise. */
    private static final double NOISE = 1e-9;

    private final ModelTerms scope;
    private final Algebra algebra;
    private final String body;
    private final Matrix3 r;
    private final Valuation guess;

    BodyOrientation(ModelTerms scope, String body) {
        this.scope = scope;
        this.algebra = scope.algebra;
        this.body = body;
        r = scope.kinematics.pose(body).rotation();
        List<PerturbedNumber> q = scope.parameters.of(scope.terms(scope.model.coordinates()));
        guess = scope.parameters.with(Role.COORDINATE, q::get);
    }

    /** The angle atan2(y, x), by which the direction {@code hand} stands about {@code pole}. */
    private record Azimuth(Term y, Term x, Vector3 pole, Vector3 hand) {}

    /** Returns {@code yaw}, {@code z_axis.x} and the like. */
    Term get(String name) {
        if (!Body.ANGLES.contains(name)) {
            return r.get(component(name), name.charAt(0) - 'x');
        }
        return azimuth(name)
                .map(this::continuous)
                .orElseGet(() -> atan2(r.get(2, 0).negate(), level().length()));
    }

    /** Returns the vector whose product with the body's angular velocity is the rate of what {@link #get} gives. */
    Vector3 conjugateTorque(String name) {
        if (!Body.ANGLES.contains(name)) {
            return r.column(name.charAt(0) - 'x').cross(Vector3.unit(algebra, component(name)));
        }
        return azimuth(name)
                .map(angle -> {
                    Vector3 across = angle.hand().cross(angle.pole().cross(angle.hand()));
                    return across.times(across.dot(angle.pole()).inverse());
                })
                .orElseGet(() -> level().normalized());
    }

    /** Returns nothing for the pitch of a body that both rolls and yaws, which stays within a right angle. */
    private Optional<Azimuth> azimuth(String name) {
        Vector3 up = Vector3.unit(algebra, 2);
        // Without roll, or without yaw, the pitch can go on past a right angle, where the usual formulas fold back.
        if (r.get(2, 1).isZero()) {
            Term sense = signAtZero(r.get(2, 2));
            Vector3 side = r.column(1).times(sense);
            return Optional.of(
                    switch (name) {
                        case "roll" ->
                            new Azimuth(algebra.zero(), sense, up.cross(side).times(algebra.number(-1)), up);
                        case "pitch" ->
                            new Azimuth(r.get(2, 0).negate(), r.get(2, 2).times(sense), side, up);
                        default -> new Azimuth(side.x().negate(), side.y(), up, side);
                    });
        }
        if (r.get(1, 0).isZero()) {
            Term sense = signAtZero(r.get(0, 0));
            Vector3 side = Vector3.unit(algebra, 1).times(sense);
            return Optional.of(
                    switch (name) {
                        case "roll" ->
                            new Azimuth(
                                    r.get(1, 2).times(sense).negate(),
                                    r.get(1, 1).times(sense),
                                    r.column(0),
                                    side);
                        case "pitch" ->
                            new Azimuth(r.get(2, 0).negate(), r.get(0, 0).times(sense), side, r.column(0));
                        default -> new Azimuth(algebra.zero(), sense, up, side);
                    });
        }
        return switch (name) {
            case "roll" -> Optional.of(new Azimuth(r.get(2, 1), r.get(2, 2), r.column(0), up));
            case "pitch" -> Optional.empty();
            default -> Optional.of(new Azimuth(r.get(1, 0), r.get(0, 0), up, r.column(0)));
        };
    }

    /** Returns the level axis that the pitch turns about, with the length cos(pitch). */
    private Vector3 level() {
        return Vector3.unit(algebra, 2).cross(r.column(0));
    }

    private static int component(String name) {
        return name.charAt(name.length() - 1) - 'x';
    }

    private Term continuous(Azimuth angle) {
        Term y = angle.y();
        Term x = angle.x();
        if (!y.dependsOn(Role.COORDINATE) && !x.dependsOn(Role.COORDINATE)) {
            return atan2(y, x);
        }
        Term sum = algebra.zero();
        boolean linear = true;
        for (int index : scope.kinematics.hinges(body)) {
            Link link = scope.kinematics.links().get(index);
            Vector3 axis =
                    scope.kinematics.pose(index).rotation().times(link.motion().angular());
            Term turn = link.motion()
                    .angular()
                    .get(link.axis())
                    .apply(MathFunction.ABS)
                    .times(scope.q.get(link.coordinate()));
            sum = sum.plus(turn.times(windingNumber(axis, angle.pole(), angle.hand())))
                    .named();
            linear &= areParallel(axis, angle.pole()) || areParallel(axis, angle.hand());
        }
        double principal = guess.of(atan2(y, x)).value();
        double offset = (principal < NOISE - Math.PI ? Math.PI : principal)
                - guess.of(sum).value();
        if (linear) {
            Term atZero = scope.atZero(Role.COORDINATE).apply(atan2(y, x));
            long turns = Math.round((offset - guess.of(atZero).value()) / (2 * Math.PI));
            return sum.plus(atZero)
                    .plus(scope.term(new Expr.Pi()).times(2 * turns))
                    .named();
        }
        Term guide = sum.plus(algebra.number(Math.round(2 * offset)).half()).named();
        Term cos = guide.apply(MathFunction.COS);
        Term sin = guide.apply(MathFunction.SIN);
        return guide.plus(atan2(y.times(cos).minus(x.times(sin)), x.times(cos).plus(y.times(sin))))
                .named();
    }

    /** A turn about the axis takes the hand round a circle. It winds about the pole if that parts the pole's two ends. */
    private int windingNumber(Vector3 axis, Vector3 pole, Vector3 hand) {
        double towardsPole = guess.of(axis.dot(pole)).value();
        double circle = guess.of(axis.dot(hand)).value() + NOISE;
        return (towardsPole > circle ? 1 : 0) - (-towardsPole > circle ? 1 : 0);
    }

    private static boolean areParallel(Vector3 a, Vector3 b) {
        return a.cross(b).named().list().stream().allMatch(Term::isZero);
    }

    private Term signAtZero(Term entry) {
        return algebra.number(scope.parameters.of(entry).value() < -NOISE ? -1 : 1);
    }

    private Term atan2(Term y, Term x) {
        return algebra.call(MathFunction.ATAN2, List.of(y, x));
    }
}
