package dev.undershoot.maven;

import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.codegen.SourceGenerator;
import dev.undershoot.codegen.compile.CodeLocations;
import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.report.Inspection;
import dev.undershoot.report.Inspection.Format;
import dev.undershoot.runtime.Mechanism;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;

/** A page of equations for each model, named after its file. */
record EquationPages(Format format) implements OutputKind {
    static EquationPages in(String format) throws MojoFailureException {
        List<String> known = Stream.of(Format.values())
                .map(value -> value.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!known.contains(format.toLowerCase(Locale.ROOT))) {
            throw new MojoFailureException(
                    "There is no format " + Wording.quote(format) + ". " + Wording.suggest(format, known));
        }
        return new EquationPages(Format.valueOf(format.toUpperCase(Locale.ROOT)));
    }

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
        Derivation derivation = Derivation.of(model);
        Mechanism mechanism = ModelLoader.withUserCache().load(model, derivation::equations);
        return Inspection.of(model, derivation, mechanism).render(format, List.of());
    }
}
