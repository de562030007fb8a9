package dev.undershoot.modeling.reading;

import dev.undershoot.modeling.yaml.YamlNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Maps whose {@code type} decides which other keys they may have. */
final class TypedMap {
    private TypedMap() {}

    /** Returns the type, after checking the keys against it. */
    static <E extends Enum<E>> Optional<E> read(YamlNode node, Class<E> types, Function<E, List<String>> keys) {
        List<String> ofAnyType = Arrays.stream(types.getEnumConstants())
                .flatMap(type -> keys.apply(type).stream())
                .distinct()
                .toList();
        if (!node.allowKeys(ofAnyType)) {
            return Optional.empty();
        }
        Optional<E> found = node.get("type").choice(types);
        found.ifPresent(type -> {
            List<String> own = keys.apply(type);
            for (YamlNode entry : node.entries()) {
                if (ofAnyType.contains(entry.key()) && !own.contains(entry.key())) {
                    entry.keyFault(
                            "the type " + type.name().toLowerCase(Locale.ROOT) + " has no '" + entry.key() + "'",
                            "Its keys are " + String.join(", ", own));
                }
            }
        });
        return found;
    }
}
