package dev.undershoot.maven;

import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.source.Fault;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Outcome;
import dev.undershoot.runtime.law.ControlDesign;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.logging.Log;
import org.jspecify.annotations.Nullable;

/** A control law for each scenario that has feedback, in the package that its folder names. */
record StoredLaws(@Nullable String rootPackage, Log log) implements OutputKind {
    @Override
    public List<String> patterns() {
        return SourceFolder.SCENARIOS;
    }

    @Override
    public Plan plan(Path file, Path source) {
        Scenario scenario = Scenario.read(source);
        List<Fault> warnings = OutputKind.doubtsAbout(scenario);
        if (!scenario.hasFeedback()) {
            return new Plan(List.of(), warnings);
        }
        Path path = Path.of(
                JavaSources.packageOf(rootPackage, file).replace('.', '/'),
                file.getFileName().toString().replaceFirst("\\.scenario\\.\\w+$", ".law"));
        return new Plan(List.of(Output.ofText(path, scenario.key(), () -> design(scenario))), warnings);
    }

    private Mechanism load(Model model) {
        return ModelLoader.withUserCache()
                .load(model, () -> StageLog.derive(model, log).equations());
    }

    /** A law that fails in its own scenario must not reach a machine. */
    private String design(Scenario scenario) {
        try {
            Outcome outcome =
                    scenario.experimentWith(this::load).runs(Mode.COMBINED).run();
            Run run = outcome.run(Mode.COMBINED);
            if (!run.ok()) {
                throw new InputException(Position.NOWHERE, "the law fails in its own scenario. " + run.message(), "");
            }
            outcome.rig().controlDesign().flatMap(ControlDesign::instability).ifPresent(growth -> {
                throw new InputException(Position.NOWHERE, "the law is not stable on its own model. " + growth, "");
            });
            log.info("It is ok in its scenario: " + run.headline());
            outcome.rig().limitsPassed(run).forEach(input -> log.warn(input + " passes its limit"));
            outcome.notices().forEach(log::info);
            return outcome.rig().law().orElseThrow().text();
        } catch (SetupException refusal) {
            throw scenario.explain(refusal);
        } catch (NoSolutionException failure) {
            throw new InputException(Position.NOWHERE, String.valueOf(failure.getMessage()), "");
        }
    }
}
