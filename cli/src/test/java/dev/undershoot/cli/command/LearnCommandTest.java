package dev.undershoot.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.json.JSONArray;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LearnCommandTest {
    private static final String HEAVIER =
            Invocation.MOVE + "plant: {m: 2.5}\nfeedback: {law: lqr, bandwidth: 15, integral_rate: 2, period: 0.01}\n";

    @TempDir
    private Path folder;

    private JSONObject json(String file) throws IOException {
        return new JSONObject(Files.readString(folder.resolve(file)));
    }

    private double peakOfRun(Path scenario, String out) throws IOException {
        Invocation.of("run", scenario, "--out", folder.resolve(out)).succeeded();
        return json(out + "/summary.json")
                .getJSONObject("runs")
                .getJSONObject("combined")
                .getDouble("peak_error");
    }

    @Test
    void aRunsOwnFileTeachesTheNextRunOfThatScenarioAlone() throws IOException {
        Path scenario = Invocation.scenario(folder, HEAVIER);
        double first = peakOfRun(scenario, "first");
        Invocation.of("learn", scenario, folder.resolve("first/combined.csv"), "--out", folder.resolve("learnt"))
                .succeeded();
        String corrected = HEAVIER + "feedforward: {correction: learnt/move.correction}\n";
        assertThat(peakOfRun(Invocation.scenario(folder, corrected), "second")).isLessThan(first / 2);

        Invocation.of("learn", scenario, folder.resolve("second/combined.csv"), "--out", folder.resolve("learnt"))
                .failed(2, "move.correction", "would replace it");
        Invocation.of("run", Invocation.scenario(folder, corrected.replace("at: [1]", "at: [2]")), "--out", folder)
                .failed(2, "move.scenario.yaml:8", "another move");
        Invocation.of("check", Invocation.scenario(folder, corrected.replace("move.correction", "learn.json")))
                .failed(2, "move.scenario.yaml:8", "another kind");
    }

    @Test
    void simulatedTrialsEachHaveARunsKeys() throws IOException {
        Path scenario = Invocation.scenario(folder, HEAVIER);
        Invocation.of("learn", scenario, "--trials", 4, "--out", folder).succeeded();
        JSONArray trials = json("learn.json").getJSONArray("trials");
        assertThat(trials).hasSize(4);
        assertThat(trials.getJSONObject(3).keySet()).contains("status", "integral_error", "peak_input");
        assertThat(trials.getJSONObject(3).getDouble("peak_error"))
                .isLessThan(trials.getJSONObject(0).getDouble("peak_error") / 10);
        assertThat(folder.resolve("learn.html")).content().contains("trial 4");

        Invocation.of("learn", scenario, "--trials", 0, "--out", folder).failed(2, "--trials", "from 1 to");
        Invocation.of("learn", scenario, "a.csv", "--trials", 2, "--out", folder)
                .failed(2, "one or the other");
    }
}
