package dev.undershoot.modeling.algebra;

import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.MathFunction;
import dev.undershoot.modeling.expression.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;

/** Symja's derivatives of one definition by its operands. Summands of the same shape are differentiated once. */
final class Partials {
    private static final Expr.Name FIRST_SLOT = slot(0);
    private static final Expr SQUARE_ROOT = new Expr.Power(FIRST_SLOT, Algebra.HALF);

    private final Algebra algebra;
    private final Map<Request, Expr> known = new HashMap<>();

    private record Request(Expr shape, int slot) {}

    Partials(Algebra algebra) {
        this.algebra = algebra;
    }

    /** Gives each summand's derivative by each of its wanted operands. */
    void forEach(Definition node, Predicate<Definition> wanted, BiConsumer<Definition, Term> action) {
        for (Expr summand : node.definition instanceof Expr.Sum sum ? sum.terms() : List.of(node.definition)) {
            List<Expr> slots = new ArrayList<>();
            Expr shape = shapeOf(summand, slots);
            for (int i = 0; i < slots.size(); i++) {
                if (slots.get(i) instanceof Expr.Name name && wanted.test(algebra.node(name))) {
                    action.accept(algebra.node(name), partial(node, new Request(shape, i), slots));
                }
            }
        }
    }

    private Term partial(Definition node, Request request, List<Expr> slots) {
        if (request.shape().equals(SQUARE_ROOT) && node.term.dependsOn(Role.VELOCITY)) {
            // A drag force such as v·√(v·v) has a derivative at rest, but the chain rule alone finds 0/0 there.
            return node.term.plus(algebra.tiny()).inverse().half();
        }
        return algebra.of(known.computeIfAbsent(request, this::differentiate), slot -> {
            Expr operand = slots.get(Integer.parseInt(((Expr.Name) slot).name().substring(2)));
            return algebra.own(operand);
        });
    }

    private Expr differentiate(Request request) {
        // Symja's Abs and Sign are functions of a complex number, which have no derivative.
        if (request.shape() instanceof Expr.Call call && call.function() == MathFunction.SIGN) {
            return Expr.ZERO;
        } else if (request.shape() instanceof Expr.Call call && call.function() == MathFunction.ABS) {
            Expr argument = call.arguments().get(0);
            Expr inner = differentiate(new Request(argument, request.slot()));
            return new Expr.Product(List.of(inner, new Expr.Call(MathFunction.SIGN, call.arguments())));
        } else if (request.shape() instanceof Expr.Call call
                && (call.function() == MathFunction.MIN || call.function() == MathFunction.MAX)) {
            // max(a, b) = (a + b + |a − b|)/2, and min has the other sign.
            Expr a = call.arguments().get(0);
            Expr b = call.arguments().get(1);
            Expr gap = new Expr.Sum(List.of(a, new Expr.Product(List.of(Expr.MINUS_ONE, b))));
            Expr side = Expr.Rational.of(call.function() == MathFunction.MAX ? 1 : -1);
            Expr ofMean = differentiate(new Request(new Expr.Sum(call.arguments()), request.slot()));
            Expr ofGap = differentiate(new Request(new Expr.Call(MathFunction.ABS, List.of(gap)), request.slot()));
            return new Expr.Product(List.of(
                    Algebra.HALF, new Expr.Sum(List.of(ofMean, new Expr.Product(List.of(side, ofGap))))));
        }
        SymjaTranslation translation = algebra.translation;
        IExpr derivative = SymjaEngine.evaluate(
                F.D(translation.toSymja(request.shape()), translation.symbol(slot(request.slot()))));
        return translation
                .fromSymja(derivative)
                .orElseThrow(() -> new IllegalStateException("Symja's derivative has no translation: " + derivative));
    }

    /** Replaces names and numbers by numbered slots, in order of appearance. Numeric exponents stay. */
    private static Expr shapeOf(Expr expr, List<Expr> slots) {
        if (expr instanceof Expr.Power power && power.exponent() instanceof Expr.Rational) {
            return new Expr.Power(shapeOf(power.base(), slots), power.exponent());
        } else if (Trees.operands(expr).isEmpty()) {
            slots.add(expr);
            return slot(slots.size() - 1);
        }
        return Trees.mapOperands(expr, operand -> shapeOf(operand, slots));
    }

    private static Expr.Name slot(int index) {
        return Expr.Name.of("$s" + index);
    }
}
