package dev.undershoot.modeling.reading;

import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.TextFile;
import dev.undershoot.modeling.yaml.Node;
import dev.undershoot.modeling.yaml.YamlFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The files that a model is made of.
 *
 * @param files the model's own file, and then the URDF file that it refers to, if any
 */
public record ModelSources(List<Path> files) {

    /**
     * Finds the files without checking the model. A reference to a file that does not exist is left out.
     *
     * @throws InputException if a model file is not readable as YAML
     */
    public static ModelSources of(Path model) {
        if (ModelReader.isUrdf(model)) {
            return new ModelSources(List.of(model));
        }
        Node urdf = YamlFile.read(model, new Faults()).get("urdf");
        return new ModelSources(urdf.file().map(file -> List.of(model, file)).orElse(List.of(model)));
    }

    /**
     * Returns 64 hex digits that change with the files' names and contents and with the overrides, but not with their
     * folder.
     *
     * @throws InputException if a file cannot be read
     */
    public String hash(Map<String, Double> overrides) {
        Digest digest = new Digest();
        digest.add(Integer.toString(files.size()));
        for (Path file : files) {
            digest.add(String.valueOf(file.getFileName()));
            digest.add(TextFile.bytes(file, Limits.DATA_SIZE));
        }
        new TreeMap<>(overrides).forEach((name, value) -> {
            digest.add(name);
            digest.add(Double.toHexString(value));
        });
        return digest.hex();
    }
}
