package dev.undershoot.modeling.constraints;

import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.kinematics.BodyLoad;
import dev.undershoot.modeling.kinematics.ModelTerms;
import dev.undershoot.modeling.model.Named;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Finds where a constraint that is written in the bodies' points and orientations acts on them. */
final class ExpressionLoads {
    private ExpressionLoads() {}

    /**
     * Returns the loads for a unit multiplier. Each such name is displaced by a variable of its own, and its share is the
     * constraint's derivative by that displacement, or for a velocity constraint by its rate.
     */
    static List<BodyLoad> of(ModelTerms scope, Expr constraint, boolean ofVelocities) {
        Set<String> used = new LinkedHashSet<>(Trees.names(constraint));
        List<Named> lets = scope.model.lets();
        for (int i = lets.size() - 1; i >= 0; i--) {
            if (used.contains(lets.get(i).name())) {
                used.addAll(Trees.names(lets.get(i).value()));
            }
        }
        List<String> names = used.stream()
                .filter(name -> name.contains(".") && scope.coordinate(name) < 0)
                .toList();
        int count = names.size();
        List<Term> shifts = scope.algebra.variables(Role.OUTPUT, 2 * count);
        UnaryOperator<Term> rate = scope.calculus.forwardMode(
                EnumSet.of(Role.COORDINATE, Role.OUTPUT),
                symbol -> symbol.role() == Role.COORDINATE
                        ? scope.v.get(symbol.index())
                        : shifts.get(count + symbol.index()));
        Map<String, Term> displaced = new HashMap<>();
        for (int i = 0; i < count; i++) {
            displaced.put(
                    names.get(i),
                    scope.term(Expr.Name.of(names.get(i))).plus(shifts.get(i)).named());
        }
        lets.stream()
                .filter(let -> used.contains(let.name()))
                .forEach(let -> displaced.put(let.name(), scope.term(let.value(), displaced, rate)));
        List<Term> shares = scope.calculus.gradient(scope.term(constraint, displaced, rate), Role.OUTPUT, 2 * count);
        UnaryOperator<Term> undisplaced = scope.atZero(Role.OUTPUT);
        return IntStream.range(0, count)
                .mapToObj(i -> scope.conjugateLoad(names.get(i))
                        .times(undisplaced.apply(shares.get(ofVelocities ? count + i : i))))
                .toList();
    }
}
