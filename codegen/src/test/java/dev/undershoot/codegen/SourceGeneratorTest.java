package dev.undershoot.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.modeling.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
