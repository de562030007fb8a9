package dev.undershoot.modeling.model;

import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.source.DependencyOrder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Works out the parameters of a model from each other. */
public final class ParameterValues {
    private ParameterValues() {}

    /** Returns the parameters, each after those that it uses. */
    private static List<Named> inDependencyOrder(Model model) {
        Map<String, Named> byName = new LinkedHashMap<>();
        Map<String, Set<String>> needs = new LinkedHashMap<>();
        for (Named parameter : model.parameters()) {
            byName.put(parameter.name(), parameter);
            needs.put(parameter.name(), Trees.names(parameter.value()));
        }
        List<String> order = DependencyOrder.of(needs, cycle -> {
            throw new IllegalArgumentException("cycle among parameters: " + cycle);
        });
        return order.stream().map(byName::get).toList();
    }

    /** Returns each parameter's value, in file order. */
    public static Map<String, Double> of(Model model) {
        Map<String, Double> values = new LinkedHashMap<>();
        model.parameters().forEach(parameter -> values.put(parameter.name(), Double.NaN));
        for (Named parameter : inDependencyOrder(model)) {
            values.put(
                    parameter.name(),
                    Evaluator.evaluate(parameter.value(), name -> values.getOrDefault(name, Double.NaN)));
        }
        return Collections.unmodifiableMap(values);
    }
}
