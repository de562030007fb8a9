package dev.undershoot.modeling.dynamics;

import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.kinematics.Link;
import dev.undershoot.modeling.kinematics.Matrix3;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.kinematics.SpatialInertia;
import dev.undershoot.modeling.kinematics.SpatialVector;
import dev.undershoot.modeling.kinematics.Vector3;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The recursive Newton–Euler algorithm, with the rotational terms of each link gathered in one matrix. */
final class NewtonEuler {
    private final ModelTerms scope;
    private final List<Link> links;
    private final List<SpatialInertia> inertias;

    /**
     * How a link moves, in its own frame.
     *
     * @param products ω ωᵀ
     * @param field gives a point's acceleration relative to the origin's: α × r + ω × (ω × r)
     */
    private record Movement(Vector3 omega, Vector3 alpha, Vector3 acceleration, Matrix3 products, Matrix3 field) {
        static Movement of(Vector3 omega, Vector3 alpha, Vector3 acceleration) {
            Matrix3 products = Matrix3.symmetric((i, j) -> omega.get(i).times(omega.get(j)));
            Matrix3 field = Matrix3.of((i, j) -> {
                if (i.equals(j)) {
                    return products.get(i + 1, i + 1).negate().minus(products.get(i + 2, i + 2));
                }
                Term tangential = alpha.get(3 - i - j);
                return products.get(i, j).plus(j == (i + 1) % 3 ? tangential.negate() : tangential);
            });
            return new Movement(omega, alpha, acceleration, products, field);
        }
    }

    NewtonEuler(ModelTerms scope, List<SpatialInertia> inertias) {
        this.scope = scope;
        this.links = scope.kinematics.links();
        this.inertias = inertias;
    }

    /** Returns the generalised forces that give the accelerations a at the velocities v. */
    List<Term> jointForces(List<Term> v, List<Term> a, Vector3 gravity) {
        List<SpatialVector> passed =
                passedForces(v, a, gravity, Collections.nCopies(links.size(), SpatialVector.zero(scope.algebra)));
        List<Term> result = new ArrayList<>(scope.zeros());
        for (int i = links.size() - 1; i >= 0; i--) {
            Link link = links.get(i);
            result.set(
                    link.coordinate(),
                    result.get(link.coordinate())
                            .plus(link.motion().dot(passed.get(i)))
                            .named());
        }
        return result;
    }

    /** Returns what each joint passes to its link, given what the link exerts on its surroundings, in its own frame. */
    List<SpatialVector> passedForces(List<Term> v, List<Term> a, Vector3 gravity, List<SpatialVector> exerted) {
        Vector3 zero = Vector3.zero(scope.algebra);
        Movement ground = Movement.of(zero, zero, zero.minus(gravity).named());
        List<Movement> movements = new ArrayList<>();
        List<SpatialVector> forces = new ArrayList<>();
        for (Link link : links) {
            Movement parent = link.parent() == Link.GROUND ? ground : movements.get(link.parent());
            Movement movement = move(link, parent, v.get(link.coordinate()), a.get(link.coordinate()));
            forces.add(force(inertias.get(movements.size()), movement).plus(exerted.get(movements.size())));
            movements.add(movement);
        }
        for (int i = links.size() - 1; i >= 0; i--) {
            Link link = links.get(i);
            forces.set(i, forces.get(i).named());
            if (link.parent() != Link.GROUND) {
                forces.set(link.parent(), forces.get(link.parent()).plus(link.forceToParent(forces.get(i))));
            }
        }
        return forces;
    }

    private static Movement move(Link link, Movement parent, Term rate, Term acceleration) {
        SpatialVector velocity = link.motion().times(rate).named();
        SpatialVector driven = link.motion().times(acceleration);
        Vector3 carried = link.toLink(parent.omega());
        Vector3 alpha = link.toLink(parent.alpha()).plus(driven.angular()).plus(carried.cross(velocity.angular()));
        Vector3 coriolis = carried.cross(velocity.linear().plus(velocity.linear()));
        Vector3 origin = link.toLink(
                parent.acceleration().plus(parent.field().times(link.seat().origin())));
        return Movement.of(
                carried.plus(velocity.angular()).named(),
                alpha.named(),
                origin.plus(driven.linear()).plus(coriolis).named());
    }

    private static SpatialVector force(SpatialInertia inertia, Movement movement) {
        Matrix3 tensor = inertia.tensor();
        Matrix3 products = movement.products();
        Matrix3 field = movement.field();
        Vector3 euler = Vector3.of(i -> {
            int j = i + 1;
            int k = i + 2;
            return tensor.get(i, i)
                    .times(movement.alpha().get(i))
                    .plus(tensor.get(k, k).minus(tensor.get(j, j)).named().times(products.get(j, k)))
                    .minus(tensor.get(i, j).times(field.get(k, i)))
                    .plus(tensor.get(i, k).times(field.get(j, i)))
                    .plus(tensor.get(j, k).times(products.get(j, j).minus(products.get(k, k))));
        });
        return new SpatialVector(
                euler.plus(inertia.moment().cross(movement.acceleration())),
                movement.acceleration().times(inertia.mass()).plus(field.times(inertia.moment())));
    }
}
