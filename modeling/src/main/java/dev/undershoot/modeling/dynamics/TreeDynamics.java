package dev.undershoot.modeling.dynamics;

import dev.undershoot.modeling.algebra.PerturbedNumber;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.kinematics.Link;
import dev.undershoot.modeling.kinematics.Matrix3;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.kinematics.SpatialInertia;
import dev.undershoot.modeling.kinematics.SpatialVector;
import dev.undershoot.modeling.kinematics.Transform;
import dev.undershoot.modeling.kinematics.TreeKinematics;
import dev.undershoot.modeling.kinematics.Vector3;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.source.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The equations of a tree of bodies, by the recursions of rigid-body dynamics in the links' own frames. */
final class TreeDynamics implements FreeDynamics {
    /** From this many joints on, the articulated-body recursion needs fewer operations than forming M. */
    private static final int LONG_TREE = 14;

    /** Each pair of a joint and one that carries it is an entry of M. Counting them refuses a huge tree at once. */
    private static final int MOST_PAIRS = 20_000;

    /** With more pairs than this, M is cheaper in the world's axes, where an entry is one product of two vectors. */
    private static final int MOST_PAIRS_IN_LINK_FRAMES = 300;

    private final ModelTerms scope;
    private final long pairs;
    private final List<Link> links;
    private final List<SpatialInertia> inertias;

    /** What the rotors add to the diagonal of M. */
    private final List<Term> armature;

    /** Before regrouping, which keeps the joints' torques but not the forces across their axes. */
    private final List<SpatialInertia> ownInertias;

    private final Vector3 gravity;
    private final NewtonEuler newtonEuler;

    TreeDynamics(ModelTerms scope, Formulation.Tree tree) {
        this.scope = scope;
        links = scope.kinematics.links();
        pairs = countPairs();
        inertias = new ArrayList<>(Collections.nCopies(links.size(), SpatialInertia.none(scope.algebra)));
        armature = new ArrayList<>(scope.zeros());
        tree.bodies().forEach(this::addBody);
        ownInertias = List.copyOf(inertias);
        regroup();
        gravity = scope.vector(tree.gravity());
        newtonEuler = new NewtonEuler(scope, inertias);
    }

    /** Uses the composite-rigid-body algorithm. */
    @Override
    public List<List<Term>> mass() {
        List<List<Term>> mass = new ArrayList<>();
        scope.q.forEach(coordinate -> mass.add(new ArrayList<>(scope.zeros())));
        for (int i = 0; i < scope.n; i++) {
            mass.get(i).set(i, armature.get(i));
        }
        boolean inWorld = pairs > MOST_PAIRS_IN_LINK_FRAMES;
        List<SpatialVector> axes = IntStream.range(0, links.size())
                .mapToObj(i -> inWorld ? worldAxis(i) : links.get(i).motion())
                .toList();
        List<SpatialInertia> composite = new ArrayList<>(
                inWorld
                        ? IntStream.range(0, links.size())
                                .mapToObj(this::worldInertia)
                                .toList()
                        : inertias);
        for (int i = links.size() - 1; i >= 0; i--) {
            Link link = links.get(i);
            SpatialVector force = composite.get(i).times(axes.get(i));
            add(mass, link, link, axes.get(i).dot(force));
            for (Link inner = link; inner.parent() != Link.GROUND; inner = links.get(inner.parent())) {
                force = inWorld ? force : inner.forceToParent(force);
                Link carrier = links.get(inner.parent());
                // A mimic joint and its leader both add their coupling to one diagonal entry.
                add(
                        mass,
                        link,
                        carrier,
                        axes.get(inner.parent()).dot(force).times(carrier.coordinate() == link.coordinate() ? 2 : 1));
            }
            if (link.parent() != Link.GROUND) {
                composite.set(
                        link.parent(),
                        composite
                                .get(link.parent())
                                .plus(inWorld ? composite.get(i) : link.toParent(composite.get(i))));
            }
        }
        return mass;
    }

    @Override
    public List<Term> forces() {
        return inverseDynamics(scope.zeros()).stream()
                .map(force -> force.negate().named())
                .toList();
    }

    @Override
    public List<Term> inverseDynamics(List<Term> a) {
        return withRotors(newtonEuler.jointForces(scope.v, a, gravity), a);
    }

    @Override
    public List<Term> momentum() {
        return withRotors(newtonEuler.jointForces(scope.zeros(), scope.v, Vector3.zero(scope.algebra)), scope.v);
    }

    @Override
    public Optional<Supplier<UnaryOperator<List<Term>>>> fastInverse() {
        boolean mimics = links.size() != scope.n;
        return mimics || scope.n < LONG_TREE
                ? Optional.empty()
                : Optional.of(() -> new ArticulatedBodies(scope, inertias, armature)::accelerations);
    }

    /** Returns what each joint passes to its link, given what the link exerts on its surroundings, in its own frame. */
    List<SpatialVector> passedForces(List<Term> a, List<SpatialVector> exerted) {
        return new NewtonEuler(scope, ownInertias).passedForces(scope.v, a, gravity, exerted);
    }

