package dev.undershoot.cli;

import dev.undershoot.cli.command.Undershoot;
import dev.undershoot.cli.console.Console;
import dev.undershoot.cli.project.ProjectTemplate;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;

/** Uses the main commands once, in the given folder, so that the launcher can archive the classes that they load. */
public final class ClassDataTraining {
    private ClassDataTraining() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        ProjectTemplate.write(folder, "training", "0");
        String scenario = folder.resolve(ProjectTemplate.SCENARIO).toString();
        String model = folder.resolve(ProjectTemplate.MODEL).toString();
        Console silent = new Console(Writer.nullWriter(), Writer.nullWriter(), false);
        Undershoot.execute(silent, "run", scenario, "--out", folder.toString());
        // A sweep's later plants load classes that its first few do not.
        Undershoot.execute(silent, "sweep", scenario, "--samples", "40", "--out", folder.toString());
        Undershoot.execute(silent, "eval", model, "--q=0,0");
        System.exit(0);
    }
}
