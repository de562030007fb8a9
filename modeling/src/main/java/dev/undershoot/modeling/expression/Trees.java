package dev.undershoot.modeling.expression;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Walks over expressions. */
public final class Trees {
    private Trees() {}

    /** Returns the direct operands, in order. */
    public static List<Expr> operands(Expr expr) {
        if (expr instanceof Expr.Sum sum) {
            return sum.terms();
        } else if (expr instanceof Expr.Product product) {
            return product.factors();
        } else if (expr instanceof Expr.Power power) {
            return List.of(power.base(), power.exponent());
        } else if (expr instanceof Expr.Call call) {
            return call.arguments();
        } else if (expr instanceof Expr.Der der) {
            return List.of(der.operand());
        }
        return List.of();
    }

    /** Returns the expression with each direct operand replaced. */
    public static Expr mapOperands(Expr expr, UnaryOperator<Expr> change) {
        List<Expr> operands = operands(expr);
        Expr[] changed = new Expr[operands.size()];
        for (int i = 0; i < changed.length; i++) {
            changed[i] = change.apply(operands.get(i));
        }
        if (expr instanceof Expr.Sum) {
            return new Expr.Sum(List.of(changed));
        } else if (expr instanceof Expr.Product) {
            return new Expr.Product(List.of(changed));
        } else if (expr instanceof Expr.Power) {
            return new Expr.Power(changed[0], changed[1]);
        } else if (expr instanceof Expr.Call call) {
            return new Expr.Call(call.function(), List.of(changed));
        } else if (expr instanceof Expr.Der der) {
            return new Expr.Der(changed[0], der.position());
        }
        return expr;
    }

    /** Returns the names that occur, from left to right. */
    public static Set<String> names(Expr expr) {
        Set<String> names = new LinkedHashSet<>();
        collectNames(expr, names);
        return names;
    }

    private static void collectNames(Expr expr, Set<String> names) {
        if (expr instanceof Expr.Name name) {
            names.add(name.name());
        }
        for (Expr operand : operands(expr)) {
            collectNames(operand, names);
        }
    }
}
