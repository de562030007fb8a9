package dev.undershoot.report.plot;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.MathFunction;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Input;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.model.Point;
import dev.undershoot.modeling.model.Vector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The units that follow from a model's joints and points. Where nothing follows, none is claimed. */
final class InferredUnits {
    private static final List<MathFunction> RATIOS = List.of(MathFunction.SIN, MathFunction.COS, MathFunction.TAN);

    private final Map<String, String> units = new HashMap<>();

    InferredUnits(Model model) {
        if (model.dynamics() instanceof Formulation.Tree tree) {
            for (Body body : tree.bodies()) {
                learnLengths(body.joint().at());
                learnLengths(body.com());
                if (body.joint().displacement() instanceof Expr.Name coordinate) {
                    units.putIfAbsent(coordinate.name(), body.joint().type() == Joint.Type.REVOLUTE ? "rad" : "m");
                }
            }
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
            units.putIfAbsent(input.name(), effort(input));
        }
    }

    /** Returns a name's unit, or nothing. */
    String of(String name) {
        return units.getOrDefault(name, "");
    }

    static String rate(String unit) {
        return unit.isEmpty() ? "" : unit.endsWith("/s") ? unit + "²" : unit + "/s";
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
