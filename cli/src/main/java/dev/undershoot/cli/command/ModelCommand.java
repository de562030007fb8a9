package dev.undershoot.cli.command;

import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.model.Model;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** A command that works on one model. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class ModelCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL", description = "A *.model.yaml or *.urdf file.")
    private Path file;

    abstract void carryOut(Model model);

    /** Returns whether the model is derived even if its class is in the cache. */
    boolean alwaysDerives() {
        return false;
    }

    @Override
    public final Integer call() {
        if (alwaysDerives()) {
            Derivation.warmUp();
        }
        return onceOrAtEachSave(file, () -> {
            carryOut(readModel(file));
            return ExitStatus.DONE;
        });
    }
}
