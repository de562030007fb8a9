package dev.undershoot.scenario;

import dev.undershoot.modeling.source.Fault;
import dev.undershoot.modeling.yaml.YamlNode;
import dev.undershoot.runtime.SetupException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Finds the place in a scenario file of a setting that the runtime has refused. */
final class SettingFaults {
    private SettingFaults() {}

    /** Returns the fault at the deepest key of a dotted path that the file has. */
    static Fault locate(YamlNode node, String path, String message) {
        for (YamlNode entry : node.isMap() ? node.entries() : List.<YamlNode>of()) {
            if (path.equals(entry.key()) || path.startsWith(entry.key() + ".")) {
                return locate(
                        entry,
                        path.substring(Math.min(path.length(), entry.key().length() + 1)),
                        message);
            }
        }
        return new Fault(node.keyPosition(), message, "");
    }

    /** Makes a runtime object. If the runtime refuses its values, that is a fault at the given node. */
    static <T> Optional<T> attempt(YamlNode node, Supplier<T> maker) {
        try {
            return Optional.of(maker.get());
        } catch (SetupException e) {
            node.fault(String.valueOf(e.getMessage()), "");
            return Optional.empty();
        }
    }
}
