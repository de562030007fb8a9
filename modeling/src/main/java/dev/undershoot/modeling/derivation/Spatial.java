package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.Term;
import java.util.function.IntFunction;

/** A velocity or acceleration (angular, linear at the origin), or a force (moment about the origin, force). */
record Spatial(Vec angular, Vec linear) {
    static Spatial of(IntFunction<Term> component) {
        return new Spatial(Vec.of(component), Vec.of(i -> component.apply(i + 3))).named();
    }

    static Spatial zero(Algebra algebra) {
        return of(i -> algebra.zero());
    }

    Term get(int index) {
        return index < 3 ? angular.get(index) : linear.get(index);
    }

    Spatial named() {
        return new Spatial(angular.named(), linear.named());
    }

    Spatial plus(Spatial other) {
        return new Spatial(angular.plus(other.angular), linear.plus(other.linear));
    }

    Spatial times(Term factor) {
        return new Spatial(angular.times(factor), linear.times(factor));
    }

    Term dot(Spatial other) {
        return angular.dot(other.angular).plus(linear.dot(other.linear)).named();
    }
}
