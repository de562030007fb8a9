package dev.undershoot.report.inspect;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.model.Named;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Some expressions with the named terms that they need, and what evaluating them all would cost. */
final class NeededTerms {
    final List<Named> needed = new ArrayList<>();
    private final List<Expr> results;

    /** Operations, with each term counted once. A division or a power counts as a multiplication. */
    record Cost(int terms, int additions, int multiplications, int functions) {}

    /** Takes all terms, each after those that it uses. */
    NeededTerms(List<Named> all, List<Expr> results) {
        this.results = results;
        Set<String> used = new HashSet<>();
        results.forEach(result -> used.addAll(Trees.names(result)));
        for (int i = all.size() - 1; i >= 0; i--) {
            if (used.contains(all.get(i).name())) {
                needed.add(all.get(i));
                used.addAll(Trees.names(all.get(i).value()));
            }
        }
        Collections.reverse(needed);
    }

    Cost cost() {
        int[] counts = new int[3];
        results.forEach(result -> count(result, counts));
        needed.forEach(term -> count(term.value(), counts));
        return new Cost(needed.size(), counts[0], counts[1], counts[2]);
    }

    private static void count(Expr expr, int[] counts) {
        List<Expr> operands = Trees.operands(expr);
        if (expr instanceof Expr.Sum) {
            counts[0] += operands.size() - 1;
        } else if (expr instanceof Expr.Product) {
            // A sign joins the addition before it.
            counts[1] += operands.size() - (operands.contains(Expr.Rational.of(-1)) ? 2 : 1);
        } else if (expr instanceof Expr.Power power) {
            counts[1] += power.exponent().equals(Expr.Rational.of(-1)) ? 0 : 1;
        } else if (expr instanceof Expr.Call) {
            counts[2]++;
        }
        operands.forEach(operand -> count(operand, counts));
    }
}
