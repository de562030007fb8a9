package dev.undershoot.report.inspect;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Printer;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Force;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Joint.Property;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.runtime.text.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The friction, the armature and the limits that a model gives, as its files write them. */
final class JointTable {
    private static final List<Property> SHOWN = List.of(
            Property.FRICTION,
            Property.ARMATURE,
            Property.LOWER_BOUND,
            Property.UPPER_BOUND,
            Property.MAX_SPEED,
            Property.MAX_EFFORT);

    /** A joint is known by its coordinate, or a mimic joint by the expression that it follows. */
    private final Map<String, Map<Property, String>> joints = new LinkedHashMap<>();

    JointTable(Model model) {
        List<String> coordinates = model.coordinates().stream().map(Named::name).toList();
        for (Body body : model.dynamics() instanceof Formulation.Tree tree ? tree.bodies() : List.<Body>of()) {
            Expr moved = body.joint().displacement();
            if (Collections.disjoint(Trees.names(moved), coordinates)) {
                continue;
            }
            String name = moved instanceof Expr.Name coordinate
                    ? coordinate.name()
                    : Printer.print(moved) + " (" + body.name() + ")";
            body.joint().properties().forEach((property, value) -> add(name, property, value));
        }
        for (Force force : model.forces()) {
            if (force instanceof Force.Friction friction) {
                add(friction.coordinate(), Property.FRICTION, friction.value());
            }
        }
    }

    /** Returns the table with the columns that any joint has, or nothing if none has any. */
    List<Block> blocks() {
        List<Property> columns = SHOWN.stream()
                .filter(column -> joints.values().stream().anyMatch(given -> given.containsKey(column)))
                .toList();
        List<String> header = new ArrayList<>(List.of("Coordinate"));
        columns.forEach(column -> header.add(key(column).replace('_', ' ')));
        List<List<String>> rows = new ArrayList<>();
        joints.forEach((name, given) -> {
            List<String> row = new ArrayList<>(List.of(name));
            columns.forEach(column -> row.add(given.getOrDefault(column, "–")));
            rows.add(row);
        });
        return rows.isEmpty() ? List.of() : List.of(new Block.Table(header, rows));
    }

    Json json() {
        Json json = new Json();
        joints.forEach((name, given) -> {
            Json joint = new Json();
            given.forEach((property, value) -> joint.put(key(property), value));
            json.put(name, joint);
        });
        return json;
    }

    private void add(String joint, Property property, Expr value) {
        if (SHOWN.contains(property)) {
            joints.computeIfAbsent(joint, name -> new EnumMap<>(Property.class))
                    .merge(
                            property,
                            Printer.print(value),
                            (old, more) -> old
                                    + (property == Property.FRICTION || property == Property.ARMATURE ? " + " : ", ")
                                    + more);
        }
    }

    private static String key(Property property) {
        return property.name().toLowerCase(Locale.ROOT);
    }
}
