package dev.undershoot.codegen.mechanics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.undershoot.runtime.Mechanism;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Public robots against Lagrange's equations, differentiated by complex steps. Skipped where their files are absent. */
class RobotFilesTest extends Compiled {
    private static final Path SHARED = Path.of(System.getProperty("undershoot.root", ".."), "../shared");

    @ParameterizedTest
    @ValueSource(strings = {"acrobot", "cartpole", "iiwa14_no_collision", "panda", "ur5_robot"})
    void massForcesAndAccelerationMatch(String robot) throws IOException {
        Path file = SHARED.resolve("urdf/" + robot + ".urdf");
        assumeTrue(Files.exists(file), "no robot files");
        String json = Files.readString(SHARED.resolve("reference/" + robot + ".json"));
        Map<?, ?> expected = (Map<?, ?>) new Load(LoadSettings.builder().build()).loadFromString(json);
        Mechanism model = compile(file);
        double[] q = numbers(expected.get("q"));
        double[] v = numbers(expected.get("v"));
        assertThat(model.signature().coordinates()).isEqualTo(expected.get("coordinates"));
        assertClose(mass(model, q), numbers(expected.get("M")), 1e-9);
        assertClose(forces(model, q, v), numbers(expected.get("f")), 1e-9);
        assertClose(acceleration(model, q, v, numbers(expected.get("u"))), numbers(expected.get("acceleration")), 1e-9);
    }

    private static double[] numbers(Object nested) {
        return nested instanceof List<?> list
                ? list.stream()
                        .flatMapToDouble(item -> Arrays.stream(numbers(item)))
                        .toArray()
                : new double[] {((Number) nested).doubleValue()};
    }
}
