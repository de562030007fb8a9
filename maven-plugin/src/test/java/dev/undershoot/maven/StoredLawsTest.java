package dev.undershoot.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.undershoot.maven.OutputKind.Output;
import dev.undershoot.modeling.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.monitor.logging.DefaultLog;
import org.codehaus.plexus.logging.Logger;
import org.codehaus.plexus.logging.console.ConsoleLogger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredLawsTest {
    private static final String MOVE = "reference: {waypoints: [{t: 0, at: [0]}, {t: 1, at: [1]}]}\n";

    @TempDir
    Path folder;

    @Test
    void onlyAScenarioWithFeedbackHasALaw() throws IOException {
        assertThat(plan(MOVE)).map(Output::path).containsExactly(Path.of("org/lab/rig/move.law"));
        assertThat(plan(MOVE + "runs: feedforward")).isEmpty();
        assertThat(plan("")).isEmpty();
    }

    @Test
    void aLawThatFailsInItsScenarioIsNotHandedOut() throws IOException {
        String heavier = MOVE + "plant: {m: 3}\nfeedback: {period: 0.01, bandwidth: 10, integral_rate: 2}\n";
        Output missed = plan(heavier + "accuracy: 1e-6").get(0);

        assertThatThrownBy(() -> missed.content().get())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("accura");
    }

    /** The spring pushes outwards harder than the gains pull back, which a run that rests at 0 never shows. */
    @Test
    void anUnstableLawIsNotHandedOutThoughItsRunIsOk() throws IOException {
        Output unstable = plan("""
                parameters: {k: -8}
                reference: {waypoints: [{t: 0, at: [0]}]}
                feedback: {integral: false, funnels: [{start: 1, end: 1, gain: 0.1}, {start: 1, end: 1, gain: 0.1}]}
                """).get(0);

        assertThatThrownBy(() -> unstable.content().get())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not stable on its own model");
    }

    private List<Output> plan(String scenario) throws IOException {
        Files.writeString(folder.resolve("spring.model.yaml"), """
                parameters: {m: 2, k: 8}
                coordinates: {x: 0}
                equations: {mass: [[m]], forces: [-k*x]}
                inputs: {push: x}
                outputs: {place: x}
                """);
        Path source = Files.writeString(
                folder.resolve("move.scenario.yaml"), "model: spring.model.yaml\nduration: 2\n" + scenario);
        DefaultLog silent = new DefaultLog(new ConsoleLogger(Logger.LEVEL_DISABLED, ""));
        return new StoredLaws("org.lab", silent)
                .plan(Path.of("rig/move.scenario.yaml"), source)
                .outputs();
    }
}
