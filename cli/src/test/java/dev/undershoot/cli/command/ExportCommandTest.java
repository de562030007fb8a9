package dev.undershoot.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportCommandTest {
    private static final String SAMPLED = Invocation.MOVE + "feedback: {period: 0.01, law: lqr, bandwidth: 10}\n"
            + "hardware: {sensors: {x: {resolution: 1e-5}}, actuators: {push: {limit: 50}}}\n";

    @TempDir
    Path folder;

    @Test
    void aControllersHeaderSaysHowToUseItAndIsTheSameEachTime() throws IOException {
        Path scenario = Invocation.scenario(folder, SAMPLED);
        Invocation first = export(scenario, "--to", "c").succeeded();
        assertThat(first.out().lines())
                .containsExactly(
                        folder.resolve("move.h").toString(),
                        folder.resolve("move.c").toString());
        assertThat(folder.resolve("move.h"))
                .content()
                .contains(
                        "#define MOVE_SENSORS 1",
                        "#define MOVE_SENSOR_X 0",
                        "#define MOVE_PERIOD 0.01",
                        "clipped at +-50")
                .contains("x = 0 m or rad", "holds the last pose", "typedef double move_real;")
                .contains("int move_step(move_state *state, const move_real *sensors, move_real *u);");

        byte[] code = Files.readAllBytes(folder.resolve("move.c"));
        export(scenario, "--to", "c").succeeded();
        assertThat(folder.resolve("move.c")).hasBinaryContent(code);
    }

    @Test
    void aControllerThatFailsItsScenarioIsNotCalledGood() throws IOException {
        Path scenario = Invocation.scenario(folder, SAMPLED.replace("limit: 50", "limit: 1"));
        export(scenario, "--to", "c").failed(3, "Do not put this controller on a machine", "lost track");
        assertThat(folder.resolve("move.h")).content().contains("FAILS IN ITS OWN SCENARIO");
    }

    @Test
    void aScenarioWithoutAPeriodIsRefusedWithTheRemedy() throws IOException {
        export(Invocation.scenario(folder, Invocation.MOVE), "--to", "c")
                .failed(2, "move.scenario.yaml", "feedback: {period: 0.001}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2arm", "my-arm", "../arm", "", "math", "import"})
    void aNameThatCOrPythonCannotTakeIsRefused(String name) throws IOException {
        export(Invocation.model(folder, Invocation.SPRING), "--to", "c", "--name", name)
                .failed(2, "cannot name an export");
    }

    @Test
    void nothingIsWrittenIfOneFileIsNotOurs() throws IOException {
        Path own = Files.writeString(folder.resolve("spring_model.c"), "int mine;");
        export(Invocation.model(folder, Invocation.SPRING), "--to", "c")
                .failed(2, "spring_model.c", "did not write it");
        assertThat(own).hasContent("int mine;");
        assertThat(folder.resolve("spring_model.h")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"fmu", "python"})
    void binaryFilesAreKnownAsOurs(String target) throws IOException {
        Path model = Invocation.model(folder, Invocation.SPRING);
        assertThat(export(model, "--to", target).status()).isZero();
        Invocation again = export(model, "--to", target, "--set", "k=9");
        assertThat(again.status()).as(again.err()).isZero();
    }

    private Invocation export(Path file, String... flags) {
        return Invocation.of(Stream.concat(Stream.of("export", file, "--out", folder), Stream.of(flags))
                .toArray());
    }
}
