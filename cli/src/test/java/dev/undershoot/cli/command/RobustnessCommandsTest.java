package dev.undershoot.cli.command;

import static dev.undershoot.cli.command.Invocation.MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RobustnessCommandsTest {
    @TempDir
    Path folder;

    @Test
    void aSweepDependsOnTheSeedButNotOnTheThreads() throws IOException {
        Path scenario = Invocation.scenario(folder, MOVE + "uncertain: {m: 20%, k: 1%}\n");
        String summary = Invocation.of("sweep", scenario, "--samples=20", "--threads=1", "--out", folder)
                .succeeded()
                .out();
        assertThat(summary)
                .contains(
                        "20 of 20 plants are ok. At worst, place is off by up to ",
                        "spread in error: m ",
                        "plant: {m: ");
        String table = Files.readString(folder.resolve("sweep.csv"));
        assertThat(table).hasLineCount(21);

        Invocation onTerminal = Invocation.on(true, "sweep", scenario, "--samples=20", "--threads=3", "--out", folder);
        assertThat(onTerminal.err()).contains("Sweeping [", "100%").endsWith("\r");
        assertThat(folder.resolve("sweep.csv")).hasContent(table);

        Invocation.of("sweep", scenario, "--samples=20", "--seed=2", "--out", folder)
                .succeeded();
        assertThat(folder.resolve("sweep.csv")).content().isNotEqualTo(table);
    }

    @Test
    void aPlantThatFailsIsAResult() throws IOException {
        Path scenario = Invocation.scenario(folder, MOVE + "uncertain: {m: [-1, 2]}\n");
        assertThat(Invocation.of("sweep", scenario, "--samples=2", "--out", folder)
                        .succeeded()
                        .out())
                .contains("1 of 2 plants is ok", "The worst plant could not be integrated", "plant: {m: -1}");
    }

    @Test
    void aWrongRequestIsBlamedOnTheFlagOrTheFile() throws IOException {
        Path scenario = Invocation.scenario(folder, MOVE);
        Invocation.of("sweep", scenario, "--out", folder).failed(2, "move.scenario.yaml", "No parameter is uncertain");
        Invocation.of("sweep", scenario, "--samples=0", "--out", folder).failed(2, "--samples: ");
        Invocation.of("tune", scenario, "--threads=-1", "--out", folder).failed(2, "--threads: ");
    }

    @Test
    void theTunedBlockHoldsInASweep() throws IOException {
        String text = MOVE + "uncertain: {m: 20%}\nlimits: {push: 60}\n";
        Path scenario = Invocation.scenario(folder, text);
        String summary = Invocation.of("tune", scenario, "--generations=2", "--out", folder)
                .succeeded()
                .out();
        String block = Files.readString(folder.resolve("feedback.yaml"));
        assertThat(summary).contains(block);
        assertThat(scenario).content().endsWith(text);

        assertThat(Invocation.of("sweep", Invocation.scenario(folder, text + block), "--samples=8", "--out", folder)
                        .out())
                .contains("8 of 8 are ok and stayed within the limits");
    }

    @Test
    void tuningNamesTheLimitThatBinds() throws IOException {
        Path scenario = Invocation.scenario(folder, MOVE + "uncertain: {m: 20%}\nlimits: {push: 0.5}\n");
        Invocation invocation = Invocation.of("tune", scenario, "--generations=1", "--out", folder);
        invocation.failed(3, "push");
    }

    @Test
    void aSweepChecksTheAccuracy() throws IOException {
        Path scenario = Invocation.scenario(folder, MOVE + "uncertain: {m: 20%}\nruns: feedforward\naccuracy: 1e-3\n");

        assertThat(Invocation.of("sweep", scenario, "--samples=2", "--out", folder)
                        .succeeded()
                        .out())
                .contains("0 of 2 plants are ok, 2 missed their accuracy");
    }

    @Test
    void aSweepWithoutAControllerSaysThatEarlierResultsAreNotItsOwn() throws IOException {
        String text = MOVE + "uncertain: {m: 20%}\nruns: feedforward\n";
        Invocation.of("sweep", Invocation.scenario(folder, text), "--samples=2", "--out", folder)
                .succeeded();
        Path scenario = Invocation.scenario(folder, text.replace("[1]", "[2]"));
        Invocation.model(folder, Invocation.SPRING.replace("place: x", "place: sin(x)"));

        Invocation invocation = Invocation.of("sweep", scenario, "--out", folder);

        assertThat(invocation.status()).isEqualTo(3);
        assertThat(invocation.err())
                .hasLineCount(2)
                .contains("'undershoot run' writes a report", "are from an earlier run");
    }
}
