package dev.undershoot.modeling.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IASTAppendable;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IRational;

/** A number times different names, in order. Most definitions are sums of these in which nothing can be collected. */
final class Monomial implements Comparable<Monomial> {
    private final IRational number;
    private final List<PrivateSymbol> names;

    private Monomial(IRational number, List<PrivateSymbol> names) {
        this.number = number;
        this.names = names;
    }

    /** Returns what Symja makes of a polynomial, and spares it those that it would only sort. */
    static IExpr simplify(IExpr polynomial) {
        boolean sum = polynomial.isPlus();
        int count = sum ? polynomial.argSize() : 1;
        List<Monomial> summands = new ArrayList<>(count);
        for (int i = 1; i <= count; i++) {
            Monomial summand = of(sum ? polynomial.getAt(i) : polynomial);
            if (summand == null || !insert(summands, summand)) {
                return SymjaEngine.evaluate(polynomial);
            }
        }
        IASTAppendable sorted = F.ast(S.Plus, count);
        for (Monomial summand : summands) {
            sorted.append(summand.form());
        }
        return sorted.oneIdentity0();
    }

    /** Orders as Symja does: by the last names first, and whatever the numbers. */
    @Override
    public int compareTo(Monomial other) {
        for (int i = names.size() - 1, j = other.names.size() - 1; i >= 0 && j >= 0; i--, j--) {
            int order = names.get(i).compareTo(other.names.get(j));
            if (order != 0) {
                return order;
            }
        }
        return names.size() - other.names.size();
    }

    private static @Nullable Monomial of(IExpr form) {
        boolean product = form.isTimes();
        int count = product ? form.argSize() : 1;
        IRational number = F.C1;
        List<PrivateSymbol> names = new ArrayList<>(count);
        for (int i = 1; i <= count; i++) {
            IExpr factor = product ? form.getAt(i) : form;
            if (factor instanceof IRational other) {
                number = number.multiply(other).normalize();
            } else if (!(factor instanceof PrivateSymbol name && insert(names, name))) {
                return null;
            }
        }
        return new Monomial(number, names);
    }

    /** Puts an item in its place, and returns false if its like is there. */
    private static <T extends Comparable<? super T>> boolean insert(List<T> sorted, T item) {
        int place = -1 - Collections.binarySearch(sorted, item);
        if (place >= 0) {
            sorted.add(place, item);
        }
        return place >= 0;
    }

    private IExpr form() {
        IASTAppendable product = F.ast(S.Times, names.size() + 1);
        if (!number.isOne()) {
            product.append(number);
        }
        for (PrivateSymbol name : names) {
            product.append(name);
        }
        return product.oneIdentity1();
    }
}
