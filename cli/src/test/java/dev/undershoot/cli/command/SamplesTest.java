package dev.undershoot.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SamplesTest {
    private static final Path MODELS = Path.of(System.getProperty("undershoot.root", ".."), "samples/src/main/models");

    @TempDir
    Path folder;

    static Stream<String> scenarios() {
        return Stream.of(MODELS.toFile().list())
                .filter(name -> name.endsWith(".scenario.yaml"))
                .sorted();
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void runsWithoutAWarningAndAPrintedDesignGivesTheSameRun(String name) throws IOException {
        String summary = run(MODELS.resolve(name), "first");
        assertThat(folder.resolve("first/report.html")).isNotEmptyFile();

        int block = summary.indexOf("\nfeedback:\n");
        if (block >= 0) {
            String pasted = Files.readString(MODELS.resolve(name))
                            .replaceAll("(?m)^feedback:.*\\R(^ .*\\R)*", "")
                            .replaceFirst(
                                    "(?m)^model: ", "$0" + Matcher.quoteReplacement(MODELS.toAbsolutePath() + "/"))
                    + summary.substring(block, summary.indexOf("\nResults in"));
            run(Files.writeString(folder.resolve(name), pasted), "second");
            assertThat(folder.resolve("second/combined.csv"))
                    .hasSameBinaryContentAs(folder.resolve("first/combined.csv"));
        }
    }

    private String run(Path scenario, String out) {
        return Invocation.of("run", scenario, "--out", folder.resolve(out))
                .succeeded()
                .out();
    }
}
