package dev.undershoot.modeling.reading;

import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.yaml.YamlFile;
import dev.undershoot.modeling.yaml.YamlNode;
import java.nio.file.Path;
import java.util.List;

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
        YamlNode urdf = YamlFile.read(model, new Faults()).get("urdf");
        return new ModelSources(urdf.file().map(file -> List.of(model, file)).orElse(List.of(model)));
    }
}
