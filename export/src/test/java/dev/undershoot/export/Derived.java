package dev.undershoot.export;

import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.codegen.SourceGenerator;
import dev.undershoot.codegen.c.Precision;
import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.runtime.Mechanism;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A model with its equations. Each is derived once. */
record Derived(Model model, Equations equations) {
    static final Path SAMPLES = Path.of(System.getProperty("undershoot.root"), "samples/src/main/models");
    static final Path OWN = Path.of("src/test/resources").toAbsolutePath();

    private static final Map<String, Derived> KNOWN = new ConcurrentHashMap<>();

    static Derived of(Path file) {
        return of(ModelReader.read(file));
    }

    static Derived of(Model model) {
        return KNOWN.computeIfAbsent(
                SourceGenerator.inPackage("").key(model),
                key -> new Derived(model, Derivation.of(model).equations()));
    }

    Mechanism mechanism() {
        return ModelLoader.withUserCache().load(model, () -> equations);
    }

    CSource asC(String name) {
        return ModelAsC.of(name, Precision.DOUBLE, model, equations);
    }
}
