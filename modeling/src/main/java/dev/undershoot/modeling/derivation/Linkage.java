package dev.undershoot.modeling.derivation;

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

/** The kinematics of a tree of bodies. Without bodies it is just the ground. */
final class Linkage {
    /** An angle that has a right angle's first twelve digits, as URDF files write it, is that right angle. */
    private static final double RIGHT_ANGLE_TOLERANCE = 1e-11;

    private final Scope scope;
    private final Algebra algebra;
    private final List<Link> links = new ArrayList<>();
    private final Map<String, Mount> mounts = new HashMap<>();
    private final List<Frame> poses = new ArrayList<>();
    private final List<Vec> spins = new ArrayList<>();

    /** Where a body is fixed in its link. */
    record Mount(int link, Frame frame) {}

    Linkage(Scope scope, List<Body> bodies) {
        this.scope = scope;
        this.algebra = scope.algebra;
        mounts.put(Body.WORLD, new Mount(Link.GROUND, Frame.identity(algebra)));
        bodies.forEach(body -> mounts.put(body.name(), attach(body)));
    }

    List<Link> links() {
        return links;
    }

    Mount mount(String body) {
        return Objects.requireNonNull(mounts.get(body));
    }

    Frame pose(String body) {
        return pose(mount(body).link()).then(mount(body).frame());
    }

    Frame pose(int link) {
        return link == Link.GROUND ? Frame.identity(algebra) : poses.get(link);
    }

    Vec locate(Point point) {
        Mount mount = mount(point.body());
        return pose(mount.link()).locate(mount.frame().locate(scope.vector(point.offset())));
    }

    /** Returns a direction that is fixed in a body, in the world's frame. */
    Vec direct(String body, Vec direction) {
        return pose(mount(body).link())
                .rotation()
                .times(mount(body).frame().rotation().times(direction));
    }

    /** Returns a body's angular velocity in the world's frame. */
    Vec spin(String body) {
        return spin(mount(body).link());
    }

    /** Returns the last link that two bodies both hang from. */
    int fork(String first, String second) {
        int a = mount(first).link();
        int b = mount(second).link();
        while (a != b) {
            int later = Math.max(a, b);
            a = Math.min(a, b);
            b = links.get(later).parent();
        }
        return a;
    }

    Mat rotation(Vector rpy) {
        return Mat.about(2, angle(rpy.z())).times(Mat.about(1, angle(rpy.y()))).times(Mat.about(0, angle(rpy.x())));
    }

    private Vec spin(int link) {
        return link == Link.GROUND ? Vec.zero(algebra) : spins.get(link);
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
        Frame seat = parent.frame().then(new Frame(rotation(joint.rpy()), scope.vector(joint.at())));
        Term travel = scope.term(joint.displacement());
        List<Term> ratios = scope.gradient(travel, Role.COORDINATE);
        int coordinate = IntStream.range(0, ratios.size())
                .filter(i -> !ratios.get(i).isZero())
                .findFirst()
                .orElse(0);
        if (joint.type() == Joint.Type.FIXED) {
            return new Mount(parent.link(), seat);
        }
        Vec zero = Vec.zero(algebra);
        Mat identity = Mat.identity(algebra);
        if (joint.type() == Joint.Type.PRISMATIC) {
            Vec direction = scope.vector(joint.axis()).normalized();
            Frame moved = seat.then(new Frame(identity, direction.times(travel)));
            Spatial motion = new Spatial(zero, direction.times(ratios.get(coordinate))).named();
            return add(new Link(parent.link(), moved, Link.SLIDING, identity, coordinate, motion), identity);
        }
        AxisFrame aligned = AxisFrame.of(scope.vector(joint.axis()), scope.parameters);
        Vec rate = Vec.unit(algebra, aligned.axis()).times(aligned.sense().times(ratios.get(coordinate)));
        Link link = new Link(
                parent.link(),
                seat.then(new Frame(aligned.rotation(), zero)),
                aligned.axis(),
                Mat.about(aligned.axis(), travel.times(aligned.sense())),
                coordinate,
                new Spatial(rate, zero).named());
        return add(link, aligned.rotation().transposed());
    }

    private Mount add(Link link, Mat bodyInLink) {
        Frame joint = pose(link.parent()).then(link.seat());
        Vec axis = joint.rotation().times(link.motion().angular());
        spins.add(spin(link.parent())
                .plus(axis.times(scope.v.get(link.coordinate())))
                .named());
        poses.add(new Frame(joint.rotation().times(link.turn()), joint.origin()));
        links.add(link);
        return new Mount(links.size() - 1, new Frame(bodyInLink, Vec.zero(algebra)));
    }
}
