package dev.undershoot.modeling.reading;

import dev.undershoot.modeling.expression.CheckedValue;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.names.DeclaredName;
import dev.undershoot.modeling.names.DeclaredName.Kind;
import dev.undershoot.modeling.names.ExpressionPlace;
import dev.undershoot.modeling.names.ExpressionPlace.Dependence;
import dev.undershoot.modeling.names.ExpressionReader;
import dev.undershoot.modeling.names.NameResolver;
import dev.undershoot.modeling.source.DependencyOrder;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** The entries of {@code parameters} or {@code let}: declared first, so that they may come in any order. */
final class DefinitionReader {
    private record Entry(YamlNode node, DeclaredName symbol, Expr parsed) {}

    private final ExpressionReader scope;
    private final YamlNode section;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    DefinitionReader(ExpressionReader scope, YamlNode section, Kind kind) {
        this.scope = scope;
        this.section = section;
        for (YamlNode node :
                scope.atMost(kind == Kind.LET ? Limits.LETS : Limits.ENTRIES, section, section.entries())) {
            DeclaredName symbol = scope.names.declare(node.key(), kind, node.keyPosition());
            entries.put(node.key(), new Entry(node, symbol, node.expression().orElse(NameResolver.UNREADABLE)));
        }
    }

    /** Gives each parameter its value, and returns them in file order. */
    List<Named> parameters(Map<String, Double> overrides) {
        checkOverrides(overrides);
        Map<String, Named> read = new LinkedHashMap<>();
        for (Entry entry : inDependencyOrder()) {
            DeclaredName symbol = entry.symbol();
            Expr expr = scope.resolve(
                    entry.parsed(),
                    new NameResolver(scope, ExpressionPlace.PARAMETER, symbol.name),
                    entry.node().position());
            Double override = overrides.get(symbol.name);
            if (override != null) {
                expr = Double.isFinite(override) ? Expr.Rational.nearest(override) : NameResolver.UNREADABLE;
            }
            symbol.value =
                    CheckedValue.of(scope.check(expr, entry.node().position()).value());
            symbol.sample = symbol.value.value();
            read.put(symbol.name, new Named(symbol.name, expr, symbol.position));
        }
        return entries.keySet().stream().map(read::get).toList();
    }

    /** Returns the lets, each after those that it uses. */
    List<Named> lets() {
        List<Named> lets = new ArrayList<>();
        for (Entry entry : inDependencyOrder()) {
            DeclaredName symbol = entry.symbol();
            NameResolver resolver = new NameResolver(scope, ExpressionPlace.LET, symbol.name);
            Expr expr = scope.resolve(entry.parsed(), resolver, entry.node().position());
            CheckedValue value = scope.check(expr, entry.node().position());
            symbol.value = Double.isNaN(value.value()) ? CheckedValue.UNKNOWN : value;
            symbol.sample = scope.sample(expr);
            symbol.dependences = resolver.dependences();
            if (symbol.dependences.contains(Dependence.INPUT) || symbol.dependences.contains(Dependence.OUTPUT)) {
                symbol.replacement = expr;
                symbol.size = resolver.size();
            } else {
                lets.add(new Named(symbol.name, expr, symbol.position));
            }
        }
        return List.copyOf(lets);
    }

    private void checkOverrides(Map<String, Double> overrides) {
        Position place = Position.of(section.position().file());
        new TreeMap<>(overrides).forEach((name, value) -> {
            if (!entries.containsKey(name)) {
                scope.faults.error(
                        place,
                        "there is no parameter " + Wording.quote(name) + " to set",
                        Wording.suggest(name, entries.keySet()));
            } else if (!Double.isFinite(value)) {
                scope.faults.error(place, Wording.quote(name) + " cannot be set to " + value, "Give a finite number");
            }
        });
    }

    private List<Entry> inDependencyOrder() {
        Map<String, Set<String>> needs = new LinkedHashMap<>();
        entries.forEach((name, entry) -> needs.put(name, Trees.names(entry.parsed())));
        List<String> order = DependencyOrder.of(
                needs,
                cycle -> Objects.requireNonNull(entries.get(cycle.get(0)))
                        .node()
                        .keyFault(
                                "a cycle in " + Wording.quote(section.key()) + ": " + Wording.chain(cycle),
                                "Define one of them without the others"));
        return order.stream().map(entries::get).toList();
    }
}
