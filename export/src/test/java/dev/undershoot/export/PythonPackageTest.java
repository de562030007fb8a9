package dev.undershoot.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.export.ExportOptions.Target;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Trajectory;
import dev.undershoot.runtime.text.AtomicFile;
import dev.undershoot.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PythonPackageTest {
    @Test
    void sciPyReproducesAnOpenRun(@TempDir Path folder) throws IOException {
        Path file = Derived.SAMPLES.resolve("loop-arm.model.yaml");
        Derived arm = Derived.of(file);
        Path scenario = Files.writeString(folder.resolve("open.scenario.yaml"), """
                model: '%s'
                plant: {m3: 4.1}
                duration: 1
                tolerance: 1e-11
                initial: {q: {s1: 0.02, s2: 0.01, gamma: 0.1}, v: {s1: 0, s2: 0.1, gamma: 0}}
                inputs: {u1: sin(3*t), u2: -2*t}
                """.formatted(file));
        Trajectory ours = Scenario.read(scenario)
                .experiment(arm.mechanism())
                .run()
                .runs()
                .get(Mode.OPEN)
                .trajectory();
        double[] end = Stream.of(Quantity.Q, Quantity.V)
                .flatMap(quantity -> ours.names(quantity).stream())
                .mapToDouble(name -> ours.column(name)[ours.times().length - 1])
                .toArray();

        Export export = new Export(file, arm.model(), null, options("arm"), Optional.of(Tools.compiler()));
        String printed = run(export.build(arm.equations(), stage -> {}), Tools.resource("open-run.py"));

        assertThat(Tools.numbers(printed)).containsExactly(Arrays.copyOf(end, end.length + 1), within(1e-7));
    }

    @Test
    void aPackageWithoutALibraryBuildsItsOwnAndChecksItsArguments() throws IOException {
        Tools.require("gcc");
        Path file = Derived.OWN.resolve("awkward.model.yaml");
        Derived awkward = Derived.of(file);
        Exported exported = new Export(file, awkward.model(), null, options("awkward"), Optional.empty())
                .build(awkward.equations(), stage -> {});
        assertThat(exported.notices()).singleElement().asString().contains("No C compiler");

        assertThat(run(exported, Tools.resource("misuse.py")).lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("ValueError", "q must have the shape (2,)", "has (3,)"),
                        line -> assertThat(line).contains("ValueError", "has (1, 2)"),
                        line -> assertThat(line).contains("ValueError", "q lacks"),
                        line -> assertThat(line).contains("ValueError", "v has no entry 'x'"),
                        line -> assertThat(line).contains("ValueError", "q is not finite"),
                        line -> assertThat(line).contains("TypeError", "real numbers"),
                        line -> assertThat(line).contains("ArithmeticError", "forward_dynamics has no value"),
                        line -> assertThat(line).contains("ValueError", "not finite"),
                        line -> assertThat(line).contains("ValueError", "no entry 'mass'"));
    }

    private static ExportOptions options(String name) {
        return new ExportOptions(Target.PYTHON, Optional.of(name), false);
    }

    private static String run(Exported exported, String script) throws IOException {
        try (ScratchFolder folder = new ScratchFolder(Map.of("script.py", script))) {
            for (Path path : exported.files().keySet()) {
                AtomicFile.write(folder.path().resolve(path), exported.content(path));
            }
            return folder.run(List.of(Tools.python(), "-W", "error", "script.py"));
        }
    }
}
