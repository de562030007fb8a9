package dev.undershoot.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.codegen.c.Precision;
import dev.undershoot.codegen.graph.Op;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.manifold.ConstraintManifold;
import dev.undershoot.runtime.mechanics.Assembly;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The C against the generated Java class, and against its central differences where Java has no such Jacobian. */
class ModelAsCTest {
    private static final Path AWKWARD = Derived.OWN.resolve("awkward.model.yaml");

    @Test
    void aLoopIsAsInJavaAtAChangedParameterThatAnotherFollows() throws IOException {
        Derived arm = Derived.of(Derived.SAMPLES.resolve("loop-arm.model.yaml"));
        assertSame(arm, arm.asC("it"), "L3", 0.6, 1e-12);
    }

    @Test
    void rollingIsAsInJavaWhenJacobiansAreLooped() throws IOException {
        Derived disc = Derived.of(Derived.SAMPLES.resolve("rolling-disc.model.yaml"));
        assertSame(disc, ModelAsC.of("it", Precision.DOUBLE, disc.model(), disc.equations(), 0), "m", 3, 1e-11);
    }

    @Test
    void aModelTooLargeForStraightLineDynamicsIsAsInJava(@TempDir Path folder) throws IOException {
        Derived chain = Derived.of(Files.writeString(folder.resolve("chain.model.yaml"), """
                parameters: {m: 1}
                coordinates: {x0: 0%s}
                lagrangian:
                  kinetic: der(x0)^2%s
                  potential: x0%s
                constraints: [x3 - sin(x9)]
                inputs: {u: x0}
                """.formatted(
                links(32, ", x%d: 0"), links(32, " + m*(der(x%d) + der(x%d)/3)^2"), links(32, " - cos(x%d - x%d)"))));
        CSource source = chain.asC("it");
        assertThat(source.code()).doesNotContain("void forwardDynamics(");
        assertSame(chain, source, "m", 2, 1e-11);
    }

    @Test
    void aTreeThatJavaDifferentiatesByRecursionsIsAsInJava(@TempDir Path folder) throws IOException {
        String link =
                "  b%1$d: {parent: b%2$d, joint: {type: revolute, coordinate: x%1$d, axis: y, at: [1, 0, 0]}, mass: m, inertia: 1}\n";
        Path file = Files.writeString(folder.resolve("rope.model.yaml"), """
                parameters: {m: 1}
                inputs: {u: x0}
                gravity: [0, 0, -9.81]
                bodies:
                  b0: {joint: {type: revolute, coordinate: x0, axis: z}, mass: 1, inertia: 1}
                """ + links(14, link));
        Derived rope = Derived.of(file);
        assertSame(rope, rope.asC("it"), "m", 2, 1e-10);
    }

    @Test
    void everyFunctionAndAwkwardNamesCompileInBothPrecisions() throws IOException {
        Derived awkward = Derived.of(AWKWARD);
        assertSame(awkward, awkward.asC("it"), "α", 0.1, 1e-12);
        CSource single = ModelAsC.of("it", Precision.SINGLE, awkward.model(), awkward.equations());
        assertSame(awkward, single, "α", 0.1, 1e-5);
        for (Op op : Op.values()) {
            String function = Map.of(Op.ATAN2, "angleOf", Op.MIN, "smaller", Op.MAX, "larger")
                    .getOrDefault(op, op.function());
            assertThat(op == Op.PIVOT_INVERSE || single.code().contains(function))
                    .as("the model calls " + op)
                    .isTrue();
        }
        assertThat(single.header()).contains("IT_P_ALPHA 3", "IT_P_ALPHA_ 2", "IT_P_K 5", "IT_P_k 6", "IT_Q_THETA 0");
    }

    @Test
    void aParameterThatWouldDivideByZeroIsRefusedAndChangesNothing() throws IOException {
        Derived awkward = Derived.of(AWKWARD);
        Map<String, double[]> printed = probe(awkward.asC("it"), 0, 1, new double[] {0.3, 0.2, 0, 0, 0, 0, 0});
        assertThat(printed.get("status")).containsExactly(1, 0, 0, 0);
        assertThat(printed.get("parameters"))
                .containsExactly(awkward.mechanism().parameterValues());
    }

