package dev.undershoot.scenario;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.undershoot.modeling.source.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;

/** Writes files for a test to read. */
public abstract class ScenarioFiles {
    static final Path ROOT = Path.of(System.getProperty("undershoot.root", ".."));

    /** Two masses on a line, each with its own force: m ẍ = u and twice·z̈ = w. */
    static final String MASSES = """
            parameters: {m: 2, twice: 2*m, zero: 0}
            gravity: [0, 0, 0]
            bodies:
              a: {joint: {type: prismatic, coordinate: x, axis: x}, mass: m}
              b: {joint: {type: prismatic, coordinate: z, axis: x}, mass: twice}
            inputs: {u: x, w: z}
            outputs: {p: x, r: z}
            task_space: {sum: p + r, gap: p - r}
            """;

    static final String TRACKING = """
            model: m.model.yaml
            duration: 2
            plant: {m: 1.5*m}
            initial: {q: {x: 0}}
            disturbance: {u: sin(t)}
            reference:
              waypoints:
                - {t: 0, at: [0, 0]}
                - {t: 1, at: {r: 2, p: 1}}
            feedforward: {preactuation: false, horizon: 1, boundary: {start: [x], end: [der(z)]}}
            feedback:
              target: inverse
              output_mix: [[1, 0], [0, 1]]
              funnels: [{start: 1, end: 0.1, rate: 2}, {width: 1 + 1/t, gain: 5}]
            uncertain: {m: 20%, zero: [-1, 1]}
            limits: {u: 100}
            runs: [combined, open]
            """;

    @TempDir
    Path folder;

    protected Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Scenario read(String yaml, Map<String, Double> overrides) {
        if (!Files.exists(folder.resolve("m.model.yaml"))) {
            write("m.model.yaml", MASSES);
        }
        return Scenario.read(write("s.scenario.yaml", yaml), overrides);
    }

    Scenario read(String yaml) {
        return read(yaml, Map.of());
    }

    /** Returns each fault as "line:column: cause. remedy". */
    protected static List<String> faults(Runnable reading) {
        InputException thrown = catchThrowableOfType(InputException.class, reading::run);
        return thrown == null
                ? List.of()
                : thrown.faults().stream()
                        .map(fault -> fault.toString()
                                .substring(fault.position().file().length() + 1))
                        .toList();
    }
}
