package dev.undershoot.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlagsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rnu SCENARIO                  | Did you mean 'run'?
            run                           | SCENARIO
            run SCENARIO --ouy=x          | Did you mean '--out'?
            run SCENARIO more             | One argument too many
            run MODEL                     | this is a model
            run SCENARIO --set kk=1       | Did you mean 'k'?
            eval SCENARIO                 | this is a scenario
            eval MODEL --q=1,2            | --q: 2 values given, but the model has 1
            eval MODEL --v=NaN            | --v: 'NaN' is not a number
            eval MODEL --u=1/0            | division by zero
            eval MODEL --u=1e999          | --u:
            eval MODEL --set k            | one name and one value
            eval MODEL --set k=           | --set k=:
            eval MODEL --set k=1,5        | --set k=1,5:
            eval MODEL --set k=1 --set k=2| set twice
            inspect MODEL --format pdf    | --format
            inspect MODEL --only nothing  | nothing
            generate MODEL                | --out
            generate MODEL --out=. --package=a-b | 'a-b'
            sweep SCENARIO --samples many | --samples
            new MODEL                     | exists already
            """)
    void aWrongCommandLineGetsOneMessage(String line, String message) throws IOException {
        Path scenario = Invocation.scenario(folder, Invocation.MOVE);
        Invocation invocation = Invocation.of(Stream.of(line.split(" "))
                .map(word -> word.equals("SCENARIO")
                        ? scenario
                        : word.equals("MODEL") ? folder.resolve("spring.model.yaml") : word)
                .toArray());
        invocation.failed(2, message);
        assertThat(invocation.out()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "inspect", "eval", "generate", "check", "sweep", "tune", "new"})
    void helpHasAnExampleAndEveryFlagIsInTheDocs(String command) throws IOException {
        String help = Invocation.of(command, "--help").succeeded().out();
        assertThat(help).contains("  undershoot " + command + " ");
        assertThat(Files.readString(Path.of(System.getProperty("undershoot.root"), "docs", "commands.md")))
                .contains(Pattern.compile("--[a-z-]+")
                        .matcher(help)
                        .results()
                        .map(MatchResult::group)
                        .toList());
    }

    @Test
    void noCommandShowsThemAll() {
        Invocation invocation = Invocation.of();
        assertThat(invocation.status()).isEqualTo(2);
        assertThat(invocation.err())
                .isEqualToIgnoringNewLines(Invocation.of("--help").succeeded().out())
                .contains("sweep");
        assertThat(Invocation.of("--version").succeeded().out()).matches("undershoot \\d[\\w.-]+\\R");
    }
}
