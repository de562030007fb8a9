package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.expression.MathFunction;
import java.util.List;
import java.util.function.IntFunction;

/** Three terms. Sums stay unnamed until {@link #named}, so that several of them make one definition. */
record Vec(Term x, Term y, Term z) {
    static Vec of(IntFunction<Term> component) {
        return new Vec(component.apply(0), component.apply(1), component.apply(2));
    }

    static Vec zero(Algebra algebra) {
        return of(i -> algebra.zero());
    }

    static Vec unit(Algebra algebra, int axis) {
        return of(i -> algebra.number(i == axis ? 1 : 0));
    }

    /** Returns a component. The index is cyclic. */
    Term get(int index) {
        return index % 3 == 0 ? x : index % 3 == 1 ? y : z;
    }

    List<Term> list() {
        return List.of(x, y, z);
    }

    Vec named() {
        return of(i -> get(i).named());
    }

    Vec plus(Vec other) {
        return of(i -> get(i).plus(other.get(i)));
    }

    Vec minus(Vec other) {
        return of(i -> get(i).minus(other.get(i)));
    }

    Vec times(Term factor) {
        return of(i -> get(i).named().times(factor.named()));
    }

    Term dot(Vec other) {
        return x.algebra().zero().plusDot(named().list(), other.named().list());
    }

    Vec cross(Vec other) {
        Vec a = named();
        Vec b = other.named();
        return of(i -> a.get(i + 1).times(b.get(i + 2)).minus(a.get(i + 2).times(b.get(i + 1))));
    }

    Term length() {
        return dot(this).apply(MathFunction.SQRT);
    }

    Vec normalized() {
        return times(length().inverse()).named();
    }
}
