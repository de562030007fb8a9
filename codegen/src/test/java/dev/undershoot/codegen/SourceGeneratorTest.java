package dev.undershoot.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.undershoot.codegen.compile.ClassAssembler;
import dev.undershoot.modeling.equations.DerivedQuantity;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.expression.MathFunction;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.modeling.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceGeneratorTest {
    private static final SourceGenerator GENERATOR = SourceGenerator.inPackage("models");
    private static final Path PENDULUM = Models.own("pendulum.model.yaml");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSourceIsThatOfTheGoldenFile(boolean frozen) throws IOException {
        GeneratedSource source = GENERATOR.withFrozenParameters(frozen).generate(PENDULUM);
        Path golden = Models.own(frozen ? "Pendulum.frozen.golden" : "Pendulum.golden");
        if (Boolean.getBoolean("golden.update")) {
            Files.writeString(golden, source.text());
        }
        assertThat(source.text())
                .as("If the change is meant, run again with -Dgolden.update=true")
                .isEqualTo(Files.readString(golden));
        assertThat(source.className()).isEqualTo("models.Pendulum");
        assertThat(source.path()).isEqualTo(Path.of("models", "Pendulum.java"));
    }

    @Test
    void loadedClassesComputeTheSameBitsAsTheSource() {
        Random random = new Random(1);
        List<String> outputs = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            MathFunction function = MathFunction.values()[i % MathFunction.values().length];
            String call = function.spelling() + "(q0/" + (i + 2) + (function.arity() == 2 ? ", -v0*p0)" : ")");
            outputs.add(String.format(
                    Locale.ROOT,
                    "-(%s - 1e-%d*v0)^%s/(p0 + q0) - 1e%2$d*q0",
                    call,
                    random.nextInt(30),
                    i % 7 == 0 ? "2*q0^0.3" : "2"));
            outputs.add("0");
        }
        Equations equations = new HandmadeEquations("Pendulum", List.of("p"), List.of("x"))
                .set(DerivedQuantity.PARAMETERS, "3")
                .set(DerivedQuantity.MASS, "1")
                .set(DerivedQuantity.FORCES, "0")
                .set(DerivedQuantity.INPUT_MATRIX, "1")
                .set(DerivedQuantity.DYNAMICS_TANGENT, "0")
                .set(DerivedQuantity.OUTPUTS, outputs.toArray(String[]::new))
                .equations();
        Model model = ModelReader.read(PENDULUM);
        GeneratedSource source = GENERATOR.generate(model, equations);
        double[] expected = new double[outputs.size()];
        SourceCompiler.compile(source.className(), source.text())
                .instantiate()
                .outputs(new double[] {0.7}, new double[] {-0.4}, expected);
        double[] actual = random.doubles(outputs.size()).toArray();
        ClassAssembler.assemble("Loaded", equations, "")
                .instantiate()
                .outputs(new double[] {0.7}, new double[] {-0.4}, actual);
        assertThat(source.text()).contains("Outputs.run(");
        assertThat(actual).doesNotContain(Double.NaN).containsExactly(expected);
    }

    @Test
    void theKeyChangesWithAllThatDecidesTheSourceAndWithNothingElse() throws IOException {
        Model model = ModelReader.read(PENDULUM);
        assertThat(GENERATOR.key(edited("name:", "# A comment.\nname:"))).isEqualTo(GENERATOR.key(model));
        assertThat(List.of(
                        GENERATOR.key(model),
                        GENERATOR.withFrozenParameters(true).key(model),
                        SourceGenerator.inPackage("").key(model),
                        GENERATOR.key(edited("name: Pendulum", "name: Swing")),
                        GENERATOR.key(edited("m: 2", "m: 2.0000000001")),
                        GENERATOR.key(edited("I: m*l^2/3", "I: 1/6")),
                        GENERATOR.key(edited("theta: 0.1", "theta: 0.2")),
                        GENERATOR.key(edited("cos(theta)", "sin(theta)"))))
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"my-models", "a..b", "a.", "com.new", "1st", "a;b", "../a", " "})
    void aBadPackageNameIsRefused(String name) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> SourceGenerator.inPackage(name))
                .withMessageContaining("'" + name + "' cannot be the name of a Java package");
    }

    private Model edited(String from, String to) throws IOException {
        String text = Files.readString(PENDULUM);
        assertThat(text).contains(from);
        return ModelReader.read(Files.writeString(folder.resolve("edited.model.yaml"), text.replace(from, to)));
    }
}
