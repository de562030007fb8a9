package dev.undershoot.modeling.reading;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Input;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.names.DeclaredName;
import dev.undershoot.modeling.names.DeclaredName.Kind;
import dev.undershoot.modeling.names.ExpressionPlace;
import dev.undershoot.modeling.names.ExpressionReader;
import dev.undershoot.modeling.names.NameResolver;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads {@code inputs}, {@code outputs} and {@code task_space}. */
final class SignalReader {
    private final ExpressionReader scope;
    private final YamlNode root;

    /** Declares the inputs and outputs. All other names must have been declared. */
    SignalReader(ExpressionReader scope, YamlNode root) {
        this.scope = scope;
        this.root = root;
        section("inputs").forEach(input -> scope.names.declare(input.key(), Kind.INPUT, input.keyPosition()));
        section("outputs").forEach(output -> scope.names.declare(output.key(), Kind.OUTPUT, output.keyPosition()));
    }

    /** Reads the inputs, after the forces that may use them. */
    List<Input> inputs() {
        boolean forcesRead = !scope.faults.hasErrors();
        List<Input> inputs = new ArrayList<>();
        for (YamlNode node : section("inputs")) {
            boolean scalesForce =
                    scope.names.named(node.key()).filter(input -> input.used).isPresent();
            if (forcesRead && !scalesForce && (node.isMap() ? node.entries().isEmpty() : isNothing(node))) {
                node.keyFault(
                        "the input " + Wording.quote(node.key()) + " drives nothing",
                        "Name a coordinate after it, or use it under 'forces'");
            }
            inputs.add(new Input(node.key(), entries(node), node.keyPosition()));
        }
        return List.copyOf(inputs);
    }

    List<Named> outputs() {
        return section("outputs").stream()
                .map(node -> ownName(scope.named(node, ExpressionPlace.STATE), Kind.OUTPUT.phrase, Set.of(Kind.OUTPUT)))
                .toList();
    }

    List<Named> taskSpace() {
        List<Named> task = new ArrayList<>();
        for (YamlNode node : section("task_space")) {
            scope.names.checkName(node.key(), node.keyPosition());
            // No expression and no column uses a task coordinate, so it may share the name of an entry of q.
            task.add(ownName(scope.named(node, ExpressionPlace.TASK), "a task coordinate", Set.of(Kind.COORDINATE)));
        }
        return List.copyOf(task);
    }

    /** Checks that no coordinate, input or output has the name of another column of the results. */
    void checkColumns(boolean constrained) {
        Set<String> derived = new HashSet<>(List.of("funnel_ratio"));
        scope.names.of(Kind.INPUT).forEach(name -> derived.addAll(List.of(name + "_ff", name + "_fb")));
        scope.names.of(Kind.OUTPUT).forEach(name -> derived.add(name + "_ref"));
        for (Kind kind : List.of(Kind.COORDINATE, Kind.INPUT, Kind.OUTPUT)) {
            for (DeclaredName symbol : scope.names.all(kind)) {
                if (derived.contains(symbol.name) || (constrained && symbol.name.matches("(mu|lambda)_[1-9]\\d*"))) {
                    scope.faults.error(
                            symbol.position,
                            "the results have another column named " + Wording.quote(symbol.name),
                            "Choose another name");
                }
            }
        }
    }

    private boolean isNothing(YamlNode node) {
        return node.isEmpty()
                && !(node.is("null") && scope.names.of(Kind.COORDINATE).contains("null"));
    }

    private List<Named> entries(YamlNode input) {
        List<Named> entries = new ArrayList<>();
        if (input.isMap()) {
            Set<String> seen = new HashSet<>();
            for (YamlNode entry : input.entries()) {
                Expr value = scope.read(entry, ExpressionPlace.POSITION);
                scope.names.coordinate(entry.key(), entry.keyPosition()).ifPresent(name -> {
                    if (!seen.add(name)) {
                        entry.keyFault(Wording.quote(name) + " is given twice", "Remove one");
                    }
                    entries.add(new Named(name, value, entry.keyPosition()));
                });
            }
        } else if (!isNothing(input)) {
            scope.names
                    .coordinate(input.text(), input.position())
                    .ifPresent(name -> entries.add(new Named(name, Expr.ONE, input.position())));
        }
        return List.copyOf(entries);
    }

    /** Checks that a name is new, or else names just what it equals. */
    private Named ownName(Named named, String phrase, Set<Kind> harmless) {
        for (DeclaredName other : scope.names.spelt(named.name())) {
            boolean same =
                    named.value() instanceof Expr.Name name && name.name().equals(other.name);
            boolean inlined = named.value().equals(other.replacement);
            if (!harmless.contains(other.kind)
                    && !same
                    && !inlined
                    && !named.value().equals(NameResolver.UNREADABLE)) {
                scope.names.clash(named.name(), phrase, named.position(), other);
            }
        }
        return named;
    }

    private List<YamlNode> section(String key) {
        return scope.atMost(Limits.COORDINATES, root.get(key), root.get(key).entries());
    }
}
