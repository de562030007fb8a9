package dev.undershoot.maven;

import dev.undershoot.export.Export;
import dev.undershoot.export.ExportOptions;
import dev.undershoot.export.Exported;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.modeling.source.Fault;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.scenario.Scenario;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.maven.plugin.logging.Log;

/**
 * The export of each scenario or model.
 *
 * @param chosen whether the user named the sources. If not, scenarios without sampled feedback are passed over
 */
record ExportedFiles(ExportOptions options, boolean chosen, Log log) implements OutputKind {
    @Override
    public List<String> patterns() {
        return chosen
                ? Stream.concat(SourceFolder.SCENARIOS.stream(), SourceFolder.MODELS.stream())
                        .toList()
                : SourceFolder.SCENARIOS;
    }

    @Override
    public Plan plan(Path file, Path source) {
        if (!Scenario.isScenario(source)) {
            Model model = ModelReader.read(source);
            return plan(file, Export.of(source, model, options), model.warnings());
        }
        Scenario scenario = Scenario.read(source);
        // A scenario that only describes a log's hardware has a period, but no controller.
        if (!chosen && (scenario.period().isEmpty() || !scenario.hasFeedback())) {
            log.info("Not exporting " + file + ", which has no feedback" + (scenario.hasFeedback() ? " period" : ""));
            return new Plan(List.of(), List.of());
        }
        return plan(file, Export.of(source, scenario, options), OutputKind.doubtsAbout(scenario));
    }

    private Plan plan(Path file, Export export, List<Fault> warnings) {
        Map<Path, byte[]> built = new HashMap<>();
        String key = export.key();
        List<Output> outputs = export.paths().stream()
                .map(path -> new Output(file.resolveSibling(path), key, () -> {
                    if (built.isEmpty()) {
                        built.putAll(build(export).files());
                    }
                    return built.get(path);
                }))
                .toList();
        return new Plan(outputs, warnings);
    }

    /** Nobody watches a build, so a controller that fails its scenario is not written. */
    private Exported build(Export export) {
        try {
            Exported exported = export.build(new StageLog(log));
            exported.notices().forEach(log::info);
            exported.failure().ifPresent(cause -> {
                throw new NoSolutionException("The controller is not fit for a machine. " + cause);
            });
            return exported;
        } catch (NoSolutionException e) {
            throw new InputException(Position.NOWHERE, String.valueOf(e.getMessage()), "");
        }
    }
}
