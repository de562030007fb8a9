package dev.undershoot.cli.command;

import dev.undershoot.cli.files.MarkedFile;
import dev.undershoot.codegen.SourceGenerator;
import dev.undershoot.modeling.model.Model;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "generate",
        description = {"Write the model's Java class.", "It needs only undershoot-runtime. Prints the file's path."},
        footer = "  undershoot generate arm.model.yaml --out src/main/java --package com.example")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class GenerateCommand extends ModelCommand {
    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The root of a source tree.")
    private Path out;

    @Option(names = "--package", paramLabel = "P", description = "The class's package. Default: models.")
    private String packageName = "models";

    @Option(
            names = "--freeze-parameters",
            description = "Make the parameters constants: the code is faster, but they cannot be changed.")
    private boolean frozen;

    @Override
    void carryOut(Model model) {
        SourceGenerator generator = SourceGenerator.inPackage(packageName).withFrozenParameters(frozen);
        Path path = out.resolve(generator.path(model));
        MarkedFile file = new MarkedFile(path);
        file.write(generator.generate(model, derive(model).equations()).text());
        console().print(path + "\n");
    }
}