    /** Returns the coordinates of the revolute joints whose own links have neither mass nor inertia. */
    IntStream masslessHinges() {
        return scope.kinematics.jointedBodies().stream()
                .mapToInt(body -> scope.kinematics.mount(body).link())
                .filter(i -> links.get(i).axis() != Link.SLIDING
                        && scope
                                .parameters
                                .of(List.of(
                                        ownInertias.get(i).mass(),
                                        ownInertias
                                                .get(i)
                                                .times(links.get(i).motion())
                                                .dot(links.get(i).motion()),
                                        armature.get(links.get(i).coordinate())))
                                .stream()
                                .allMatch(PerturbedNumber::isNegligible))
                .map(i -> links.get(i).coordinate());
    }

    /** Returns each link's axis and inertia in the world's axes, and then gravity. */
    List<Term> linkFrames() {
        List<Term> numbers = new ArrayList<>();
        for (int i = 0; i < links.size(); i++) {
            SpatialVector axis = worldAxis(i);
            SpatialInertia inertia = worldInertia(i);
            numbers.addAll(axis.angular().list());
            numbers.addAll(axis.linear().list());
            numbers.add(inertia.mass());
            numbers.addAll(inertia.moment().list());
            for (int row = 0; row < 3; row++) {
                numbers.addAll(inertia.tensor().rows().get(row).list().subList(row, 3));
            }
            numbers.add(armature.get(links.get(i).coordinate()));
        }
        numbers.addAll(gravity.list());
        return numbers;
    }

    private SpatialVector worldAxis(int link) {
        Transform pose = centredPose(link);
        SpatialVector motion = links.get(link).motion();
        Vector3 axis = pose.rotation().times(motion.angular());
        return new SpatialVector(
                        axis,
                        pose.rotation()
                                .times(motion.linear())
                                .plus(pose.origin().cross(axis)))
                .named();
    }

    private SpatialInertia worldInertia(int link) {
        return inertias.get(link).outOf(centredPose(link));
    }

    /** Measures from a point of the mechanism, since moments about a distant origin would cancel. */
    private Transform centredPose(int link) {
        Transform pose = scope.kinematics.pose(link);
        return new Transform(
                pose.rotation(),
                pose.origin()
                        .minus(scope.kinematics.pose(links.size() - 1).origin())
                        .named());
    }

    private List<Term> withRotors(List<Term> forces, List<Term> a) {
        return Term.zip(forces, Term.zip(armature, a, Term::times), Term::plus);
    }

    private long countPairs() {
        long count = 0;
        for (Link link : links) {
            for (Link inner = link; inner.parent() != Link.GROUND; inner = links.get(inner.parent())) {
                count++;
            }
        }
        if (count > MOST_PAIRS) {
            throw new InputException(
                    scope.model.position(),
                    "the model is too large: it has " + count
                            + " pairs of a joint and one that carries it, and the limit is " + MOST_PAIRS,
                    "Use fewer joints in a row; a chain of 200 fits");
        }
        return count;
    }

    private void add(List<List<Term>> mass, Link outer, Link inner, Term coupling) {
        int row = outer.coordinate();
        int column = inner.coordinate();

        Term entry = mass.get(row).get(column).plus(coupling).named();
        mass.get(row).set(column, entry);
        mass.get(column).set(row, entry);
    }

    private void addBody(Body body) {
        TreeKinematics.Mount mount = scope.kinematics.mount(body.name());
        Term rotor = scope.term(body.joint().get(Joint.Property.ARMATURE));
        if (!rotor.isZero()) {
            List<Term> ratios = scope.gradient(scope.term(body.joint().displacement()), Role.COORDINATE);
            for (int i = 0; i < scope.n; i++) {
                armature.set(
                        i,
                        armature.get(i)
                                .plus(rotor.times(ratios.get(i).squared()))
                                .named());
            }
        }
        if (mount.link() != Link.GROUND) {
            Matrix3 tensor = Matrix3.symmetric(
                    (i, j) -> scope.term(body.inertia().get(i).components().get(j)));
            Transform centre = new Transform(scope.kinematics.rotation(body.inertiaRpy()), scope.vector(body.com()));
            SpatialInertia central = new SpatialInertia(scope.term(body.mass()), Vector3.zero(scope.algebra), tensor);
            inertias.set(
                    mount.link(),
                    inertias.get(mount.link()).plus(central.outOf(mount.frame().then(centre))));
        }
    }

    private void regroup() {
        for (int i = links.size() - 1; i >= 0; i--) {
            Link link = links.get(i);
            SpatialInertia unmoved = link.unmoved(inertias.get(i));
            inertias.set(i, inertias.get(i).minus(unmoved));
            if (link.parent() != Link.GROUND) {
                inertias.set(link.parent(), inertias.get(link.parent()).plus(unmoved.outOf(link.seat())));
            }
        }
    }
}
