package dev.undershoot.cli.command;

import dev.undershoot.cli.files.MarkedFile;
import dev.undershoot.export.Export;
import dev.undershoot.export.ExportOptions;
import dev.undershoot.export.Exported;
import dev.undershoot.scenario.Scenario;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = {
            "Write a controller or a model as C, as an FMU or for Python.",
            "A scenario gives its controller, and a model its equations. Prints the files' paths."
        },
        footer = {
            "  undershoot export arm.scenario.yaml --to c --out firmware --name arm --float",
            "  undershoot export arm.model.yaml --to python --out ."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ExportCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A *.scenario.yaml, *.model.yaml or *.urdf file.")
    private Path file;

    @Option(names = "--to", paramLabel = "TARGET", required = true, description = "c, fmu or python.")
    private ExportOptions.Target target;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the files.")
    private Path out;

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "Names the files and starts the identifiers. Default: arm for arm.scenario.yaml, and"
                    + " arm_model for arm.model.yaml.")
    private @Nullable String name;

    @Option(
            names = "--float",
            description =
                    "Compute in single precision. A controller is refused if its scenario shows that this will not do.")
    private boolean single;

    @Override
    public Integer call() {
        ExportOptions options = new ExportOptions(target, Optional.ofNullable(name), single);
        Export export = Scenario.isScenario(file)
                ? Export.of(file, readScenario(file), options)
                : Export.of(file, readModel(file), options);
        Map<Path, MarkedFile> places = new LinkedHashMap<>();
        export.paths().forEach(path -> places.put(path, new MarkedFile(out.resolve(path))));
        Exported exported = export.build(console()::status);
        places.forEach((path, place) -> place.write(exported.content(path)));
        export.paths().forEach(path -> console().print(out.resolve(path) + "\n"));
        exported.notices().forEach(console()::tell);
        exported.failure().ifPresent(cause -> console().tell("Do not put this controller on a machine. " + cause));
        return exported.failure().isPresent() ? ExitStatus.NO_SOLUTION : ExitStatus.DONE;
    }
}
