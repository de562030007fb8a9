package dev.undershoot.modeling.reading;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.names.DeclaredName;
import dev.undershoot.modeling.names.DeclaredName.Kind;
import dev.undershoot.modeling.names.ExpressionPlace;
import dev.undershoot.modeling.names.ExpressionReader;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads {@code coordinates} and {@code internal_coordinates}. */
final class CoordinateReader {
    private final ExpressionReader scope;
    private final YamlNode root;
    private final YamlNode section;

    /** Declares the coordinates, unless joints have done so. */
    CoordinateReader(ExpressionReader scope, YamlNode root, boolean fromJoints) {
        this.scope = scope;
        this.root = root;
        this.section = root.get("coordinates");
        for (YamlNode entry : fromJoints ? List.<YamlNode>of() : listed()) {
            scope.names.declare(name(entry), Kind.COORDINATE, entry.keyPosition());
        }
        if (scope.names.all(Kind.COORDINATE).isEmpty() && !fromJoints) {
            throw scope.faults.fatal(
                    section.position(),
                    "the model has no coordinates",
                    "List them, as in coordinates: {x: 0, theta: 0}");
        }
    }

    /** Returns every declared coordinate at zero, after checking their number. */
    static List<Named> atZero(ExpressionReader scope, Position position, String remedyIfNone) {
        List<DeclaredName> all = scope.names.all(Kind.COORDINATE);
        if (all.size() > Limits.COORDINATES) {
            throw scope.faults.fatal(
                    all.get(Limits.COORDINATES).position,
                    "the model has " + all.size() + " coordinates, and the limit is " + Limits.COORDINATES,
                    "Use a smaller model");
        }
        if (all.isEmpty() && !scope.faults.hasErrors()) {
            scope.faults.error(position, "the model has no coordinates: nothing in it can move", remedyIfNone);
        }
        return all.stream()
                .map(symbol -> new Named(symbol.name, Expr.ZERO, symbol.position))
                .toList();
    }

    /** Returns q: those of a floating base, the listed coordinates, and then those of any other joints. */
    List<Named> read() {
        Map<String, Named> ordered = new LinkedHashMap<>();
        for (YamlNode entry : listed()) {
            Expr guess = section.isList() ? Expr.ZERO : scope.read(entry, ExpressionPlace.CONSTANT);
            scope.names.coordinate(name(entry), entry.keyPosition()).ifPresent(name -> {
                if (ordered.put(name, new Named(name, guess, entry.keyPosition())) != null) {
                    entry.keyFault(Wording.quote(name) + " is listed twice", "Remove one");
                }
            });
        }
        boolean ofUrdf = root.get("urdf").isPresent();
        List<Named> declared = atZero(
                scope, root.position(), ofUrdf ? "To let the robot fly, add base: floating" : "Add a joint that moves");
        List<Named> base = ofUrdf && root.get("base").isPresent()
                ? declared.stream()
                        .filter(each -> each.position().equals(root.get("base").position()))
                        .toList()
                : List.of();
        Map<String, Named> given = new LinkedHashMap<>(ordered);
        ordered.clear();
        base.forEach(coordinate -> ordered.put(coordinate.name(), coordinate));
        ordered.putAll(given);
        int listed = ordered.size();
        declared.forEach(coordinate -> ordered.putIfAbsent(coordinate.name(), coordinate));
        if (listed > base.size() && listed < ordered.size()) {
            scope.faults.warn(
                    section.keyPosition(),
                    "'coordinates' leaves out some joints, which follow at 0, so q is "
                            + Wording.list(ordered.keySet()),
                    "List them all to choose the order");
        }
        return List.copyOf(ordered.values());
    }

    List<Named> internal() {
        List<Named> chosen = new ArrayList<>();
        for (YamlNode item : scope.items(root.get("internal_coordinates"))) {
            scope.names.coordinate(item.text(), item.position()).ifPresent(name -> {
                if (chosen.stream().anyMatch(other -> other.name().equals(name))) {
                    item.fault(Wording.quote(name) + " is listed twice", "Remove one");
                }
                chosen.add(new Named(name, new Expr.Name(name, item.position()), item.position()));
            });
        }
        return List.copyOf(chosen);
    }

    private List<YamlNode> listed() {
        return section.isList() ? scope.items(section) : scope.entries(section);
    }

    private String name(YamlNode entry) {
        return section.isList() ? entry.text() : entry.key();
    }
}
