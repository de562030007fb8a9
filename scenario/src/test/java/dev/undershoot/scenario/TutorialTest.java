package dev.undershoot.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Outcome;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.identification.Identification;
import dev.undershoot.runtime.identification.ParameterFit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The tutorial's files do what its text says. */
class TutorialTest extends ScenarioFiles {
    @BeforeEach
    void saveTheFiles() throws IOException {
        Pattern.compile("(?s)```yaml\n# (\\S+)\n(.*?)```")
                .matcher(Files.readString(ROOT.resolve("docs/tutorial.md")))
                .results()
                .forEach(example -> write(example.group(1), example.group(2)));
    }

    @Test
    void onlyTheCombinedRunKeepsTheRodUp() {
        Outcome outcome = run("move.scenario.yaml");

        assertThat(last(outcome, Mode.COMBINED, "x")).isCloseTo(1, within(1e-4));
        assertThat(last(outcome, Mode.COMBINED, "theta")).isCloseTo(0, within(1e-4));
        assertThat(Math.abs(last(outcome, Mode.FEEDFORWARD, "theta"))).isGreaterThan(0.5);
    }

    @Test
    void theLinkageEndsAtThirtyDegreesUnderItsHoldingTorque() {
        Outcome outcome = run("shift.scenario.yaml");

        assertThat(last(outcome, Mode.COMBINED, "theta")).isCloseTo(Math.PI / 6, within(1e-6));
        assertThat(last(outcome, Mode.COMBINED, "torque")).isCloseTo(4.905, within(1e-5));
    }

    @Test
    void theBenchTracksToAFewMillimetresWithAboutTwoNewtonsAndItsLogGivesTheFriction() throws IOException {
        Outcome outcome = run("bench.scenario.yaml");
        assertThat(outcome.ok()).isTrue();
        assertThat(outcome.run(Mode.COMBINED).peakError().orElseThrow()).isLessThan(0.005);
        assertThat(outcome.run(Mode.COMBINED).peakInput()[0]).isLessThan(2.7);

        Rig rig = outcome.rig();
        Path file = folder.resolve("combined.csv");
        outcome.run(Mode.COMBINED).trajectory().writeCsv(file);
        ParameterFit fit = new Identification(rig.model(), List.of("mc", "mp", "Fc"))
                .period(0.001)
                .hardware(rig.hardware().orElseThrow())
                .log(LogFile.read(file, rig.model(), Map.of()).log())
                .run();
        assertThat(fit.validation().poor()).isFalse();
        assertThat(fit.get("Fc").value()).isCloseTo(0.2, within(0.01));
    }

    private Outcome run(String name) {
        return Scenario.read(folder.resolve(name)).experiment().run();
    }

    private static double last(Outcome outcome, Mode mode, String column) {
        double[] values = outcome.run(mode).trajectory().column(column);
        return values[values.length - 1];
    }
}
