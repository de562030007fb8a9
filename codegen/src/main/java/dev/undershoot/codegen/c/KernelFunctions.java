package dev.undershoot.codegen.c;

import dev.undershoot.codegen.compile.AssembledMechanism;
import dev.undershoot.codegen.graph.Code;
import dev.undershoot.codegen.graph.CodePrinter;
import dev.undershoot.codegen.graph.ParameterTerms;
import dev.undershoot.codegen.graph.Program;
import dev.undershoot.codegen.graph.ProgramPart;
import dev.undershoot.codegen.graph.ResultArray;
import dev.undershoot.codegen.graph.SourceArray;
import dev.undershoot.codegen.kernel.Kernel;
import dev.undershoot.codegen.kernel.Kernels;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.runtime.Mechanism;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The statements of a generated Java class as static C functions, in the type {@code real}. A kernel has its Java
 * arguments after one more, {@code terms}: the sharpness of friction, and then what depends on parameters alone.
 */
public final class KernelFunctions {
    /** In bytes of bytecode, as for Java. A C compiler's time grows faster than the length of a function. */
    private static final int FUNCTION_SIZE = 30_000;

    private static final String TERMS = "terms";

    private static final Map<String, String> RENAMED =
            Map.of("abs", "fabs", "atan2", "angleOf", "min", "smaller", "max", "larger");

    /** The functions that math.h lacks. The file around the kernels defines those that are {@link #calls called}. */
    private static final Set<String> OWN =
            Set.of("sinCos", "angleOf", "signum", "pivotInverse", "givenOr", "fill", "smaller", "larger");

    private final Kernels kernels;
    private final Precision precision;
    private final CodePrinter printer;
    private final ParameterTerms terms = new ParameterTerms();
    private final Set<String> calls = new TreeSet<>();
    private final StringBuilder text = new StringBuilder();

    /** Starts with no function. */
    public KernelFunctions(Equations equations, Precision precision, int unrollingLimit) {
        kernels = new Kernels(equations, false, unrollingLimit);
        this.precision = precision;
        printer = new CodePrinter("real", this::literal, this::function);
    }

    /** Returns whether a method is straight-line code. For a large model, forward dynamics and its Jacobians are not. */
    public boolean has(String method) {
        return find(method).isPresent();
    }

    /** Writes methods, unless they have been written. */
    public void add(String... methods) {
        for (String method : methods) {
            Kernel kernel = find(method).orElseThrow();
            if (calls.add(method)) {
                List<String> sources = Stream.concat(
                                Stream.of(TERMS), kernel.sources().stream().map(SourceArray::array))
                        .toList();
                Program program = Program.of(kernels.graph(), kernel.results(), terms, FUNCTION_SIZE);
                write(method, kernel.summary(), sources, kernel.results(), program);
            }
        }
    }

    /** Writes {@code resolve(given, p)} and {@code parameterTerms(p, k)}. No kernel may be added after this. */
    public void addParameterFormulas() {
        formula("resolve", "Computes the parameters from the given ones.", SourceArray.GIVEN, kernels.parameters());
        formula("parameterTerms", "Computes what depends on parameters alone.", SourceArray.P, terms.result());
    }

    /** Returns the length of the array {@code terms}. */
    public int termCount() {
        return 1 + terms.result().length();
    }

    /**
     * Returns the array {@code terms} as the model that was loaded from the same equations has it, to the last bit. A
     * controller that is unstable by itself magnifies any other rounding when recorded readings are replayed.
     */
    public double[] termsOf(Mechanism loaded) {
        ParameterTerms inJava = new ParameterTerms();
        kernels.methods().forEach(kernel -> kernels.inJava(kernel, inJava));
        List<Integer> order = Arrays.stream(valuesOf(inJava)).boxed().toList();
        double[] computed = ((AssembledMechanism) loaded).parameterTerms();
        return DoubleStream.concat(
                        DoubleStream.of(1 / loaded.frictionSpeed()),
                        Arrays.stream(valuesOf(terms)).mapToDouble(term -> computed[order.indexOf(term)]))
                .toArray();
    }

    /** Returns the names of the kernels that were written, and of the functions that they call. */
    public Set<String> calls() {
        return calls;
    }

    /** Returns the functions, each after an empty line. */
    public String text() {
        return text.toString();
    }

    private static int[] valuesOf(ParameterTerms terms) {
        return ResultArray.valuesOf(List.of(terms.result()));
    }

    /** The class's own tangent may leave a share to the Java runtime, so C takes the whole one. */
    private Optional<Kernel> find(String method) {
        if (method.equals("dynamicsTangent")) {
            return Optional.of(kernels.wholeDynamicsTangent());
        }
        return Stream.concat(kernels.methods().stream(), Stream.of(kernels.outputTangent()))
                .filter(kernel -> kernel.method().equals(method))
                .findFirst();
    }

    private void formula(String name, String summary, SourceArray source, ResultArray result) {
        write(name, summary, List.of(source.array()), List.of(result), Program.of(kernels.graph(), List.of(result)));
    }

    private void write(String name, String summary, List<String> sources, List<ResultArray> results, Program program) {
        List<String> written = results.stream().map(ResultArray::array).toList();
        List<String> body = new ArrayList<>();
        if (program.scratch() > 0) {
            body.add("real " + Program.SCRATCH + "[" + program.scratch() + "];");
        }
        if (program.parts().size() == 1) {
            body.addAll(statements(program.parts().get(0), sources, written));
        } else {
            List<String> shared = new ArrayList<>(written);
            if (program.scratch() > 0) {
                shared.add(Program.SCRATCH);
            }
            String arguments = String.join(", ", sources) + ", " + String.join(", ", shared);
            for (int i = 0; i < program.parts().size(); i++) {
                String part = name + (i + 1);
                text.append('\n');
                function(part, sources, shared, statements(program.parts().get(i), sources, shared));
                body.add(part + "(" + arguments + ");");
            }
        }
        text.append("\n/* ").append(summary).append(" */\n");
        function(name, sources, written, body);
    }

    private void function(String name, List<String> sources, List<String> results, List<String> body) {
        text.append(Stream.concat(
                        sources.stream().map(array -> "const real *" + array),
                        results.stream().map(array -> "real *restrict " + array))
                .collect(Collectors.joining(", ", "static void " + name + "(", ") {\n")));
        body.forEach(line -> text.append("    ").append(line).append('\n'));
        text.append("}\n");
    }

    private List<String> statements(ProgramPart part, List<String> sources, List<String> results) {
        List<String> lines = new ArrayList<>();
        if (sources.contains(TERMS) && part.arrays().contains(ParameterTerms.ARRAY)) {
            lines.add("const real *" + ParameterTerms.ARRAY + " = " + TERMS + " + 1;");
        }
        if (part.arrays().contains(SourceArray.SHARPNESS.array())) {
            lines.add("const real *" + SourceArray.SHARPNESS.array() + " = " + TERMS + ";");
        }
        boolean readsTerms = !lines.isEmpty();
        Stream.concat(sources.stream(), results.stream())
                .filter(array ->
                        array.equals(TERMS) ? !readsTerms : !part.arrays().contains(array))
                .forEach(unused -> lines.add("(void) " + unused + ";"));
        lines.addAll(printer.lines(part));
        return lines;
    }

    private String function(Code.Call call) {
        String function = RENAMED.getOrDefault(call.function(), call.function());
        calls.add(function);
        return function + (OWN.contains(function) ? "" : precision.suffix());
    }

    private String literal(double value) {
        return Double.isFinite(value) ? precision.literal(value) : "(" + precision.literal(value) + ")";
    }
}
