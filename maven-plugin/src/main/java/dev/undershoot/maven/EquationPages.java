package dev.undershoot.maven;

import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.codegen.SourceGenerator;
import dev.undershoot.codegen.compile.CodeLocations;
import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.report.Inspection;
import dev.undershoot.report.Inspection.Format;
import dev.undershoot.runtime.Mechanism;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.logging.Log;

/** A page of equations for each model, named after its file. */
record EquationPages(Format format, Log log) implements OutputKind {
    @Override
    public Plan plan(Path file, Path source) {
        Model model = ModelReader.read(source);
        String name = file.getFileName().toString().replaceFirst("(\\.model)?\\.\\w+$", "." + format.extension());
        String key = SourceGenerator.inPackage("").key(model)
                + CodeLocations.checksums(Inspection.class, "dev.undershoot.report");
        Output output = Output.ofText(file.resolveSibling(name), key, () -> render(model));
        return new Plan(List.of(output), model.warnings());
    }

    private String render(Model model) {
        Derivation derivation = StageLog.derive(model, log);
        Mechanism mechanism = ModelLoader.withUserCache().load(model, derivation::equations);
        return Inspection.of(model, derivation, mechanism).render(format, List.of());
    }
}
