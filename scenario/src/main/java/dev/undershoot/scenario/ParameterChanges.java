package dev.undershoot.scenario;

import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.model.ParameterValues;
import dev.undershoot.modeling.source.DependencyOrder;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Reads {@code parameters} or {@code plant}. In an entry, its own name stands for the value before the change, and
 * every other name for the value after all changes.
 */
final class ParameterChanges {
    private ParameterChanges() {}

    /** Returns the new values of the listed parameters, but for the {@code held} ones, which keep theirs. */
    static Map<String, Double> read(YamlNode section, Model model, Set<String> held, Faults faults) {
        Map<String, Double> current = new LinkedHashMap<>(ParameterValues.of(model));
        ValueReader values = new ValueReader(current, true, faults);
        Map<String, Expr> definitions = new LinkedHashMap<>();
        Map<String, Set<String>> needs = new LinkedHashMap<>();
        for (Named parameter : model.parameters()) {
            definitions.put(parameter.name(), parameter.value());
        }
        Map<String, YamlNode> changed = new LinkedHashMap<>();
        for (YamlNode entry : section.entries()) {
            boolean known = ModelNames.parameters(model).key(entry).isPresent();
            values.expression(entry, false)
                    .filter(expr -> known && !held.contains(entry.key()))
                    .ifPresent(expr -> {
                        definitions.put(entry.key(), expr);
                        changed.put(entry.key(), entry);
                    });
        }
        definitions.forEach((name, expr) -> {
            Set<String> others = Trees.names(expr);
            others.remove(name);
            needs.put(name, others);
        });
        Map<String, Double> changes = new LinkedHashMap<>();
        for (String name : DependencyOrder.of(
                needs,
                cycle -> section.keyFault(
                        "a cycle among parameters: " + Wording.chain(cycle), "Give a number for one of them"))) {
            Expr expr = Objects.requireNonNull(definitions.get(name));
            YamlNode entry = changed.get(name);
            double value = entry == null
                    ? Evaluator.evaluate(expr, other -> current.getOrDefault(other, Double.NaN))
                    : values.evaluate(expr, entry);
            current.put(name, value);
            if (entry != null && !Double.isNaN(value)) {
                changes.put(name, value);
            } else if (entry != null && !faults.hasErrors()) {
                entry.fault(
                        Wording.quote(name) + " uses a parameter that these changes leave without a value",
                        "Check them");
            }
        }
        return Collections.unmodifiableMap(changes);
    }
}
