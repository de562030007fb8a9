package dev.undershoot.scenario;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Names;
import dev.undershoot.modeling.model.Input;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The model's names of one kind, which a scenario uses as keys.
 *
 * @param phrase what each of them is, such as "an input"
 * @param names null if the model could not be read, and then any name passes
 * @param aliases other ways to write some of them
 */
record ModelNames(String phrase, @Nullable List<String> names, Map<String, String> aliases) {
    static final ModelNames ANY = new ModelNames("", null, Map.of());

    static ModelNames parameters(Model model) {
        return new ModelNames("a parameter", namesOf(model.parameters()), Map.of());
    }

    static ModelNames coordinates(Model model) {
        List<String> names = namesOf(model.coordinates());
        return new ModelNames("a coordinate", names, unambiguous(names, Names::spelling));
    }

    /** A bare URDF file has no names for its inputs, so users will write the joints'. */
    static ModelNames inputs(Model model) {
        List<String> names = model.inputs().stream().map(Input::name).toList();
        Map<String, String> driven = new HashMap<>();
        for (Input input : model.inputs()) {
            if (input.entries().size() == 1 && input.entries().get(0).value().equals(Expr.ONE)) {
                driven.put(input.name(), input.entries().get(0).name());
            }
        }
        return new ModelNames("an input", names, byCoordinate(names, driven, "u_"));
    }

    static ModelNames outputs(Model model) {
        List<String> names = namesOf(model.outputs());
        Map<String, String> measured = new HashMap<>();
        for (Named output : model.outputs()) {
            if (output.value() instanceof Expr.Name name) {
                measured.put(output.name(), name.name());
            }
        }
        return new ModelNames("an output", names, byCoordinate(names, measured, "y_"));
    }

    /** What a sensor can read. */
    static ModelNames measurable(Model model) {
        ModelNames coordinates = coordinates(model);
        Set<String> names = new LinkedHashSet<>(namesOf(model.coordinates()));
        namesOf(model.coordinates()).forEach(name -> names.add("der(" + name + ")"));
        names.addAll(namesOf(model.outputs()));
        Map<String, String> aliases = new HashMap<>(coordinates.aliases());
        coordinates.aliases().forEach((alias, name) -> aliases.put("der(" + alias + ")", "der(" + name + ")"));
        return new ModelNames("a coordinate, a velocity or an output", List.copyOf(names), aliases);
    }

    /** Returns a name without the spaces that may stand in {@code der( x )}. */
    static String compact(String name) {
        return name.replaceFirst("^der *\\( *(.*?) *\\)$", "der($1)");
    }

    static ModelNames taskSpace(Model model) {
        return new ModelNames("a task coordinate", namesOf(model.taskSpace()), Map.of());
    }

    /** Returns these names and the others of their kind. */
    ModelNames or(ModelNames others) {
        if (names == null || others.names == null) {
            return ANY;
        }
        Map<String, String> both = new HashMap<>(others.aliases);
        both.putAll(aliases);
        return new ModelNames(
                phrase,
                Stream.concat(names.stream(), others.names.stream()).distinct().toList(),
                both);
    }

    /** Returns the name that an entry's key stands for, or records a fault. */
    Optional<String> key(YamlNode entry) {
        String key = compact(entry.key());
        if (names == null || names.contains(key)) {
            return Optional.of(key);
        }
        if (!aliases.containsKey(key)) {
            entry.keyFault(Wording.quote(key) + " is not " + phrase + " of the model", Wording.suggest(key, names));
        }
        return Optional.ofNullable(aliases.get(key));
    }

    /** Reads a map from these names to values. */
    <T> Map<String, T> map(YamlNode node, Function<YamlNode, T> reader) {
        Map<String, T> values = new LinkedHashMap<>();
        for (YamlNode entry : node.entries()) {
            T value = reader.apply(entry);
            key(entry).ifPresent(name -> {
                if (values.put(name, value) != null) {
                    entry.keyFault(Wording.quote(name) + " is given twice", "Remove one");
                }
            });
        }
        return values;
    }

    /** Reads a map that must have all of these names, and returns it in their order. */
    <T> Map<String, T> wholeMap(YamlNode node, Function<YamlNode, T> reader) {
        Map<String, T> given = map(node, reader);
        if (names == null) {
            return given;
        }
        List<String> missing =
                names.stream().filter(name -> !given.containsKey(name)).toList();
        if (!missing.isEmpty() && given.size() == node.entries().size() && (node.isMap() || node.isEmpty())) {
            node.keyFault(Wording.quote(node.key()) + " lacks " + Wording.list(missing), "Give a value for each");
        }
        Map<String, T> ordered = new LinkedHashMap<>();
        names.stream().filter(given::containsKey).forEach(name -> ordered.put(name, given.get(name)));
        return ordered;
    }

    private static List<String> namesOf(List<Named> list) {
        return list.stream().map(Named::name).toList();
    }

    private static Map<String, String> byCoordinate(
            List<String> names, Map<String, String> coordinates, String prefix) {
        List<String> automatic = names.stream()
                .filter(name -> name.equals(prefix + Names.spelling(coordinates.getOrDefault(name, "?"))))
                .toList();
        Map<String, String> aliases = unambiguous(automatic, name -> name.substring(prefix.length()));
        automatic.forEach(name -> aliases.put(coordinates.get(name), name));
        return aliases;
    }

    private static Map<String, String> unambiguous(List<String> names, Function<String, String> alias) {
        Map<String, String> aliases = new HashMap<>();
        names.forEach(name -> aliases.merge(alias.apply(name), name, (first, second) -> ""));
        aliases.values().removeIf(String::isEmpty);
        return aliases;
    }
}
