package dev.undershoot.cli.command;

import dev.undershoot.modeling.model.Model;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** A command that works on one model. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class ModelCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL", description = "A *.model.yaml or *.urdf file.")
    private Path file;

    abstract void carryOut(Model model);

    @Override
    public final Integer call() {
        return onceOrAtEachSave(file, () -> {
            carryOut(readModel(file));
            return ExitStatus.DONE;
        });
    }
}
