package dev.undershoot.scenario;

import dev.undershoot.modeling.source.Digest;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.TextFile;
import dev.undershoot.modeling.yaml.YamlNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Hashes what a scenario file, its table and its correction say, without the scenario's comments and layout. */
final class ScenarioDigest {
    private ScenarioDigest() {}

    static String of(YamlNode root) {
        Digest digest = new Digest();
        add(root, digest);
        dataFiles(root)
                .forEach(
                        file -> digest.add(TextFile.read(file, Limits.DATA_SIZE).text()));
        return digest.hex();
    }

    /** Returns the table and the correction that a scenario names, as far as they exist. */
    static List<Path> dataFiles(YamlNode root) {
        return Stream.of(
                        root.get("reference").get("table"),
                        root.get("feedforward").get("correction"))
                .filter(YamlNode::isPresent)
                .flatMap(node -> node.file().stream())
                .toList();
    }

    private static void add(YamlNode node, Digest digest) {
        if (node.isMap()) {
            digest.add("map of " + node.entries().size());
            for (YamlNode entry : node.entries()) {
                digest.add(entry.key());
                add(entry, digest);
            }
        } else if (node.isList()) {
            digest.add("list of " + node.items().size());
            node.items().forEach(item -> add(item, digest));
        } else {
            digest.add(node.isEmpty() ? "" : node.text());
        }
    }
}
