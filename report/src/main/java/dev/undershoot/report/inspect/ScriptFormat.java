package dev.undershoot.report.inspect;

import dev.undershoot.modeling.source.InputException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linear.StateSpace;
import dev.undershoot.runtime.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;

/** The linearisation as a script in another tool's language, in full precision. */
public enum ScriptFormat {
    PYTHON("Python", "# ", "", "import numpy as np\n\n", "control.ss(A, B, C, D)") {
        @Override
        String names(List<String> names) {
            return names.stream().map(Text::quoted).toList().toString();
        }

        @Override
        String vector(List<String> entries) {
            return "np.array(" + entries + ")";
        }

        @Override
        String matrix(List<String> rows) {
            return rows.stream().collect(Collectors.joining("],\n    [", "np.array([\n    [", "],\n], dtype=float)"));
        }

        @Override
        String zeros(int rows, int columns) {
            return "np.zeros((" + rows + ", " + columns + "))";
        }
    },
    MATLAB("MATLAB", "% ", ";", "", "ss(A, B, C, D)") {
        @Override
        String names(List<String> names) {
            return names.stream()
                    .map(name -> "'" + oneLine(name).replace("'", "''") + "'")
                    .collect(Collectors.joining(", ", "{", "}"));
        }

        @Override
        String vector(List<String> entries) {
            return "[" + String.join("; ", entries) + "]";
        }

        @Override
        String matrix(List<String> rows) {
            return rows.stream().collect(Collectors.joining(";\n    ", "[\n    ", "\n]"));
        }

        @Override
        String zeros(int rows, int columns) {
            return "zeros(" + rows + ", " + columns + ")";
        }
    };

    final String language;
    private final String comment;
    private final String end;
    private final String preamble;
    private final String system;

    ScriptFormat(String language, String comment, String end, String preamble, String system) {
        this.language = language;
        this.comment = comment;
        this.end = end;
        this.preamble = preamble;
        this.system = system;
    }

    /**
     * Returns the script.
     *
     * @throws InputException if the model has no equilibrium to linearise about
     */
    public String write(Findings findings) {
        StateSpace linear = findings.stateSpace()
                .orElseThrow(() -> new InputException(
                        findings.model.position(),
                        "the model cannot be linearised. " + findings.whyNoStateSpace(),
                        "Give guesses under 'coordinates' that are near an equilibrium"));
        Signature signature = findings.signature;
        int size = linear.states().size();
        int inputs = signature.inputs().size();
        return comment + Document.SIGNATURE + "\n"
                + comment + oneLine(signature.name()) + " about the equilibrium q0, v0, u0: dz/dt = A z + B (u - u0),"
                + " y - y0 = C z + D (u - u0).\n"
                + comment + "z holds the deviations of the named states. As a system: " + system + "\n"
                + (findings.mechanism.hasFriction() ? comment + Commentary.WITHOUT_FRICTION + "\n" : "")
                + preamble
                + assign("coordinates", names(signature.coordinates()))
                + assign("states", names(linear.states()))
                + assign("inputs", names(signature.inputs()))
                + assign("outputs", names(signature.outputs()))
                + assign("q0", vector(numbers(linear.state().q())))
                + assign("v0", vector(numbers(linear.state().v())))
                + assign("u0", vector(numbers(linear.input())))
                + assign("y0", vector(numbers(outputs(findings, linear))))
                + assign("A", matrix(linear.a(), size))
                + assign("B", matrix(linear.b(), inputs))
                + assign("C", matrix(linear.c(), size))
                + assign("D", zeros(linear.c().length, inputs))
                + assign(
                        "poles",
                        vector(linear.poles().stream()
                                .map(ScriptFormat::complex)
                                .toList()));
    }

    abstract String names(List<String> names);

    abstract String vector(List<String> entries);

    abstract String matrix(List<String> rows);

    abstract String zeros(int rows, int columns);

    private String matrix(double[][] rows, int columns) {
        return rows.length == 0 || columns == 0
                ? zeros(rows.length, columns)
                : matrix(Arrays.stream(rows)
                        .map(row -> String.join(", ", numbers(row)))
                        .toList());
    }

    private String assign(String name, String value) {
        return name + " = " + value + end + "\n";
    }

    private static double[] outputs(Findings findings, StateSpace linear) {
        double[] y = new double[linear.c().length];
        findings.mechanism.outputs(linear.state().q(), linear.state().v(), y);
        return y;
    }

    private static List<String> numbers(double[] values) {
        return Arrays.stream(values).mapToObj(Text::exact).toList();
    }

    /** Both languages read {@code 1+2j}. */
    private static String complex(Complex value) {
        double imaginary = value.getImaginary();
        return Text.exact(value.getReal())
                + (imaginary == 0 ? "" : (imaginary > 0 ? "+" : "") + Text.exact(imaginary) + "j");
    }

    /** A name from a file must not end a comment or a string. */
    private static String oneLine(String name) {
        return name.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }
}
