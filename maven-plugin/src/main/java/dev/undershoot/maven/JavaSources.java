package dev.undershoot.maven;

import dev.undershoot.codegen.SourceGenerator;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.reading.ModelReader;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.apache.maven.plugin.logging.Log;
import org.jspecify.annotations.Nullable;

/** A class for each model, in the package that its folder names. */
record JavaSources(@Nullable String rootPackage, boolean frozen, Log log) implements OutputKind {
    @Override
    public Plan plan(Path file, Path source) {
        Model model = ModelReader.read(source);
        SourceGenerator generator =
                SourceGenerator.inPackage(packageOf(rootPackage, file)).withFrozenParameters(frozen);
        Output output = Output.ofText(
                generator.path(model),
                generator.key(model),
                () -> generator
                        .generate(model, StageLog.derive(model, log).equations())
                        .text());
        return new Plan(List.of(output), model.warnings());
    }

    /** Removes what was compiled from a source that is gone. The compiler does not when it has no sources left. */
    static void removeClasses(Path classes, Path source) throws IOException {
        Path folder = classes.resolve(source).getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            return;
        }
        String name = source.getFileName().toString().replace(".java", "");
        try (DirectoryStream<Path> compiled = Files.newDirectoryStream(folder, name + "{,$*}.class")) {
            for (Path file : compiled) {
                Files.delete(file);
            }
        }
    }

    /** Returns the package of a file below the source folder. */
    static String packageOf(@Nullable String rootPackage, Path file) {
        StringJoiner name = new StringJoiner(".").setEmptyValue("models");
        if (rootPackage != null) {
            name.add(rootPackage);
        }
        for (int i = 0; i < file.getNameCount() - 1; i++) {
            name.add(file.getName(i).toString());
        }
        return name.toString();
    }
}
