package dev.undershoot.modeling.kinematics;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.Term;
import java.util.List;
import java.util.function.IntFunction;

/** A velocity or acceleration (angular, linear at the origin), or a force (moment about the origin, force). */
public record SpatialVector(Vector3 angular, Vector3 linear) {
    public static SpatialVector of(IntFunction<Term> component) {
        return new SpatialVector(Vector3.of(component), Vector3.of(i -> component.apply(i + 3))).named();
    }

    public static SpatialVector zero(Algebra algebra) {
        return of(i -> algebra.zero());
    }

    public Term get(int index) {
        return index < 3 ? angular.get(index) : linear.get(index);
    }

    public SpatialVector named() {
        return new SpatialVector(angular.named(), linear.named());
    }

    public SpatialVector plus(SpatialVector other) {
        return new SpatialVector(angular.plus(other.angular), linear.plus(other.linear));
    }

    public SpatialVector times(Term factor) {
        return new SpatialVector(angular.times(factor), linear.times(factor));
    }

    public Term dot(SpatialVector other) {
        return angular.x().algebra().zero().plusDot(list(), other.list());
    }

    private List<Term> list() {
        Vector3 a = angular.named();
        Vector3 b = linear.named();
        return List.of(a.x(), a.y(), a.z(), b.x(), b.y(), b.z());
    }
}
