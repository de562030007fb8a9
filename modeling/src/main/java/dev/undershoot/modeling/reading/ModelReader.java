package dev.undershoot.modeling.reading;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.source.InputException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/** Reads a model file or a bare URDF file, and makes every check that needs no derivation. */
public final class ModelReader {
    private ModelReader() {}

    /**
     * Reads a model with the parameter values of its file.
     *
     * @throws InputException with every fault that was found
     */
    public static Model read(Path file) {
        return read(file, Map.of());
    }

    /**
     * Reads a model, and checks it at the given values.
     *
     * @param overrides numbers that take the place of these parameters' expressions
     * @throws InputException with every fault that was found
     */
    public static Model read(Path file, Map<String, Double> overrides) {
        return isUrdf(file) ? BareUrdf.read(file, overrides) : new ModelFile(file).read(overrides);
    }

    static boolean isUrdf(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).matches("(?s).*\\.(urdf|xacro|xml)");
    }
}
