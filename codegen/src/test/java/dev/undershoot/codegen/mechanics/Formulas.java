package dev.undershoot.codegen.mechanics;

import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Parser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Vector formulas as a user would write them under {@code let}, together with their values. */
final class Formulas {
    private final Map<String, String> lets = new LinkedHashMap<>();

    static List<String> numbers(double... values) {
        return Arrays.stream(values).mapToObj(value -> "(" + value + ")").toList();
    }

    static String dot(List<String> a, List<String> b) {
        return IntStream.range(0, 3)
                .mapToObj(i -> a.get(i) + "*" + b.get(i))
                .collect(Collectors.joining(" + ", "(", ")"));
    }

    List<String> vector(IntFunction<String> component) {
        return IntStream.range(0, 3).mapToObj(component).map(this::let).toList();
    }

    List<String> cross(List<String> a, List<String> b) {
        return vector(i ->
                a.get((i + 1) % 3) + "*" + b.get((i + 2) % 3) + " - " + a.get((i + 2) % 3) + "*" + b.get((i + 1) % 3));
    }

    /** Returns start + Σ weightₖ·vectorₖ. */
    List<String> combine(List<String> start, List<String> weights, List<List<String>> vectors) {
        return vector(i -> start.get(i) + " + "
                + dot(weights, vectors.stream().map(each -> each.get(i)).toList()));
    }

    /** Turns three directions about a unit axis, by Rodrigues' formula. */
    List<List<String>> turn(List<List<String>> directions, List<String> axis, String angle) {
        List<List<String>> turned = new ArrayList<>();
        for (List<String> direction : directions) {
            List<String> weights = List.of(
                    "cos(" + angle + ")", "sin(" + angle + ")", "(1 - cos(" + angle + "))*" + dot(axis, direction));
            turned.add(combine(numbers(0, 0, 0), weights, List.of(direction, cross(axis, direction), axis)));
        }
        return turned;
    }

    String yaml() {
        StringBuilder text = new StringBuilder("let:\n");
        lets.forEach((name, formula) ->
                text.append("  ").append(name).append(": ").append(formula).append('\n'));
        return text.toString();
    }

    /** Evaluates a formula where the coordinates q0, q1, … have the given values. */
    double evaluate(String formula, double[] q) {
        Map<String, Double> values = new HashMap<>();
        IntStream.range(0, q.length).forEach(i -> values.put("q" + i, q[i]));
        lets.forEach((name, text) -> values.put(
                name, Evaluator.evaluate(Parser.parse(text), other -> values.getOrDefault(other, Double.NaN))));
        return Evaluator.evaluate(Parser.parse(formula), values::get);
    }

    private String let(String formula) {
        String name = "k" + lets.size();
        lets.put(name, formula);
        return name;
    }
}
