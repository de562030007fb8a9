package dev.undershoot.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.undershoot.codegen.compile.ClassFiles;
import dev.undershoot.codegen.kernel.Kernels;
import dev.undershoot.modeling.equations.DerivedQuantity;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.runtime.Mechanism;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sets a class with everything unrolled against one that leaves every solve to the runtime's loops. */
class GeneratedClassTest {
    private static final int ROOM = 256;

    static Stream<Path> models() {
        return Stream.of(
                Models.sample("loop-arm"),
                Models.sample("wheeled-robot"),
                Models.sample("andrews"),
                Models.own("tethered-arm.model.yaml"));
    }

    @ParameterizedTest
    @MethodSource("models")
    void unrolledAndLoopedCodeAgreeAndAllocateNothing(Path file) {
        Equations equations = Models.equations(file);
        ClassFiles classes = Models.compile(equations, false, Kernels.UNROLLING_LIMIT);
        Mechanism unrolled = classes.instantiate();
        Mechanism looped = Models.compile(withoutSolve(equations), true, 0).instantiate();
        assertThat(methodsOf(unrolled)).contains("forwardDynamics", "forwardDynamicsJacobians", "normalFormJacobians");
        assertThat(methodsOf(looped))
                .doesNotContain("forwardDynamics", "forwardDynamicsJacobians", "normalFormJacobians");
        assertThat(Bytecode.largestMethod(classes)).isLessThan(1700);

        Random random = new Random(3);
        double[] q = Arrays.stream(unrolled.startingGuess())
                .map(x -> x + random.nextDouble() / 10)
                .toArray();
        double[] v = random.doubles(ROOM, -1, 1).toArray();
        double[] u = random.doubles(ROOM, -1, 1).toArray();
        double[][] actual = filledWith(7);
        double[][] expected = filledWith(7);
        evaluate(unrolled, q, v, u, actual);
        evaluate(looped, q, v, u, expected);
        for (int i = 0; i < actual.length; i++) {
            double largest = Arrays.stream(expected[i]).map(Math::abs).max().orElseThrow();
            assertThat(actual[i]).as("result %d", i).containsExactly(expected[i], within(1e-11 * largest));
        }
        assertThat(bytesAllocated(() -> evaluate(unrolled, q, v, u, actual))).isZero();
        assertThat(bytesAllocated(() -> evaluate(looped, q, v, u, expected))).isZero();
    }

    @ParameterizedTest
    @MethodSource("models")
    void whatAnInstanceWasAskedBeforeChangesNoResult(Path file) {
        Mechanism used = Models.compile(Models.equations(file), false, Kernels.UNROLLING_LIMIT)
                .instantiate();
        Random random = new Random(4);
        double[] q = used.startingGuess();
        double[] v = random.doubles(ROOM, -1, 1).toArray();
        for (int change = 0; change < 2 * q.length; change++) {
            q[change % q.length] = change % 3 == 0 ? 0 : random.nextDouble();
            double[][] actual = filledWith(7);
            double[][] fresh = filledWith(7);
            evaluate(used, q, v, v, actual);
            used.copy().forwardDynamics(q, v, v, fresh[0], fresh[1]);
            used.copy().massMatrix(q, fresh[9]);
            used.copy().bodyPoses(q, fresh[14]);
            for (int result : new int[] {0, 1, 9, 14}) {
                assertThat(actual[result]).as("result %d", result).containsExactly(fresh[result]);
            }
        }
    }

    private static void evaluate(Mechanism model, double[] q, double[] v, double[] u, double[][] out) {
        model.forwardDynamics(q, v, u, out[0], out[1]);
        model.forwardDynamicsJacobians(q, v, u, out[2], out[3], out[4]);
        model.normalFormJacobians(q, v, out[5], out[6], out[7], out[8]);
        model.massMatrix(q, out[9]);
        model.constraints(q, out[10], out[11]);
        model.outputs(q, v, out[12]);
        model.inverseDynamics(q, v, u, out[13]);
        model.bodyPoses(q, out[14]);
        model.constraintJacobian(q, v, out[15]);
    }

    private static double[][] filledWith(double value) {
        double[][] arrays = new double[16][ROOM];
        Arrays.stream(arrays).forEach(array -> Arrays.fill(array, value));
        return arrays;
    }

    /** Takes the least of a few calls, since the JVM allocates when it compiles. */
    private static long bytesAllocated(Runnable work) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int i = 0; i < 5; i++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            work.run();
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }

    private static Stream<String> methodsOf(Mechanism mechanism) {
        return Arrays.stream(mechanism.getClass().getDeclaredMethods()).map(Method::getName);
    }

    private static Equations withoutSolve(Equations equations) {
        Map<DerivedQuantity, Matrix> quantities = new EnumMap<>(equations.quantities());
        quantities.put(DerivedQuantity.FORWARD_DYNAMICS, Matrix.column(List.of()));
        return new Equations(equations.name(), equations.structure(), equations.terms(), quantities);
    }
}
