package dev.undershoot.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Names;
import dev.undershoot.modeling.expression.Parser;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.mechanics.Assembly;
import dev.undershoot.runtime.mechanics.Dynamics;
import dev.undershoot.runtime.mechanics.State;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is printed must parse, and give the generated code's numbers. */
class ReadBackTest {
    private final Map<String, Double> values = new HashMap<>();
    private final Map<String, double[]> expected = new LinkedHashMap<>();

    @ParameterizedTest
    @ValueSource(strings = {"loop-arm", "wheeled-robot", "restless", "hostile.urdf", "iiwa14_no_collision.urdf"})
    void json(String name) {
        DerivedModel subject = DerivedModel.of(name);
        compute(subject.mechanism());
        Map<String, Object> json = subject.json();
        ((Map<?, ?>) json.get("terms")).forEach((term, text) -> values.put((String) term, evaluate((String) text)));

        expected.forEach((key, numbers) -> {
            String part = key.equals("eta_dot_decoupled") && json.get(key) == null ? "eta_dot" : key;
            agree(key, flat(json.get(part)).mapToDouble(this::evaluate).toArray(), numbers);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"loop-arm", "wheeled-robot", "restless", "hostile.urdf", "iiwa14_no_collision.urdf"})
    void text(String name) {
        DerivedModel subject = DerivedModel.of(name);
        compute(subject.mechanism());
        int n = subject.mechanism().signature().coordinates().size();
        for (String key : List.of("M", "f", "g", "G", "J", "B", "h", "Gamma", "S")) {
            String text = subject.render(Inspection.Format.TEXT, key);
            matches("(?m)^  (w\\d+) = (.*)$", text).forEach(term -> values.put(term.group(1), evaluate(term.group(2))));
            double[] numbers = expected.get(key);
            int columns =
                    "MGJ".contains(key) ? n : key.equals("B") ? numbers.length / n : (int) Math.sqrt(numbers.length);
            agree(key, read(text, key, numbers.length, columns), numbers);
        }
    }

    /** Reads a matrix in brackets, or a list of its entries. */
    private double[] read(String text, String key, int size, int columns) {
        List<MatchResult> whole = matches("(?s)\n  " + key + " = (\\[\\[.*?]])", text);
        if (!whole.isEmpty()) {
            Object rows = DerivedModel.parse("rows: " + whole.get(0).group(1)).get("rows");
            return flat(rows).mapToDouble(this::evaluate).toArray();
        }
        double[] entries = new double[size];
        for (MatchResult entry : matches("(?m)^  " + key + "\\[(\\d+)(?:,(\\d+))?] = (.*)$", text)) {
            int i = Integer.parseInt(entry.group(1)) - 1;
            int j = entry.group(2) == null ? -1 : Integer.parseInt(entry.group(2)) - 1;
            entries[j < 0 ? i : i * columns + j] = evaluate(entry.group(3));
            if (text.contains("symmetric")) {
                entries[j * columns + i] = entries[i * columns + j];
            }
        }
        return entries;
    }

    private void compute(Mechanism model) {
        Signature signature = model.signature();
        int n = signature.coordinates().size();
        int m = signature.inputs().size();
        Random random = new Random(1);
        double[] guess = Arrays.stream(model.startingGuess())
                .map(x -> x + 0.2 * random.nextDouble())
                .toArray();
        State state =
                new Assembly(model).assemble(new State(guess, random.doubles(n).toArray()), Map.of(), Map.of());
        double[] q = state.q();
        double[] v = state.v();
        int p = signature.velocityConstraints().size();
        int l = signature.constraints().size();
        model.massMatrix(q, slot("M", n * n));
        model.forces(q, v, slot("f", n));
        model.constraints(q, slot("g", l), slot("G", l * n));
        model.velocityConstraints(q, slot("J", p * n), slot("j", p));
        model.inputMatrix(q, slot("B", n * m));
        model.outputs(q, v, slot("h", m));
        NormalForm form = new NormalForm(model);
        double[] xi = Arrays.copyOfRange(form.phi(state), p + 2 * l, p + 2 * l + 2 * m);
        expected.put("lie", xi);
        expected.put("b", drift(model, state));
        expected.put("Gamma", flat(form.gamma(state)));
        expected.put("S", flat(form.schurComplement(state)));
        expected.put("phi2", flat(form.phi2(state)));
        expected.put("eta_dot", form.etaDot(state));
        expected.put("eta_dot_decoupled", form.etaDot(state));

        name(signature.parameters(), "%s", model.parameterValues());
        name(signature.coordinates(), "%s", q);
        name(signature.coordinates(), "der(%s)", v);
        name(signature.outputs(), "%s", expected.get("h"));
        name(
                signature.outputs(),
                "der(%s)",
                IntStream.range(0, m).mapToDouble(i -> xi[2 * i + 1]).toArray());
        double[] eta = form.eta(state);
        IntStream.range(0, eta.length).forEach(i -> values.put("eta" + (i + 1), eta[i]));
    }

    /** Returns ÿ without input, by a central difference of ẏ of the fourth order. All these have relative degree 2. */
    private static double[] drift(Mechanism model, State state) {
        Signature signature = model.signature();
        int m = signature.outputs().size();
        int first = signature.multiplierCount() + signature.constraints().size();
        double[] a = Dynamics.at(model, state, new double[m]).acceleration();
        double step = 1e-4;
        double[] drift = new double[m];
        Map.of(-2, 1.0, -1, -8.0, 1, 8.0, 2, -1.0).forEach((k, weight) -> {
            double[] x = state.x();
            Arrays.setAll(x, i -> x[i] + k * step * (i < a.length ? state.v()[i] : a[i - a.length]));
            double[] phi = new NormalForm(model).phi(State.of(x));
            Arrays.setAll(drift, i -> drift[i] + weight * phi[first + 2 * i + 1] / (12 * step));
        });
        return drift;
    }

    private double[] slot(String key, int size) {
        expected.put(key, new double[size]);
        return expected.get(key);
    }

    private void name(List<String> names, String form, double[] numbers) {
        IntStream.range(0, names.size())
                .forEach(i -> values.put(form.formatted(Names.spelling(names.get(i))), numbers[i]));
    }

    private double evaluate(String text) {
        return Evaluator.evaluate(Parser.parse(text), name -> values.getOrDefault(name, Double.NaN));
    }

    private static void agree(String key, double[] actual, double[] wanted) {
        double size = Arrays.stream(wanted).map(Math::abs).max().orElse(0);
        assertThat(actual).as(key).containsExactly(wanted, within(1e-9 * (1 + size)));
    }

    private static List<MatchResult> matches(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().toList();
    }

    private static double[] flat(double[][] rows) {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    private static Stream<String> flat(Object nested) {
        return nested instanceof List<?> list
                ? list.stream().flatMap(ReadBackTest::flat)
                : Stream.ofNullable(nested).map(String::valueOf);
    }
}
