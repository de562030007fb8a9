package dev.undershoot.samples.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import control.Gimbal;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.inversion.Inverse;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import models.LoopArm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables that release 0.1.0 wrote at its loosest tolerance, for a move of each output by 0.05 in 1 s. */
class StoredTablesTest {
    @TempDir
    Path folder;

    @Test
    void aTableOfAModelWithBodiesOpensWhateverItsFingerprint() throws IOException {
        Inverse stored = load(released("loop-arm").replaceFirst("model \\w+", "model 0"), new LoopArm());
        double[] output = stored.sample(0.01).column("y1");
        assertThat(output[output.length - 1] - output[0]).isCloseTo(0.05, within(1e-6));
        assertThat(stored.start()).isEqualTo(-0.68);
    }

    @Test
    void aTableOfAUrdfOpens() throws IOException {
        double[] u = new double[2];
        load(released("gimbal"), new Gimbal()).input(1, u);
        assertThat(u).containsExactly(new double[] {0, -2 * 9.81 * 0.1 * Math.cos(0.05)}, within(1e-9));
    }

    @Test
    void aTableOfOtherPhysicsUnderTheSameNamesIsRefused() throws IOException {
        String table = released("loop-arm");
        LoopArm arm = new LoopArm();
        // L3 and delta only define the outputs.
        for (String name : "m1 L1 I1 m2 L2 I2 m3 X3 I3 c D d".split(" ")) {
            double value = arm.parameterValues()[arm.signature().parameters().indexOf(name)];
            Mechanism other = arm.with(Map.of(name, 1.02 * value));
            String values = Arrays.stream(other.parameterValues())
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(" "));
            assertThatThrownBy(() -> load(table.replaceFirst("parameters .*", "parameters " + values), other))
                    .as(name)
                    .isInstanceOf(SetupException.class)
                    .hasMessageContaining("another model than LoopArm as it is now");
        }
    }

    private Inverse load(String table, Mechanism model) throws IOException {
        return Inverse.load(Files.writeString(folder.resolve("table"), table), model);
    }

    private static String released(String name) throws IOException {
        Path file = Path.of("src/test/resources", name + ".feedforward.gz");
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