    private static String links(int count, String pattern) {
        return IntStream.range(1, count)
                .mapToObj(i -> pattern.formatted(i, i - 1))
                .collect(Collectors.joining());
    }

    private static void assertSame(Derived subject, CSource source, String parameter, double value, double tolerance)
            throws IOException {
        Tools.assertNoWarning(source.files());
        Mechanism model = subject.mechanism().with(Map.of(parameter, value));
        Signature signature = model.signature();
        int n = signature.coordinates().size();
        Random random = new Random(1);
        double[] q = Arrays.stream(new Assembly(model).operatingPoint().q())
                .map(x -> x + 0.05 * random.nextDouble())
                .toArray();
        double[] v = random.doubles(n, -1, 1).toArray();
        double[] a = random.doubles(n, -1, 1).toArray();
        double[] u = random.doubles(signature.inputs().size(), -1, 1).toArray();
        Map<String, double[]> printed = probe(
                source,
                signature.parameters().indexOf(parameter),
                value,
                Vectors.concat(Vectors.concat(q, v), Vectors.concat(a, u)));

        Map<String, double[]> expected = new HashMap<>();
        printed.forEach((name, values) -> expected.put(name, new double[values.length]));
        expected.put("parameters", model.parameterValues());
        model.massMatrix(q, expected.get("M"));
        model.forces(q, v, expected.get("f"));
        model.inputMatrix(q, expected.get("B"));
        model.constraints(q, expected.get("g"), expected.get("G"));
        model.velocityConstraints(q, expected.get("J"), expected.get("j"));
        model.constraintBias(q, v, expected.get("c"));
        model.outputs(q, v, expected.get("y"));
        model.bodyPoses(q, expected.get("poses"));
        model.inverseDynamics(q, v, a, expected.get("force"));
        model.forwardDynamics(q, v, u, expected.get("a"), expected.get("multipliers"));
        model.forwardDynamicsJacobians(q, v, u, expected.get("a by q"), expected.get("a by v"), expected.get("a by u"));
        Map<String, Consumer<double[]>> differenced =
                Map.of("y", y -> model.outputs(q, v, y), "force", force -> model.inverseDynamics(q, v, a, force));
        differenced.forEach((name, function) -> {
            differentiate(function, q, expected.get(name + " by q"));
            differentiate(function, v, expected.get(name + " by v"));
        });
        assertThat(new ConstraintManifold(model, q).project(q, v)).isTrue();
        expected.put("projected", Vectors.concat(q, v));

        expected.forEach((name, values) -> {
            // Differences, and Java's projection, are good to about 1e-7.
            double share = name.matches("(y|force) by .|projected") ? Math.max(tolerance, 1e-6) : tolerance;
            assertThat(printed.get(name))
                    .as(name)
                    .containsExactly(values, within(share * (1 + Vectors.largest(values))));
        });
    }

    private static void differentiate(Consumer<double[]> function, double[] x, double[] jacobian) {
        double step = 1e-6;
        double[] above = new double[jacobian.length / x.length];
        double[] below = above.clone();
        for (int k = 0; k < x.length; k++) {
            double middle = x[k];
            x[k] = middle + step;
            function.accept(above);
            x[k] = middle - step;
            function.accept(below);
            x[k] = middle;
            for (int i = 0; i < above.length; i++) {
                jacobian[i * x.length + k] = (above[i] - below[i]) / (2 * step);
            }
        }
    }

    private static Map<String, double[]> probe(CSource source, int parameter, double value, double[] arguments)
            throws IOException {
        Map<String, String> files = new HashMap<>(source.files());
        files.put("probe.c", Tools.resource("model-probe.c"));
        try (ScratchFolder folder = new ScratchFolder(files)) {
            List<String> command =
                    new ArrayList<>(List.of(Tools.compiler().program(folder).toString(), "" + parameter, "" + value));
            Arrays.stream(arguments).forEach(argument -> command.add("" + argument));
            return folder.run(command)
                    .lines()
                    .map(line -> line.split(":", -1))
                    .collect(Collectors.toMap(line -> line[0], line -> Tools.numbers(line[1])));
        }
    }
}
