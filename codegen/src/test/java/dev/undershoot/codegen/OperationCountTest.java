package dev.undershoot.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.undershoot.codegen.graph.ParameterTerms;
import dev.undershoot.codegen.graph.Program;
import dev.undershoot.codegen.kernel.Kernels;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Budgets a little above today's counts, so that a change that costs speed is noticed without timing anything. */
class OperationCountTest {
    @ParameterizedTest
    @CsvSource({
        "loop-arm, forwardDynamics, 190",
        "loop-arm, normalForm, 50",
        "loop-arm, normalFormJacobians, 125",
        "loop-arm, forwardDynamicsJacobians, 600",
        "cart-pole, forwardDynamics, 28",
        "andrews, forwardDynamics, 660"
    })
    void samplesStayWithinTheirBudgets(String sample, String method, int budget) {
        assertThat(operations(Models.sample(sample), method)).isBetween(1, budget);
    }

    @ParameterizedTest
    @CsvSource({
        "iiwa14_no_collision, forwardDynamics, 1000",
        "iiwa14_no_collision, inverseDynamics, 500",
        "iiwa14_no_collision, forwardDynamicsJacobians, 6000",
        "ur5_robot, forwardDynamics, 620",
        "panda, forwardDynamics, 1500"
    })
    void robotsStayWithinTheirBudgets(String robot, String method, int budget) {
        Path file = Models.ROOT.resolve("../shared/urdf/" + robot + ".urdf");
        assumeTrue(Files.exists(file), "the public URDF files are not part of the repository");
        assertThat(operations(file, method)).isBetween(1, budget);
    }

    private static int operations(Path file, String method) {
        Kernels kernels = new Kernels(Models.equations(file), false, Kernels.UNROLLING_LIMIT);
        return kernels.methods().stream()
                .filter(kernel -> kernel.method().equals(method))
                .mapToInt(kernel -> Program.of(
                                kernels.graph(), kernel.results(), new ParameterTerms(), Program.METHOD_BYTES)
                        .operations())
                .sum();
    }
}
