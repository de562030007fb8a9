package dev.undershoot.cli.command;

import static dev.undershoot.cli.command.Invocation.SPRING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelCommandsTest {
    @TempDir
    Path folder;

    @Test
    void evalTakesNegativeNumbersAndExpressions() throws IOException {
        JSONObject json = Invocation.of("eval", Invocation.model(folder, SPRING), "--q", "-atan2(1, 1)*4/pi", "--u=-2")
                .succeeded()
                .json();
        assertThat(number(json, "/f/0")).isCloseTo(8, within(1e-14));
        assertThat(number(json, "/acceleration/0")).isCloseTo(3, within(1e-14));
        assertThat(number(json, "/Gamma/0/0")).isCloseTo(0.5, within(1e-14));
        assertThat(json.keySet())
                .contains("coordinates", "M", "g", "G", "J", "j", "B", "y", "mu", "S", "eta", "eta_dot");
    }

    @Test
    void evalGivesAPendulumsTensionAndNoNormalFormWithoutOutputs() throws IOException {
        Path model = Invocation.model(folder, """
                coordinates: {x: 0, y: -1}
                equations: {mass: [[2, 0], [0, 2]], forces: [0, -20]}
                constraints: [(x^2 + y^2 - 1)/2]
                """);
        JSONObject json =
                Invocation.of("eval", model, "--q=0,-1", "--v=3,0").succeeded().json();
        // The weight and m v²/l.
        assertThat(number(json, "/lambda/0")).isCloseTo(-38, within(1e-12));
        assertThat(json.getJSONArray("G").toString()).isEqualTo("[[0,-1]]");
        assertThat(json.getJSONArray("B").toString()).isEqualTo("[[],[]]");
        assertThat(json.has("Gamma")).isFalse();
    }

    @Test
    void evalNeverPrintsNaN() throws IOException {
        Path model = Invocation.model(folder, "coordinates: {x: 1}\nequations: {mass: [[1]], forces: [sqrt(x)]}\n");
        Invocation invocation = Invocation.of("eval", model, "--q=-1");
        invocation.failed(3, "f is not finite at x = -1");
        assertThat(invocation.out()).isEmpty();
    }

    @Test
    void generateReplacesItsOwnFileButNotAHandWrittenOne() throws IOException {
        Path model = Invocation.model(folder, SPRING);
        Path source = folder.resolve("a/b/Spring.java");
        Invocation.of("generate", model, "--out", folder, "--package=a.b").succeeded();
        Invocation.of("generate", model, "--out", folder, "--package=a.b", "--set=k=12.625")
                .succeeded();
        assertThat(source).content().contains("package a.b;", "12.625");

        Files.writeString(source, "class Spring {}");
        Invocation.of("generate", model, "--out", folder, "--package=a.b").failed(2, "did not write it");
        assertThat(source).hasContent("class Spring {}");
    }

    @Test
    void inspectReplacesItsOwnFilesInEveryFormatButNotTheModel() throws IOException {
        Path model = Invocation.model(folder, SPRING);
        for (String name : new String[] {"e.txt", "e.tex", "e.html", "e.json"}) {
            Invocation.of("inspect", model, "--out", folder.resolve(name)).succeeded();
            Invocation.of("inspect", model, "--only=M,f", "--out", folder.resolve(name))
                    .succeeded();
        }
        assertThat(folder.resolve("e.html")).content().containsIgnoringCase("<html");
        assertThat(Invocation.of("inspect", model, "--format=json").json().query("/relative_degree/0"))
                .isEqualTo(2);
        Invocation.of("inspect", model, "--out", model).failed(2, "did not write it");
        assertThat(model).hasContent(SPRING);
    }

    @Test
    void checkIsSilentOnSoundFiles() throws IOException {
        Path scenario = Invocation.scenario(folder, Invocation.MOVE);
        assertThat(Invocation.of("check", scenario, folder.resolve("spring.model.yaml"))
                        .succeeded()
                        .out())
                .isEmpty();
    }

    @Test
    void checkReportsEachFaultOfEachFileOnce() throws IOException {
        Path scenario = Invocation.scenario(folder, "duration: -1\n");
        Path model = Invocation.model(folder, SPRING.replace("-k*x", "-kk*x"));
        Path open = Files.writeString(folder.resolve("open.model.yaml"), """
                coordinates: {x: 0, y: 0}
                equations: {mass: [[1, 0], [0, 1]], forces: [0, 0]}
                constraints: [x^2 + y^2 + 1]
                """);
        Invocation invocation = Invocation.of("check", model, scenario, open, folder.resolve("absent.urdf"));
        assertThat(invocation.status()).isEqualTo(2);
        assertThat(invocation.out()).isEmpty();
        assertThat(invocation.err())
                .hasLineCount(4)
                .contains("spring.model.yaml:3:", "move.scenario.yaml:2:", "open.model.yaml:", "absent.urdf: ");
    }

    private static double number(JSONObject json, String pointer) {
        return ((Number) json.query(pointer)).doubleValue();
    }
}
