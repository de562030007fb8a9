package dev.undershoot.modeling.closedform;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.equations.Symbol;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.MathFunction;
import dev.undershoot.modeling.expression.Names;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.model.Force;
import dev.undershoot.modeling.model.Input;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.source.Position;
import java.util.List;
import java.util.stream.Stream;

/** Turns the symbols of derived expressions into the user's names, and finds free names for η and for terms. */
final class UserNames {
    private final Model model;
    private final String termStem;
    private final String internalStem;

    UserNames(Model model) {
        this.model = model;
        List<String> taken = Stream.concat(
                        Stream.of(model.parameters(), model.coordinates(), model.lets(), model.outputs())
                                .flatMap(List::stream)
                                .map(Named::name),
                        model.inputs().stream().map(Input::name))
                .map(Names::spelling)
                .toList();
        termStem = freeStem("w", taken);
        internalStem = freeStem("eta", taken);
    }

    String term(int index) {
        return termStem + (index + 1);
    }

    String internal(int index) {
        return internalStem + (index + 1);
    }

    Expr rename(Expr expr) {
        if (expr instanceof Expr.Power power && power.exponent().equals(Algebra.HALF)) {
            return power.base() instanceof Expr.Power inner && inner.exponent().equals(Expr.Rational.of(2))
                    ? new Expr.Call(MathFunction.ABS, List.of(rename(inner.base())))
                    : new Expr.Call(MathFunction.SQRT, List.of(rename(power.base())));
        }
        if (!(expr instanceof Expr.Name name)) {
            return Trees.mapOperands(expr, this::rename);
        }
        Symbol symbol = Symbol.of(name);
        int index = symbol.index();
        return switch (symbol.role()) {
            case PARAMETER -> derivative(model.parameters().get(index), 0);
            case COORDINATE -> derivative(model.coordinates().get(index), 0);
            case VELOCITY -> derivative(model.coordinates().get(index), 1);
            case OUTPUT ->
                derivative(
                        model.outputs().get(index % model.outputs().size()),
                        index / model.outputs().size());
            case SHARPNESS -> Expr.Rational.nearest(1 / Force.Friction.SMOOTHING_SPEED);
            case INTERNAL -> Expr.Name.of(internal(index));
            case TERM -> Expr.Name.of(term(index));
            default -> throw new IllegalArgumentException("no closed form holds " + symbol);
        };
    }

    private static Expr derivative(Named named, int order) {
        return order == 0 ? Expr.Name.of(named.name()) : new Expr.Der(derivative(named, order - 1), Position.NOWHERE);
    }

    private static String freeStem(String stem, List<String> taken) {
        return taken.stream().anyMatch(name -> name.matches(stem + "_?[0-9₀-₉]+"))
                ? freeStem(stem.length() == 1 && !stem.equals("z") ? "z" : stem + "_", taken)
                : stem;
    }
}
