package dev.undershoot.modeling.kinematics;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.model.Point;
import dev.undershoot.modeling.model.Vector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The kinematics of a tree of bodies. Without bodies it is just the ground. */
public final class TreeKinematics {
    /** An angle that has a right angle's first twelve digits, as URDF files write it, is that right angle. */
    private static final double RIGHT_ANGLE_TOLERANCE = 1e-11;

    private final ModelTerms scope;
    private final Algebra algebra;
    private final List<Link> links = new ArrayList<>();
    private final Map<String, Mount> mounts = new HashMap<>();
    private final List<Transform> poses = new ArrayList<>();
    private final List<Vector3> spins = new ArrayList<>();

    /** Where a body is fixed in its link. */
    public record Mount(int link, Transform frame) {}

    TreeKinematics(ModelTerms scope, List<Body> bodies) {
        this.scope = scope;
        this.algebra = scope.algebra;
        mounts.put(Body.WORLD, new Mount(Link.GROUND, Transform.identity(algebra)));
        bodies.forEach(body -> mounts.put(body.name(), attach(body)));
    }

    public List<Link> links() {
        return links;
    }

    public Mount mount(String body) {
        return Objects.requireNonNull(mounts.get(body));
    }

    public Transform pose(String body) {
        return pose(mount(body).link()).then(mount(body).frame());
    }

    public Transform pose(int link) {
        return link == Link.GROUND ? Transform.identity(algebra) : poses.get(link);
    }

    public Vector3 locate(Point point) {
        Mount mount = mount(point.body());
        return pose(mount.link()).locate(mount.frame().locate(scope.vector(point.offset())));
    }

    /** Returns a direction that is fixed in a body, in the world's frame. */
    public Vector3 direct(String body, Vector3 direction) {
        return pose(mount(body).link())
                .rotation()
                .times(mount(body).frame().rotation().times(direction));
    }

    /** Returns a body's angular velocity in the world's frame. */
    public Vector3 spin(String body) {
        return spin(mount(body).link());
    }

    /** Returns the bodies that hang on moving joints, without the frames inside a joint of several coordinates. */
    public List<String> jointedBodies() {
        List<Body> bodies = scope.bodies();
        List<String> jointed = new ArrayList<>();
        for (int i = 0; i < bodies.size(); i++) {
            Body body = bodies.get(i);
            // Those frames come from the same place in the file as the body that follows them.
            boolean inner = i + 1 < bodies.size()
                    && bodies.get(i + 1).position().equals(body.position())
                    && bodies.get(i + 1).parent().equals(body.name());
            if (!inner && mount(body.name()).link() != mount(body.parent()).link()) {
                jointed.add(body.name());
            }
        }
        return jointed;
    }

    /** Returns the revolute links that carry a body, from the body to the ground. */
    List<Integer> hinges(String body) {
        return Stream.iterate(
                        mount(body).link(),
                        link -> link != Link.GROUND,
                        link -> links.get(link).parent())
                .filter(link -> links.get(link).axis() != Link.SLIDING)
                .toList();
    }

    /** Returns the last link that two bodies both hang from. */
    public int fork(String first, String second) {
        int a = mount(first).link();
        int b = mount(second).link();
        while (a != b) {
            int later = Math.max(a, b);
            a = Math.min(a, b);
            b = links.get(later).parent();
        }
        return a;
    }

    public Matrix3 rotation(Vector rpy) {
        return Matrix3.about(2, angle(rpy.z()))
                .times(Matrix3.about(1, angle(rpy.y())))
                .times(Matrix3.about(0, angle(rpy.x())));
    }

    private Vector3 spin(int link) {
        return link == Link.GROUND ? Vector3.zero(algebra) : spins.get(link);
    }

    private Term angle(Expr written) {
        Term angle = scope.term(written);
        double value = scope.parameters.of(angle).value();
        long quarters = Math.round(value / (Math.PI / 2));
        boolean right = quarters != 0 && Math.abs(value - quarters * Math.PI / 2) < RIGHT_ANGLE_TOLERANCE;
        return right && !angle.dependsOn(Role.PARAMETER)
                ? scope.term(new Expr.Pi()).times(quarters).half().named()
                : angle;
    }

    private Mount attach(Body body) {
        Joint joint = body.joint();
        Mount parent = mount(body.parent());
        Transform seat = parent.frame().then(new Transform(rotation(joint.rpy()), scope.vector(joint.at())));
        Term travel = scope.term(joint.displacement());
        List<Term> ratios = scope.gradient(travel, Role.COORDINATE);
        int coordinate = IntStream.range(0, ratios.size())
                .filter(i -> !ratios.get(i).isZero())
                .findFirst()
                .orElse(0);
        if (joint.type() == Joint.Type.FIXED) {
            return new Mount(parent.link(), seat);
        }
        Vector3 zero = Vector3.zero(algebra);
        Matrix3 identity = Matrix3.identity(algebra);
        if (ratios.get(coordinate).isZero()) {
            return new Mount(parent.link(), seat.then(held(joint, travel)));
        }
        if (joint.type() == Joint.Type.PRISMATIC) {
            Vector3 direction = scope.vector(joint.axis()).normalized();
            Transform moved = seat.then(new Transform(identity, direction.times(travel)));
            SpatialVector motion = new SpatialVector(zero, direction.times(ratios.get(coordinate))).named();
            return add(new Link(parent.link(), moved, Link.SLIDING, identity, coordinate, motion), identity);
        }
        AxisFrame aligned = AxisFrame.of(scope.vector(joint.axis()), scope.parameters);
        Vector3 rate =
                Vector3.unit(algebra, aligned.axis()).times(aligned.sense().times(ratios.get(coordinate)));
        Link link = new Link(
                parent.link(),
                seat.then(new Transform(aligned.rotation(), zero)),
                aligned.axis(),
                Matrix3.about(aligned.axis(), travel.times(aligned.sense())),
                coordinate,
                new SpatialVector(rate, zero).named());
        return add(link, aligned.rotation().transposed());
    }

    /** Returns where a locked joint holds its body. */
    private Transform held(Joint joint, Term travel) {
        Vector3 axis = scope.vector(joint.axis());
        if (joint.type() == Joint.Type.PRISMATIC) {
            return new Transform(
                    Matrix3.identity(algebra), axis.normalized().times(travel).named());
        }
        AxisFrame aligned = AxisFrame.of(axis, scope.parameters);
        Matrix3 turn = Matrix3.about(aligned.axis(), travel.times(aligned.sense()));
        return new Transform(
                aligned.rotation().times(turn).times(aligned.rotation().transposed()), Vector3.zero(algebra));
    }

    private Mount add(Link link, Matrix3 bodyInLink) {
        Transform joint = pose(link.parent()).then(link.seat());
        Vector3 axis = joint.rotation().times(link.motion().angular());
        spins.add(spin(link.parent())
                .plus(axis.times(scope.v.get(link.coordinate())))
                .named());
        poses.add(new Transform(joint.rotation().times(link.turn()), joint.origin()));
        links.add(link);
        return new Mount(links.size() - 1, new Transform(bodyInLink, Vector3.zero(algebra)));
    }
}
