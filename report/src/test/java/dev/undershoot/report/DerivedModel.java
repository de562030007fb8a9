package dev.undershoot.report;

import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.runtime.Mechanism;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** A model with all that is derived from it, made once for all tests. */
record DerivedModel(Model model, Mechanism mechanism, Inspection inspection) {
    private static final Path ROOT = Path.of(System.getProperty("undershoot.root"));
    private static final Map<Path, DerivedModel> MADE = new HashMap<>();

    /** Returns a model of these tests or of the samples, or a public robot. A missing robot skips the test. */
    static DerivedModel of(String name) {
        String file = name.endsWith(".urdf") ? name : name + ".model.yaml";
        Path path = List.of("report/src/test/resources/models", "samples/src/main/models", "../shared/urdf").stream()
                .map(folder -> ROOT.resolve(folder).resolve(file))
                .filter(candidate -> candidate.toFile().exists())
                .findFirst()
                .orElseGet(() -> name.endsWith(".urdf") ? Assumptions.abort(name + " is not here") : Path.of(file));
        return MADE.computeIfAbsent(path, DerivedModel::derive);
    }

    /** JSON is YAML too. */
    @SuppressWarnings("unchecked")
    static Map<String, Object> parse(String json) {
        return (Map<String, Object>) new Load(LoadSettings.builder().build()).loadFromString(json);
    }

    String render(Inspection.Format format, String... only) {
        return inspection.render(format, List.of(only));
    }

    Map<String, Object> json(String... only) {
        return parse(render(Inspection.Format.JSON, only));
    }

    static DerivedModel derive(Path path) {
        Model model = ModelReader.read(path);
        Derivation derivation = Derivation.of(model);
        Mechanism mechanism =
                ModelLoader.withCache(ROOT.resolve("report/target/models")).load(model, derivation::equations);
        return new DerivedModel(model, mechanism, Inspection.of(model, derivation, mechanism));
    }
}
