package dev.undershoot.cli.command;

import dev.undershoot.modeling.source.InputException;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.scenario.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = {
            "Report every fault in model and scenario files.",
            "Derives each model, and inverts and designs for each scenario, but does not carry out its runs."
                    + " Sound files give no output."
        },
        footer = "  undershoot check arm.model.yaml *.scenario.yaml robot.urdf")
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Model, URDF or scenario files.")
    private List<Path> files = new ArrayList<>();

    /** Bad input outranks a missing solution. */
    @Override
    public Integer call() {
        List<Integer> outcomes = files.stream().map(this::check).toList();
        return outcomes.stream()
                .filter(status -> status != ExitStatus.DONE)
                .min(Integer::compare)
                .orElse(ExitStatus.DONE);
    }

    private int check(Path file) {
        try {
            if (Scenario.isScenario(file)) {
                checkScenario(readScenario(file));
            } else {
                load(readModel(file));
            }
            return ExitStatus.DONE;
        } catch (InputException faults) {
            return new FailureReporter(console()).report(faults);
        } catch (SetupException refusal) {
            console().tell(file + ": " + refusal.getMessage());
            return ExitStatus.BAD_INPUT;
        } catch (NoSolutionException failure) {
            console().tell(file + ": " + failure.getMessage());
            return ExitStatus.NO_SOLUTION;
        }
    }

    private void checkScenario(Scenario scenario) {
        console().warn(scenario.notices());
        try {
            prepare(scenario);
        } catch (SetupException refusal) {
            throw scenario.explain(refusal);
        }
    }
}
