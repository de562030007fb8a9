package dev.undershoot.cli.command;

import dev.undershoot.cli.files.ResultFolder;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that carries out a scenario and leaves its results in a folder. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class ScenarioCommand extends Subcommand {
    private final String name;
    private final List<String> possibleFiles;

    @Parameters(paramLabel = "SCENARIO", description = "A *.scenario.yaml file.")
    private Path file;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results. Default: results/NAME, for NAME.scenario.yaml.")
    private @Nullable Path out;

    ScenarioCommand(String name, List<String> possibleFiles) {
        this.name = name;
        this.possibleFiles = possibleFiles;
    }

    /** Does the command's work, and returns the exit status. */
    abstract int carryOut(Scenario scenario, ResultFolder folder);

    @Override
    public final Integer call() {
        return onceOrAtEachSave(file, this::readAndCarryOut);
    }

    private int readAndCarryOut() {
        Scenario scenario = readScenario(file);
        ResultFolder folder =
                new ResultFolder(out == null ? defaultFolder(file) : out, name, possibleFiles, scenario.files());
        try {
            return carryOut(scenario, folder);
        } catch (SetupException refusal) {
            throw scenario.explain(refusal);
        } catch (NoSolutionException failure) {
            int status = new FailureReporter(console()).report(failure);
            if (folder.hasResults()) {
                console().tell("Nothing was written: the files in " + folder.path() + " are from an earlier run");
            }
            return status;
        }
    }
}
