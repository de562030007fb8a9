package dev.undershoot.codegen.mechanics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.runtime.Mechanism;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.junit.jupiter.api.io.TempDir;

/** Compiles models that a test makes, and evaluates them. */
abstract class Compiled {
    @TempDir
    Path folder;

    Mechanism compile(Path file) {
        return ModelLoader.withCache(folder.resolve("cache")).load(file).mechanism();
    }

    Mechanism compile(String yaml) throws IOException {
        return compile(Files.writeString(folder.resolve("tree.model.yaml"), yaml));
    }

    /** Returns what a kernel writes into its last argument. */
    static double[] result(int length, Consumer<double[]> kernel) {
        double[] out = new double[length];
        kernel.accept(out);
        return out;
    }

    static double[] mass(Mechanism model, double[] q) {
        return result(q.length * q.length, out -> model.massMatrix(q, out));
    }

    static double[] forces(Mechanism model, double[] q, double[] v) {
        return result(q.length, out -> model.forces(q, v, out));
    }

    static double[] acceleration(Mechanism model, double[] q, double[] v, double... u) {
        double[] multipliers = new double[model.signature().multiplierCount()];
        return result(q.length, out -> model.forwardDynamics(q, v, u, out, multipliers));
    }

    /** Compares relative to the largest expected entry. */
    static void assertClose(double[] actual, double[] expected, double tolerance) {
        double size = Arrays.stream(expected).map(Math::abs).max().orElse(0);
        assertThat(actual).containsExactly(expected, within(tolerance * size));
    }
}
