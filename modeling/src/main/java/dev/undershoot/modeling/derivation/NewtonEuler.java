package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Term;
import java.util.ArrayList;
import java.util.List;

/** The recursive Newton–Euler algorithm, with the rotational terms of each link gathered in one matrix. */
final class NewtonEuler {
    private final Scope scope;
    private final List<Link> links;
    private final List<Inertia> inertias;

    /**
     * How a link moves, in its own frame.
     *
     * @param products ω ωᵀ
     * @param field gives a point's acceleration relative to the origin's: α × r + ω × (ω × r)
     */
    private record Movement(Vec omega, Vec alpha, Vec acceleration, Mat products, Mat field) {
        static Movement of(Vec omega, Vec alpha, Vec acceleration) {
            Mat products = Mat.symmetric((i, j) -> omega.get(i).times(omega.get(j)));
            Mat field = Mat.of((i, j) -> {
                if (i.equals(j)) {
                    return products.get(i + 1, i + 1).negate().minus(products.get(i + 2, i + 2));
                }
                Term tangential = alpha.get(3 - i - j);
                return products.get(i, j).plus(j == (i + 1) % 3 ? tangential.negate() : tangential);
            });
            return new Movement(omega, alpha, acceleration, products, field);
        }
    }

    NewtonEuler(Scope scope, List<Inertia> inertias) {
        this.scope = scope;
        this.links = scope.linkage.links();
        this.inertias = inertias;
    }

    /** Returns the generalised forces that give the accelerations a at the velocities v. */
    List<Term> jointForces(List<Term> v, List<Term> a, Vec gravity) {
        Vec zero = Vec.zero(scope.algebra);
        Movement ground = Movement.of(zero, zero, zero.minus(gravity).named());
        List<Movement> movements = new ArrayList<>();
        List<Spatial> forces = new ArrayList<>();
        for (Link link : links) {
            Movement parent = link.parent() == Link.GROUND ? ground : movements.get(link.parent());
            Movement movement = move(link, parent, v.get(link.coordinate()), a.get(link.coordinate()));
            forces.add(force(inertias.get(movements.size()), movement));
            movements.add(movement);
        }
        List<Term> result = new ArrayList<>(scope.zeros());
        for (int i = links.size() - 1; i >= 0; i--) {
            Link link = links.get(i);
            Spatial force = forces.get(i).named();
            result.set(
                    link.coordinate(),
                    result.get(link.coordinate()).plus(link.motion().dot(force)).named());
            if (link.parent() != Link.GROUND) {
                forces.set(link.parent(), forces.get(link.parent()).plus(link.forceToParent(force)));
            }
        }
        return result;
    }

    private static Movement move(Link link, Movement parent, Term rate, Term acceleration) {
        Spatial velocity = link.motion().times(rate).named();
        Spatial driven = link.motion().times(acceleration);
        Vec carried = link.toLink(parent.omega());
        Vec alpha = link.toLink(parent.alpha()).plus(driven.angular()).plus(carried.cross(velocity.angular()));
        Vec coriolis = carried.cross(velocity.linear().plus(velocity.linear()));
        Vec origin = link.toLink(
                parent.acceleration().plus(parent.field().times(link.seat().origin())));
        return Movement.of(
                carried.plus(velocity.angular()).named(),
                alpha.named(),
                origin.plus(driven.linear()).plus(coriolis).named());
    }

    private static Spatial force(Inertia inertia, Movement movement) {
        Mat tensor = inertia.tensor();
        Mat products = movement.products();
        Mat field = movement.field();
        Vec euler = Vec.of(i -> {
            int j = i + 1;
            int k = i + 2;
            return tensor.get(i, i)
                    .times(movement.alpha().get(i))
                    .plus(tensor.get(k, k).minus(tensor.get(j, j)).named().times(products.get(j, k)))
                    .minus(tensor.get(i, j).times(field.get(k, i)))
                    .plus(tensor.get(i, k).times(field.get(j, i)))
                    .plus(tensor.get(j, k).times(products.get(j, j).minus(products.get(k, k))));
        });
        return new Spatial(
                euler.plus(inertia.moment().cross(movement.acceleration())),
                movement.acceleration().times(inertia.mass()).plus(field.times(inertia.moment())));
    }
}
