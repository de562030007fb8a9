package dev.undershoot.export;

import dev.undershoot.codegen.c.KernelFunctions;
import dev.undershoot.codegen.c.Precision;
import dev.undershoot.codegen.graph.Literals;
import dev.undershoot.codegen.java.Identifiers;
import dev.undershoot.modeling.equations.Structure;
import dev.undershoot.modeling.model.InferredUnits;
import dev.undershoot.modeling.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Collects what the templates are filled with, and knows what those of a model and of a controller share. */
final class SharedValues {
    private static final int LINE_WIDTH = 116;

    /** The templates ask whether each of these is called. */
    private static final List<String> OPTIONAL = List.of(
            "smaller",
            "sinCos",
            "angleOf",
            "signum",
            "pivotInverse",
            "givenOr",
            "forwardDynamics",
            "forwardDynamicsJacobians");

    private final Map<String, Object> values = new HashMap<>();
    private final String prefix;
    private final Precision precision;
    private final Structure structure;
    private final InferredUnits units;

    SharedValues(String name, Precision precision, Model model, Structure structure) {
        prefix = name.toUpperCase(Locale.ROOT);
        this.precision = precision;
        this.structure = structure;
        units = new InferredUnits(model);
        int n = structure.coordinates().size();
        int multipliers = multiplierCount();
        put("name", name).put("NAME", prefix).put("title", Quoting.comment(model.name()));
        put("real", precision.type()).put("f", precision.suffix()).put("float", precision == Precision.SINGLE);
        // A pivot below this share of its diagonal entry is rounding noise.
        put("noise", precision.literal(precision == Precision.SINGLE ? 1e-6 : 1e-14));
        put("n", n)
                .put("m", structure.inputs().size())
                .put("outputCount", structure.outputs().size());
        put("rollingCount", structure.velocityConstraints().size());
        put("closingCount", structure.constraints().size()).put("multiplierCount", multipliers);
        put("constrained", multipliers + structure.redundantConstraints().size() > 0);
        put(
                "workCount",
                (n + multipliers) * (n + multipliers) + n * structure.inputs().size());
    }

    SharedValues put(String key, Object value) {
        values.put(key, value instanceof Double number ? Literals.of(number) : value);
        return this;
    }

    int multiplierCount() {
        return structure.velocityConstraints().size() + structure.constraints().size();
    }

    /** Lists names with their constants in C, and with whatever else the function gives for each index. */
    void putNames(String key, String letter, List<String> names, IntFunction<Map<String, Object>> more) {
        List<String> plain = names.stream()
                .map(name -> name.replaceFirst("^der\\((.*)\\)$", "der_$1"))
                .toList();
        List<String> constants = Identifiers.constants(prefix + "_" + letter + "_", plain);
        List<Map<String, Object>> entries = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            Map<String, Object> entry = new HashMap<>();
            entry.put("index", i);
            entry.put("constant", constants.get(i));
            entry.put("literal", Quoting.python(names.get(i)));
            entry.put("comment", Quoting.comment(names.get(i)));
            entry.putAll(more.apply(i));
            entries.add(entry);
        }
        put(key, entries);
    }

    /** Returns the unit of a coordinate, a velocity or an output, or nothing if the model does not show it. */
    String unit(String name) {
        return name.matches("der\\(.*\\)")
                ? InferredUnits.rate(unit(name.substring(4, name.length() - 1)))
                : units.of(name);
    }

    String inputUnit(String input) {
        return units.ofInput(input);
    }

    /** Returns a unit for a comment. Where it is not known, that says what it may be. */
    String unitText(String name) {
        String otherwise = structure.coordinates().contains(name)
                ? "m or rad"
                : name.startsWith("der(") ? "m/s or rad/s" : "SI units";
        return unit(name).isEmpty() ? otherwise : unit(name).replace("²", "^2");
    }

    String inputUnitText(String input) {
        return inputUnit(input).isEmpty() ? "SI units, as in the model file" : inputUnit(input);
    }

    /** Returns an initialiser for an array of reals. */
    String reals(double... numbers) {
        return initialiser(Arrays.stream(numbers).mapToObj(precision::literal));
    }

    /** Returns an initialiser, on as many lines as it needs. C has no empty one. */
    static String initialiser(Stream<String> entries) {
        List<String> all = entries.toList();
        String line = String.join(", ", all);
        if (line.length() <= LINE_WIDTH / 2) {
            return "{" + (all.isEmpty() ? "0" : line) + "}";
        }
        StringBuilder text = new StringBuilder("{");
        int room = 0;
        for (String entry : all) {
            if (entry.length() + 2 > room) {
                text.append("\n   ");
                room = LINE_WIDTH;
            }
            text.append(' ').append(entry).append(',');
            room -= entry.length() + 2;
        }
        return text.append("\n}").toString();
    }

    /** Returns all values, with the functions that have been written, and those that a template itself calls. */
    Map<String, Object> with(KernelFunctions functions, String... called) {
        put("kernels", functions.text());
        put(
                "calls",
                OPTIONAL.stream()
                        .collect(Collectors.toMap(
                                name -> name,
                                name -> functions.calls().contains(name)
                                        || List.of(called).contains(name))));
        return values;
    }
}
