package dev.undershoot.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.codegen.compile.ClassAssembler;
import dev.undershoot.codegen.compile.ClassFiles;
import dev.undershoot.codegen.kernel.Kernels;
import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.runtime.Mechanism;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sets a loaded class against the compiled source, in every method that a mechanism has. */
class AssembledMechanismTest {
    private static final int ROOM = 4000;

    @Test
    void aLinkageBehavesAsItsSource() throws ReflectiveOperationException {
        assertAlike(Models.equations(Models.sample("loop-arm")));
    }

    @Test
    void aLargeTreeWithFrictionAndLimitsBehavesAsItsSource(@TempDir Path folder)
            throws IOException, ReflectiveOperationException {
        StringBuilder yaml = new StringBuilder("parameters: {m: 2, c: m/4}\ngravity: [0, 0, -10]\nbodies:\n");
        for (int i = 0; i < 31; i++) {
            yaml.append("  b%d: {parent: %s, mass: m, com: [0.1, 0.2, 0], inertia: 0.1, joint: {type: revolute,"
                            .formatted(i, i < 10 ? "world" : "b" + (i - 10)))
                    .append(" coordinate: q%d, axis: %s, friction: c,".formatted(i, "xyz".charAt(i % 3)))
                    .append(" range: [-c, m], max_speed: m, max_effort: c}}\n");
        }
        Path file = Files.writeString(folder.resolve("tree.model.yaml"), yaml + "inputs: {u: q3}\noutputs: {y: q3}");
        assertAlike(Derivation.of(ModelReader.read(file)).equations());
    }

    private static void assertAlike(Equations equations) throws ReflectiveOperationException {
        ClassFiles classes = ClassAssembler.assemble("a.Loaded", equations, "0");
        assertThat(Bytecode.largestMethod(classes)).isLessThan(1700);
        Mechanism loaded = classes.instantiate();
        Mechanism compiled =
                Models.compile(equations, false, Kernels.UNROLLING_LIMIT).instantiate();
        Map<String, Double> change = Map.of(compiled.signature().parameters().get(0), 1.25);
        for (UnaryOperator<Mechanism> step : List.<UnaryOperator<Mechanism>>of(
                model -> model,
                model -> model.withFrictionSpeed(0.3).with(change).copy())) {
            for (Method method : Mechanism.class.getDeclaredMethods()) {
                boolean arrays = Arrays.stream(method.getParameterTypes()).allMatch(double[].class::equals);
                if (Modifier.isPublic(method.getModifiers()) && arrays && method.getReturnType() != Mechanism.class) {
                    assertThat(call(method, step.apply(loaded)))
                            .as(method.getName())
                            .isEqualTo(call(method, step.apply(compiled)));
                }
            }
        }
    }

    /** Returns the arguments after the call, and its result. */
    private static String call(Method method, Mechanism model) throws ReflectiveOperationException {
        Random random = new Random(1);
        Object[] arguments = new Object[method.getParameterCount()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = random.doubles(ROOM, 0.1, 0.4).toArray();
        }
        return Arrays.deepToString(new Object[] {arguments, method.invoke(model, arguments)});
    }
}
