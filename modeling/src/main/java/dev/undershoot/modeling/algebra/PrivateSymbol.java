package dev.undershoot.modeling.algebra;

import dev.undershoot.modeling.expression.Expr;
import org.matheclipse.core.expression.Context;
import org.matheclipse.core.expression.Symbol;
import org.matheclipse.core.interfaces.IExpr;

/** One of our names as a symbol of Symja's, which no text can reach. */
@SuppressWarnings("serial")
final class PrivateSymbol extends Symbol {
    final Expr.Name name;

    PrivateSymbol(Expr.Name name) {
        super(name.name().substring(1), Context.DUMMY);
        this.name = name;
    }

    /** For a letter and digits this is Symja's own order, but its collator would take most of a derivation's time. */
    @Override
    public int compareTo(IExpr other) {
        return other instanceof PrivateSymbol symbol
                ? fSymbolName.compareTo(symbol.fSymbolName)
                : super.compareTo(other);
    }
}
