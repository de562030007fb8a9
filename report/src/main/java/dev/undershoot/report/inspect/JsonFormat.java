package dev.undershoot.report.inspect;

import dev.undershoot.modeling.equations.ClosedForms.Part;
import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Printer;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linear.StateSpace;
import dev.undershoot.runtime.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** An inspection for a program. What does not apply to the model is null. */
public final class JsonFormat {
    private static final int FORMAT = 1;

    private final Findings findings;
    private final Signature signature;
    private final Json json = new Json();
    private final List<Expr> written = new ArrayList<>();

    private JsonFormat(Findings findings) {
        this.findings = findings;
        signature = findings.signature;
    }

    public static String write(Findings findings, Set<Topic> topics) {
        JsonFormat format = new JsonFormat(findings);
        format.essentials();
        for (Topic topic : topics.isEmpty() ? List.of(Topic.values()) : List.copyOf(topics)) {
            format.topic(topic);
        }
        if (!format.written.isEmpty()) {
            Json terms = new Json();
            for (Named term : new NeededTerms(findings.forms().terms(), format.written).needed) {
                terms.put(term.name(), Printer.print(term.value()));
            }
            format.json.put("terms", terms);
        }
        return format.json.text() + "\n";
    }

    private void essentials() {
        json.put("format", FORMAT)
                .put("generator", Document.SIGNATURE)
                .put("model", signature.name())
                .put("coordinates", signature.coordinates())
                .put("inputs", signature.inputs())
                .put("outputs", signature.outputs())
                .put("relative_degree", signature.trackable() ? signature.relativeDegree() : null)
                .put("zeros", atRest(rest -> pairs(rest.internal.zeros())))
                .put("minimum_phase", atRest(rest -> rest.internal.minimumPhase()))
                .put("verdict", findings.verdict());
    }

    private void topic(Topic topic) {
        switch (topic) {
            case VERDICT, ZEROS -> {}
            case STRUCTURE ->
                json.put("task_space", signature.taskSpace())
                        .put("constraints", signature.constraints())
                        .put("velocity_constraints", signature.velocityConstraints())
                        .put("redundant_constraints", signature.redundantConstraints())
                        .put("internal_coordinates", signature.internalCoordinates());
            case PARAMETERS -> json.put(topic.key, parameters());
            case JOINTS -> json.put(topic.key, new JointTable(findings.model).json());
            case LINEARIZATION ->
                json.put(
                        topic.key,
                        findings.stateSpace().map(JsonFormat::linearization).orElse(null));
            case LIE_DERIVATIVES ->
                json.put(
                        topic.key,
                        signature.trackable()
                                ? findings.lieDerivatives().stream()
                                        .map(this::texts)
                                        .toList()
                                : null);
            case INTERNAL_DYNAMICS ->
                json.put("eta", findings.forms().internalNames())
                        .put(topic.key, array(findings.part(topic), true))
                        .put("eta_dot_decoupled", array(findings.part(Part.DECOUPLED_DYNAMICS), true));
            case EQUILIBRIUM -> json.put(topic.key, atRest(JsonFormat::equilibrium));
            case LINEAR_DYNAMICS -> json.put(topic.key, atRest(rest -> rest.internal.q()));
            case LINEAR_DRIVE ->
                json.put(
                        topic.key,
                        atRest(rest -> IntStream.rangeClosed(1, signature.highestDegree())
                                .mapToObj(i -> rest.internal.p(i))
                                .toList()));
            case OPERATIONS -> json.put(topic.key, operations());
            default -> json.put(topic.key, array(findings.part(topic), Findings.VECTORS.contains(topic)));
        }
    }

    private Json parameters() {
        Json parameters = new Json();
        double[] values = findings.mechanism.parameterValues();
        for (int i = 0; i < values.length; i++) {
            parameters.put(signature.parameters().get(i), values[i]);
        }
        return parameters;
    }

    private Json operations() {
        Json operations = new Json();
        findings.costs()
                .forEach((topic, cost) -> operations.put(
                        topic.key,
                        new Json()
                                .put("terms", cost.terms())
                                .put("additions", cost.additions())
                                .put("multiplications", cost.multiplications())
                                .put("functions", cost.functions())));
        return operations;
    }

    private static Json equilibrium(NormalFormAtRest rest) {
        return new Json()
                .put("q", rest.state.q())
                .put("v", rest.state.v())
                .put("u", rest.input)
                .put("Gamma", rest.gamma)
                .put("S", rest.schur);
    }

    private static Json linearization(StateSpace linear) {
        return new Json()
                .put("states", linear.states())
                .put("q", linear.state().q())
                .put("v", linear.state().v())
                .put("u", linear.input())
                .put("A", linear.a())
                .put("B", linear.b())
                .put("C", linear.c())
                .put("D", linear.d())
                .put("poles", pairs(linear.poles()));
    }

    private static List<List<Double>> pairs(List<Complex> numbers) {
        return numbers.stream()
                .map(number -> List.of(number.getReal(), number.getImaginary()))
                .toList();
    }

    private @Nullable Object atRest(Function<NormalFormAtRest, Object> value) {
        return findings.rest().map(value).orElse(null);
    }

    private @Nullable Object array(Optional<Matrix> part, boolean vector) {
        if (part.isEmpty()) {
            return null;
        }
        List<String> entries = texts(part.get().entries());
        int columns = part.get().columns();
        return Json.lines(
                vector
                        ? entries
                        : IntStream.range(0, part.get().rows())
                                .mapToObj(i -> entries.subList(i * columns, (i + 1) * columns))
                                .toList());
    }

    private List<String> texts(List<Expr> entries) {
        written.addAll(entries);
        return entries.stream().map(Printer::print).toList();
    }
}
