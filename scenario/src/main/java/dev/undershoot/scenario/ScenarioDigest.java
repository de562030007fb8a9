package dev.undershoot.scenario;

import dev.undershoot.modeling.source.Digest;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.TextFile;
import dev.undershoot.modeling.yaml.YamlNode;

/** Hashes what a scenario file and its table say, without the scenario's comments and layout. */
final class ScenarioDigest {
    private ScenarioDigest() {}

    static String of(YamlNode root) {
        Digest digest = new Digest();
        add(root, digest);
        root.get("reference")
                .get("table")
                .ifPresent(table -> table.file()
                        .ifPresent(file ->
                                digest.add(TextFile.read(file, Limits.DATA_SIZE).text())));
        return digest.hex();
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
