package dev.undershoot.benchmarks.dynamics;

import dev.undershoot.codegen.graph.ParameterTerms;
import dev.undershoot.codegen.graph.Program;
import dev.undershoot.codegen.kernel.Kernel;
import dev.undershoot.codegen.kernel.Kernels;
import java.util.List;
import java.util.StringJoiner;

/** Prints the operations of the Java class as C, with each kernel in one function. */
final class GraphAsC {
    private static final List<String> TIMED = List.of("forwardDynamics", "inverseDynamics", "forwardDynamicsJacobians");

    private GraphAsC() {}

    /** Returns the header for graph.c. The kernels' parameters must be frozen. */
    static String header(Kernels kernels, int joints) {
        StringBuilder header = new StringBuilder("#define JOINTS " + joints + "\n");
        for (Kernel kernel : kernels.methods()) {
            if (TIMED.contains(kernel.method())) {
                Program program =
                        Program.of(kernels.graph(), kernel.results(), new ParameterTerms(), Integer.MAX_VALUE);
                StringJoiner signature = new StringJoiner(", ", "static void " + kernel.method() + "(", ") {\n");
                kernel.sources().forEach(source -> signature.add("const double *restrict " + source.array()));
                kernel.results().forEach(result -> signature.add("double *restrict " + result.array()));
                header.append(signature)
                        .append("double " + Program.SCRATCH + "[" + program.scratch() + "];\n")
                        .append(String.join("\n", program.parts().get(0).statements()))
                        .append("\n}\n");
            }
        }
        return header.toString();
    }
}
