package dev.undershoot.modeling.kinematics;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.expression.MathFunction;
import java.util.List;
import java.util.function.IntFunction;

/** Three terms. Sums stay unnamed until {@link #named}, so that several of them make one definition. */
public record Vector3(Term x, Term y, Term z) {
    public static Vector3 of(IntFunction<Term> component) {
        return new Vector3(component.apply(0), component.apply(1), component.apply(2));
    }

    public static Vector3 zero(Algebra algebra) {
        return of(i -> algebra.zero());
    }

    public static Vector3 unit(Algebra algebra, int axis) {
        return of(i -> algebra.number(i == axis ? 1 : 0));
    }

    /** Returns a component. The index is cyclic. */
    public Term get(int index) {
        return index % 3 == 0 ? x : index % 3 == 1 ? y : z;
    }

    public List<Term> list() {
        return List.of(x, y, z);
    }

    public Vector3 named() {
        return new Vector3(x.named(), y.named(), z.named());
    }

    public Vector3 plus(Vector3 other) {
        return of(i -> get(i).plus(other.get(i)));
    }

    public Vector3 minus(Vector3 other) {
        return of(i -> get(i).minus(other.get(i)));
    }

    public Vector3 times(Term factor) {
        return of(i -> get(i).named().times(factor.named()));
    }

    public Term dot(Vector3 other) {
        Vector3 a = named();
        Vector3 b = other.named();
        return a.x.times(b.x).plus(a.y.times(b.y)).plus(a.z.times(b.z)).named();
    }

    public Vector3 cross(Vector3 other) {
        Vector3 a = named();
        Vector3 b = other.named();
        return of(i -> a.get(i + 1).times(b.get(i + 2)).minus(a.get(i + 2).times(b.get(i + 1))));
    }

    public Term length() {
        return dot(this).apply(MathFunction.SQRT);
    }

    public Vector3 normalized() {
        return times(length().inverse()).named();
    }
}
