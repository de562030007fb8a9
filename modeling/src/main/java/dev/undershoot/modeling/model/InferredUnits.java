package dev.undershoot.modeling.model;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.MathFunction;
import dev.undershoot.modeling.expression.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The units that follow from a model's joints, points and angles. Where nothing follows, none is claimed. */
public final class InferredUnits {
    private static final List<MathFunction> RATIOS = List.of(MathFunction.SIN, MathFunction.COS, MathFunction.TAN);

    private final Map<String, String> units = new HashMap<>();
    private final Map<String, String> efforts = new HashMap<>();

    public InferredUnits(Model model) {
        if (model.dynamics() instanceof Formulation.Tree tree) {
            for (Body body : tree.bodies()) {
                learnLengths(body.joint().at());
                learnLengths(body.com());
                Body.ANGLES.forEach(angle -> units.put(body.name() + "." + angle, "rad"));
                if (body.joint().displacement() instanceof Expr.Name coordinate) {
                    units.putIfAbsent(coordinate.name(), body.joint().type() == Joint.Type.REVOLUTE ? "rad" : "m");
                }
            }
        }
        model.lets().forEach(let -> learnAngles(let.value(), model));
        if (model.dynamics() instanceof Formulation.Lagrangian energies) {
            learnAngles(energies.kinetic().value(), model);
            learnAngles(energies.potential().value(), model);
        } else if (model.dynamics() instanceof Formulation.Explicit given) {
            given.mass().forEach(row -> row.forEach(entry -> learnAngles(entry, model)));
            given.forces().forEach(force -> learnAngles(force, model));
        }
        for (Point point : model.points()) {
            learnLengths(point.offset());
            for (String axis : List.of(".x", ".y", ".z")) {
                units.put(point.body() + "." + point.name() + axis, "m");
            }
        }
        for (List<Named> definitions : List.of(model.lets(), model.outputs(), model.taskSpace())) {
            for (Named named : definitions) {
                units.put(named.name(), of(named.value()));
            }
        }
        for (Input input : model.inputs()) {
            efforts.put(input.name(), effort(input));
        }
    }

    /** Returns a name's unit, or nothing. */
    public String of(String name) {
        return units.getOrDefault(name, ofInput(name));
    }

    /** Returns an input's unit, or nothing. An input may have the name of its joint's coordinate. */
    public String ofInput(String name) {
        return efforts.getOrDefault(name, "");
    }

    /** Returns the unit of the time derivative of a quantity with this unit. */
    public static String rate(String unit) {
        return unit.isEmpty() ? "" : unit.endsWith("/s") ? unit + "²" : unit + "/s";
    }

    /** A coordinate that is the whole argument of a sine, a cosine or a tangent is an angle. */
    private void learnAngles(Expr expr, Model model) {
        if (expr instanceof Expr.Call call
                && RATIOS.contains(call.function())
                && call.arguments().get(0) instanceof Expr.Name angle
                && model.coordinates().stream()
                        .anyMatch(coordinate -> coordinate.name().equals(angle.name()))) {
            units.putIfAbsent(angle.name(), "rad");
        }
        Trees.operands(expr).forEach(operand -> learnAngles(operand, model));
    }

    private void learnLengths(Vector place) {
        for (Expr component : place.components()) {
            if (bare(component) instanceof Expr.Name length) {
                units.putIfAbsent(length.name(), "m");
            }
        }
    }

    /** Strips the factors that have no unit, if just one other is left. */
    private static Expr bare(Expr expr) {
        List<Expr> rest = new ArrayList<>();
        for (Expr factor : expr instanceof Expr.Product product ? product.factors() : List.<Expr>of()) {
            boolean ratio = factor instanceof Expr.Call call && RATIOS.contains(call.function());
            if (!ratio && !Trees.names(factor).isEmpty()) {
                rest.add(factor);
            }
        }
        return rest.size() == 1 ? bare(rest.get(0)) : expr;
    }

    /** A sum has the unit of its terms, unless they disagree. */
    private String of(Expr term) {
        Expr expr = bare(term);
        if (!expr.equals(term)) {
            // A multiple of an angle may well be a length, as on a wheel of radius 0.3.
            return of(expr).equals("m") ? "m" : "";
        } else if (expr instanceof Expr.Name name) {
            return of(name.name());
        } else if (expr instanceof Expr.Der der) {
            return rate(of(der.operand()));
        }
        String found = "";
        for (Expr part : expr instanceof Expr.Sum sum ? sum.terms() : List.<Expr>of()) {
            String unit = of(part);
            if (!unit.isEmpty() && !found.isEmpty() && !unit.equals(found)) {
                return "";
            }
            found = unit.isEmpty() ? found : unit;
        }
        return found;
    }

    private String effort(Input input) {
        List<Named> entries = input.entries();
        String driven = entries.size() == 1 && entries.get(0).value().equals(Expr.ONE)
                ? of(entries.get(0).name())
                : "";
        return driven.equals("m") ? "N" : driven.equals("rad") ? "N m" : "";
    }
}
