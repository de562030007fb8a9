package dev.undershoot.codegen;

import dev.undershoot.codegen.compile.ClassFiles;
import dev.undershoot.codegen.java.ClassWriter;
import dev.undershoot.codegen.java.Identifiers;
import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.reading.ModelReader;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The model files that tests generate classes from, each derived once. */
final class Models {
    static final Path ROOT = Path.of(System.getProperty("undershoot.root"));

    private static final Map<Path, Equations> DERIVED = new ConcurrentHashMap<>();

    private Models() {}

    static Path sample(String name) {
        return ROOT.resolve("samples/src/main/models/" + name + ".model.yaml");
    }

    static Path own(String file) {
        return ROOT.resolve("codegen/src/test/resources").resolve(file);
    }

    static Equations equations(Path file) {
        return DERIVED.computeIfAbsent(
                file, unused -> Derivation.of(ModelReader.read(file)).equations());
    }

    static ClassFiles compile(Equations equations, boolean frozen, int unrollingLimit) {
        String source = ClassWriter.write(equations, "0", "", frozen, unrollingLimit);
        return SourceCompiler.compile(Identifiers.className(equations.name()), source, HandmadeEquations.STRICT);
    }
}
