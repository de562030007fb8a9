package dev.undershoot.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.cli.console.Console;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class WatchLoopTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private Thread watching;
    private int rounds;

    @TempDir
    Path folder;

    @TempDir
    Path drafts;

    @AfterEach
    void end() throws InterruptedException {
        watching.interrupt();
        watching.join();
    }

    @Test
    void eachSaveGivesNewResultsAndAFaultyOneKeepsTheLast() throws Exception {
        String scenario = "duration: 1\ninitial: {q: {x: 1}}\n";
        watch("run", Invocation.scenario(folder, scenario), "--out", folder.resolve("out"));
        assertThat(lastPosition()).isCloseTo(Math.cos(2), within(1e-7));
        assertThat(folder.resolve("out/report.html.stamp.js")).isNotEmptyFile();

        save("spring.model.yaml", Invocation.SPRING.replace("k: 8", "k: 18"));
        assertThat(lastPosition()).isCloseTo(Math.cos(3), within(1e-7));

        save("spring.model.yaml", Invocation.SPRING.replace("-k*x", "-k*z"));
        save("spring.model.yaml", Invocation.SPRING.replace("-k*x", "-k*z"));
        assertThat(err.toString().lines().filter(line -> line.contains("spring.model.yaml:3:")))
                .hasSize(2);
        assertThat(lastPosition()).isCloseTo(Math.cos(3), within(1e-7));

        save("move.scenario.yaml", "model: other.model.yaml\n" + scenario);
        save("other.model.yaml", Invocation.SPRING.replace("-k*x", "-k*x/4"));
        assertThat(lastPosition()).isCloseTo(Math.cos(1), within(1e-7));
    }

    @Test
    void inspectWritesItsPageAgain() throws Exception {
        Path page = folder.resolve("page.html");
        watch("inspect", Invocation.model(folder, Invocation.SPRING), "--out", page);

        String stamp = Files.readString(folder.resolve("page.html.stamp.js"));
        save("spring.model.yaml", Invocation.SPRING.replace("push", "shove"));
        assertThat(page).content().contains("shove", "page.html.stamp.js");
        assertThat(folder.resolve("page.html.stamp.js")).content().isNotEqualTo(stamp);
    }

    private void watch(Object... arguments) throws InterruptedException {
        String[] words = Stream.concat(Stream.of(arguments), Stream.of("--watch"))
                .map(String::valueOf)
                .toArray(String[]::new);
        watching = new Thread(() -> Undershoot.execute(new Console(out, err, false), words));
        watching.start();
        awaitRound();
    }

    /** Saves as many editors do, by moving a new file into place. */
    private void save(String name, String text) throws IOException, InterruptedException {
        Path draft = Files.writeString(drafts.resolve(name), text);
        Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        awaitRound();
    }

    private void awaitRound() throws InterruptedException {
        rounds++;
        while (err.toString().split("Waiting for a save", -1).length <= rounds) {
            assertThat(watching.isAlive()).as(err.toString()).isTrue();
            Thread.sleep(10);
        }
    }

    private double lastPosition() throws IOException {
        List<String> rows = Files.readAllLines(folder.resolve("out/open.csv"));
        return Double.parseDouble(rows.get(rows.size() - 1).split(",")[1]);
    }
}
