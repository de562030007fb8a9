package dev.undershoot.modeling.algebra;

import java.util.LinkedHashMap;
import java.util.Map;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;

/**
 * Remembers what Symja made of the last long forms. Parameters are symbols, so a model that is derived again after an
 * edit asks for mostly the same ones. Like all of Symja, it is used only inside {@link SymjaEngine#run}.
 */
public final class RecentForms {
    /** Enough for a model that has closed forms at all, and at most some tens of megabytes. */
    private static final int MOST_FORMS = 500;

    /** A form with fewer leaves is evaluated about as quickly as it is looked up. */
    private static final int FEWEST_LEAVES = 20;

    private static final Map<String, IExpr> VALUES = new LinkedHashMap<>(16, 0.75f, true);

    private RecentForms() {}

    /** Evaluates a form that is written in the symbols of a translation. */
    public static IExpr evaluate(IExpr form, SymjaTranslation translation) {
        if (form.leafCount() < FEWEST_LEAVES) {
            return SymjaEngine.evaluate(form);
        }
        IExpr value = VALUES.computeIfAbsent(form.fullFormString(), text -> SymjaEngine.evaluate(form));
        if (VALUES.size() > MOST_FORMS) {
            VALUES.remove(VALUES.keySet().iterator().next());
        }
        // Symja tells symbols apart by identity, and each derivation has its own.
        return value.replaceAll(part -> part instanceof PrivateSymbol old ? translation.symbol(old.name) : F.NIL)
                .orElse(value);
    }
}
