package dev.undershoot.modeling.dynamics;

import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.kinematics.Link;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.kinematics.SpatialInertia;
import dev.undershoot.modeling.kinematics.SpatialVector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Multiplies by M⁻¹ in time linear in the number of joints: Featherstone's articulated-body recursion, at rest. */
final class ArticulatedBodies {
    private static final int SIZE = 6;

    private final ModelTerms scope;
    private final List<Link> links;
    private final List<Term> compliances;
    /** For each link, the force that passes to the parent for a unit force at the joint. */
    private final List<SpatialVector> transmissions;

    ArticulatedBodies(ModelTerms scope, List<SpatialInertia> inertias, List<Term> armature) {
        this.scope = scope;
        links = scope.kinematics.links();
        compliances = new ArrayList<>(scope.zeros());
        transmissions = zeros();
        List<List<SpatialVector>> articulated = new ArrayList<>();
        for (SpatialInertia inertia : inertias) {
            articulated.add(matrix((i, j) -> inertia.times(unit(j)).get(i)));
        }
        for (int index = links.size() - 1; index >= 0; index--) {
            Link link = links.get(index);
            List<SpatialVector> inertia = articulated.get(index);
            SpatialVector response = SpatialVector.of(i -> inertia.get(i).dot(link.motion()));
            Term rotor = armature.get(link.coordinate());
            compliances.set(index, response.dot(link.motion()).plus(rotor).inverse());
            SpatialVector transmission = response.times(compliances.get(index)).named();
            transmissions.set(index, transmission);
            if (link.parent() != Link.GROUND) {
                List<SpatialVector> felt = toParent(
                        link,
                        matrix((i, j) -> rotor.isZero() && (i == link.axis() || j == link.axis())
                                ? scope.algebra.zero()
                                : inertia.get(i)
                                        .get(j)
                                        .minus(transmission.get(i).times(response.get(j)))));
                List<SpatialVector> parent = articulated.get(link.parent());
                articulated.set(
                        link.parent(),
                        matrix((i, j) -> parent.get(i).get(j).plus(felt.get(i).get(j))));
            }
        }
    }

    List<Term> accelerations(List<Term> forces) {
        List<SpatialVector> passed = zeros();
        List<Term> net = new ArrayList<>(scope.zeros());
        for (int i = links.size() - 1; i >= 0; i--) {
            Link link = links.get(i);
            net.set(
                    i,
                    forces.get(link.coordinate())
                            .minus(link.motion().dot(passed.get(i)))
                            .named());
            if (link.parent() != Link.GROUND) {
                SpatialVector force = passed.get(i).plus(transmissions.get(i).times(net.get(i)));
                passed.set(
                        link.parent(),
                        passed.get(link.parent())
                                .plus(link.forceToParent(force))
                                .named());
            }
        }
        List<SpatialVector> moved = zeros();
        List<Term> result = new ArrayList<>(scope.zeros());
        for (int i = 0; i < links.size(); i++) {
            Link link = links.get(i);
            SpatialVector carried =
                    link.parent() == Link.GROUND ? moved.get(i) : link.motionToLink(moved.get(link.parent()));
            Term own = net.get(i)
                    .times(compliances.get(i))
                    .minus(transmissions.get(i).dot(carried));
            result.set(link.coordinate(), own.named());
            moved.set(i, carried.plus(link.motion().times(own)).named());
        }
        return result;
    }

    /** Returns X A Xᵀ for a symmetric A, where X takes a force to the parent. */
    private static List<SpatialVector> toParent(Link link, List<SpatialVector> inertia) {
        List<SpatialVector> half = inertia.stream().map(link::forceToParent).toList();
        return IntStream.range(0, SIZE)
                .mapToObj(i ->
                        link.forceToParent(SpatialVector.of(j -> half.get(j).get(i))))
                .toList();
    }

    /** Returns the symmetric matrix with the given upper triangle. */
    private static List<SpatialVector> matrix(BiFunction<Integer, Integer, Term> entry) {
        return IntStream.range(0, SIZE)
                .mapToObj(i -> SpatialVector.of(j -> entry.apply(Math.min(i, j), Math.max(i, j))))
                .toList();
    }

    private SpatialVector unit(int index) {
        return SpatialVector.of(i -> scope.algebra.number(i == index ? 1 : 0));
    }

    private List<SpatialVector> zeros() {
        return new ArrayList<>(Collections.nCopies(links.size(), SpatialVector.zero(scope.algebra)));
    }
}
