package dev.undershoot.export;

import dev.undershoot.codegen.graph.Literals;
import dev.undershoot.export.FmuVariable.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The variables and the structure in an FMU's modelDescription.xml, which counts variables from 1. */
final class FmuDescription {
    private final boolean controller;
    private final int n;

    /** With constraints, the start values of the states are a guess that is projected. */
    private final boolean guessed;

    private final Set<String> names = new HashSet<>();
    private final Set<String> units = new TreeSet<>();
    private final List<Map<String, String>> variables = new ArrayList<>();
    private final List<String> outputs = new ArrayList<>();
    private final List<String> derivatives = new ArrayList<>();
    private final List<String> initialUnknowns = new ArrayList<>();

    FmuDescription(CSource source) {
        controller = source.kind().equals("controller");
        n = (int) source.variables().stream()
                .filter(variable -> variable.role() == Role.COORDINATE)
                .count();
        guessed = Boolean.TRUE.equals(source.values().get("constrained"));
        source.variables().forEach(this::addReal);
        if (controller) {
            String discrete = " valueReference=\"0\" causality=\"output\" variability=\"discrete\" initial=\"exact\"";
            String meaning = " description=\"0 while all is well; else the sum of 1 for a bad reading, 2 for an error"
                    + " outside its funnel and 4 for no feedback\"";
            addOutput("");
            add(nameOf("status", "_flag") + discrete + meaning, "Integer start=\"0\"");
            addOutput("");
            add(nameOf("clipped", "_flag") + discrete, "Boolean start=\"false\"");
        }
    }

    Map<String, Object> values() {
        List<Map<String, Object>> structure = Stream.of(
                        Map.entry("Outputs", outputs),
                        Map.entry("Derivatives", derivatives),
                        Map.entry("InitialUnknowns", initialUnknowns))
                .filter(list -> !list.getValue().isEmpty())
                .map(list -> Map.<String, Object>of("list", list.getKey(), "unknowns", list.getValue()))
                .toList();
        return Map.of("controller", controller, "units", units, "variables", variables, "structure", structure);
    }

    private void addReal(FmuVariable variable) {
        Role role = variable.role();
        int index = variables.size() + 1;
        boolean state = role == Role.COORDINATE || role == Role.VELOCITY;
        boolean calculated = role == Role.ACCELERATION || role == Role.OUTPUT || role == Role.DEPENDENT_PARAMETER;
        StringBuilder type = new StringBuilder("Real");
        if (!variable.unit().isEmpty()) {
            String unit = variable.unit().replace(' ', '.').replace("²", "2");
            units.add(unit);
            type.append(attribute("unit", unit));
        }
        if (!calculated) {
            type.append(attribute("start", Literals.of(variable.start())));
        }
        if (role == Role.VELOCITY || role == Role.ACCELERATION) {
            type.append(attribute("derivative", index - n));
            derivatives.add(attribute("index", index).strip());
        }
        if (state && guessed) {
            type.append(attribute("reinit", true));
        }
        if (calculated || (state && guessed)) {
            initialUnknowns.add(attribute("index", index).strip());
        }
        // No output depends on an input at once, so an importer finds no algebraic loop.
        if (state || role == Role.COMMAND) {
            addOutput(state ? Integer.toString(index) : "");
        } else if (role == Role.OUTPUT) {
            addOutput(
                    IntStream.rangeClosed(1, 2 * n).mapToObj(Integer::toString).collect(Collectors.joining(" ")));
        }
        add(
                nameOf(variable.name(), role.ending) + attribute("valueReference", index - 1) + causality(role),
                type.toString());
    }

    private String causality(Role role) {
        return switch (role) {
            case COORDINATE, VELOCITY ->
                attribute("causality", "output") + attribute("initial", guessed ? "approx" : "exact");
            case ACCELERATION -> attribute("causality", "local");
            case OUTPUT -> attribute("causality", "output");
            case INPUT -> attribute("causality", "input");
            case COMMAND -> attribute("causality", "output") + attribute("initial", "exact");
            case PARAMETER -> attribute("causality", "parameter") + attribute("variability", "fixed");
            case DEPENDENT_PARAMETER ->
                attribute("causality", "calculatedParameter") + attribute("variability", "fixed");
        };
    }

    /** Lists the variable that is added next. */
    private void addOutput(String dependencies) {
        outputs.add(attribute("index", variables.size() + 1).strip() + attribute("dependencies", dependencies));
    }

    private void add(String attributes, String type) {
        variables.add(Map.of("attributes", attributes.strip(), "type", type));
    }

    private String nameOf(String wanted, String ending) {
        String name = Quoting.xml(wanted);
        while (!names.add(name)) {
            name += ending;
        }
        return attribute("name", name);
    }

    private static String attribute(String name, Object value) {
        return " " + name + "=\"" + value + "\"";
    }
}
