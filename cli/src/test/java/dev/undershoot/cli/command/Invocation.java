package dev.undershoot.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.cli.console.Console;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.json.JSONObject;

/** One use of the command line, and what came of it. */
record Invocation(int status, String out, String err) {
    /** A driven mass on a spring: m ẍ = −k x + push. */
    static final String SPRING = """
            parameters: {m: 2, k: 8}
            coordinates: {x: 0}
            equations: {mass: [[m]], forces: [-k*x]}
            inputs: {push: x}
            outputs: {place: x}
            """;

    static final String MOVE = """
            duration: 2
            sample: 0.01
            reference:
              waypoints: [{t: 0, at: [0]}, {t: 1, at: [1]}]
            """;

    static Invocation of(Object... arguments) {
        return on(false, arguments);
    }

    static Invocation on(boolean terminal, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
        int status = Undershoot.execute(new Console(out, err, terminal), words);
        return new Invocation(status, out.toString(), err.toString());
    }

    static Path model(Path folder, String text) throws IOException {
        return Files.writeString(folder.resolve("spring.model.yaml"), text);
    }

    /** Writes the spring and a scenario for it, whose own text starts on line 2. */
    static Path scenario(Path folder, String text) throws IOException {
        model(folder, SPRING);
        return Files.writeString(folder.resolve("move.scenario.yaml"), "model: spring.model.yaml\n" + text);
    }

    Invocation succeeded() {
        assertThat(status).as(err).isZero();
        assertThat(err).isEmpty();
        return this;
    }

    /** Requires the status, and a message of one line with these words. */
    void failed(int expected, String... words) {
        assertThat(status).as(err).isEqualTo(expected);
        assertThat(err).hasLineCount(1).contains(words);
    }

    JSONObject json() {
        return new JSONObject(out);
    }
}
