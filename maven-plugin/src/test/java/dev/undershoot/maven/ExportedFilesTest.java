package dev.undershoot.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.undershoot.export.ExportOptions;
import dev.undershoot.export.ExportOptions.Target;
import dev.undershoot.maven.OutputKind.Output;
import dev.undershoot.modeling.source.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.maven.monitor.logging.DefaultLog;
import org.codehaus.plexus.logging.Logger;
import org.codehaus.plexus.logging.console.ConsoleLogger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportedFilesTest {
    private static final String MOVE = "model: spring.model.yaml\nduration: 2\nplant: {m: 3}\n"
            + "reference: {waypoints: [{t: 0, at: [0]}, {t: 1, at: [1]}]}\n";
    private static final String SAMPLED = MOVE + "feedback: {period: 0.01, law: lqr, bandwidth: 10}\n";

    @TempDir
    Path folder;

    @BeforeEach
    void writeSources() throws IOException {
        Files.writeString(folder.resolve("spring.model.yaml"), """
                parameters: {m: 2, k: 8}
                coordinates: {x: 0}
                equations: {mass: [[m]], forces: [-k*x]}
                inputs: {push: x}
                outputs: {place: x}
                """);
        Files.writeString(folder.resolve("continuous.scenario.yaml"), MOVE);
        Files.writeString(folder.resolve("sampled.scenario.yaml"), SAMPLED);
    }

    @Test
    void byDefaultEveryScenarioWithSampledFeedbackIsExported() throws IOException {
        Files.writeString(
                folder.resolve("logged.scenario.yaml"),
                "{model: spring.model.yaml, duration: 1, feedback: {period: 0.01}, hardware: {delay: 0.01}}");
        List<Output> outputs = plan();
        assertThat(outputs).map(output -> output.path().toString()).containsExactly("sampled.h", "sampled.c");
        assertThat(new String(outputs.get(1).content().get(), StandardCharsets.UTF_8))
                .contains("int sampled_step(");
    }

    @Test
    void aModelMayBeChosenBesideItsScenario() throws IOException {
        assertThat(plan("s*"))
                .map(output -> output.path().toString())
                .containsExactly("sampled.h", "sampled.c", "spring_model.h", "spring_model.c");
    }

    @Test
    void aChosenScenarioIsRefusedIfItHasNoPeriodOrFails() throws IOException {
        Files.writeString(folder.resolve("sampled.scenario.yaml"), SAMPLED + "accuracy: 1e-12\n");
        List<Output> outputs = plan("*.scenario.yaml");
        assertThatThrownBy(() -> outputs.get(0).content().get())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no period");
        assertThatThrownBy(() -> outputs.get(2).content().get())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not fit for a machine");
    }

    private List<Output> plan(String... includes) throws IOException {
        ExportedFiles kind = new ExportedFiles(
                new ExportOptions(Target.C, Optional.empty(), false),
                includes.length > 0,
                new DefaultLog(new ConsoleLogger(Logger.LEVEL_DISABLED, "")));
        return SourceFolder.scan(folder, kind.patterns(), List.of(includes), List.of()).files().stream()
                .flatMap(file -> kind.plan(file, folder.resolve(file)).outputs().stream())
                .toList();
    }
}
