package dev.undershoot.cli.command;

import static dev.undershoot.cli.command.Invocation.MOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.cli.project.ProjectTemplate;
import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.law.LawController;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
    @TempDir
    Path folder;

    @Test
    void setChangesTheAnswer() throws IOException {
        run("duration: 1\ninitial: {q: {x: 1}}\n", "--set", "k=2*9").succeeded();
        List<String> rows = Files.readAllLines(folder.resolve("out/open.csv"));
        double last = Double.parseDouble(rows.get(rows.size() - 1).split(",")[1]);
        assertThat(last).isCloseTo(Math.cos(3), within(1e-7));
    }

    @Test
    void thePrintedBlockGivesTheSameRunAgain() throws IOException {
        String scenario = MOVE + "plant: {m: 2.5}\nlimits: {push: 1}\n";
        String summary = run(scenario).succeeded().out();
        assertThat(summary).contains("No internal dynamics", "Limit passed: in the combined run, push reaches");
        String first = Files.readString(folder.resolve("out/combined.csv"));

        String block = summary.substring(summary.indexOf("feedback:\n"), summary.indexOf("\nResults in"));
        assertThat(run(scenario + block).succeeded().out()).doesNotContain("feedback:");
        assertThat(folder.resolve("out/combined.csv")).hasContent(first);
    }

    @Test
    void theStoredLawGivesTheRunsInput() throws IOException {
        String summary = run(MOVE + "plant: {m: 2.5}\nfeedback: {period: 0.01}\n")
                .succeeded()
                .out();
        Mechanism model = ModelLoader.withUserCache()
                .load(folder.resolve("spring.model.yaml"))
                .mechanism();
        LawController controller =
                ControlLaw.load(folder.resolve("out/controller.law"), model).controller();

        double[] u = new double[1];
        List<String> rows = Files.readAllLines(folder.resolve("out/combined.csv"));
        assertThat(rows.get(0)).startsWith("t,x,der(x),push,");
        for (String row : rows.subList(1, rows.size() - 1)) {
            double[] cells =
                    Stream.of(row.split(",")).mapToDouble(Double::parseDouble).toArray();
            controller.step(new double[] {cells[1], cells[2]}, u);
            assertThat(u[0]).isCloseTo(cells[3], within(1e-9));
        }
        assertThat(summary).contains("ms more delay", "The gains assume exact sensors");
    }

    @Test
    void aKeyOfTheOtherLawIsShownAtItsPlace() throws IOException {
        run(MOVE + "feedback:\n  law: funnel\n  bandwidth: 5\n")
                .failed(2, "move.scenario.yaml:8:3: ", "belongs to LQR");
    }

    @Test
    void runsThatFailAlikeSaySoOnceAndStillWriteTheirFiles() throws IOException {
        String funnel = "{start: 0.1, end: 0.01, rate: 1, gain: 1}";
        run(MOVE + "initial: {q: {x: 5}}\nruns: [combined, feedback]\nfeedback: {funnels: [" + funnel + ", " + funnel
                        + "]}\n")
                .failed(3, "The combined and feedback runs failed");
        assertThat(folder.resolve("out/summary.json")).content().contains("started_outside_funnel");
        assertThat(folder.resolve("out/report.html")).isNotEmptyFile();
    }

    @Test
    void aSettingThatTheRuntimeRefusesIsShownAtItsPlace() throws IOException {
        run(MOVE + "feedback:\n  funnels: [{start: 1, end: 0.1, rate: 1, gain: 1}]\n")
                .failed(2, "move.scenario.yaml:7:");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void anUnreachableWaypointStillGetsAReport() throws IOException {
        run(MOVE).succeeded();
        Path scenario = Invocation.scenario(folder, MOVE.replace("[1]", "[2]"));
        Invocation.model(folder, Invocation.SPRING.replace("place: x", "place: sin(x)"));

        Invocation invocation = Invocation.of("run", scenario, "--out", folder.resolve("out"));

        invocation.failed(3, "t = ");
        assertThat(invocation.out()).startsWith("There is no controller");
        assertThat(folder.resolve("out").toFile().list())
                .containsOnly(".undershoot-run", "summary.json", "report.html");
        assertThat(folder.resolve("out/summary.json")).content().contains("\"failure\"");
    }

    @Test
    void theVerdictComesFirstAndAMissedAccuracyIsAFailure() throws IOException {
        // A force of 0.8 N moves the spring of 8 N/m by up to 0.2 m.
        String scenario = MOVE + "runs: feedforward\ndisturbance: {push: 0.8}\naccuracy: ";

        assertThat(run(scenario + "0.21").succeeded().out())
                .startsWith("The feedforward run reached its end: place is off by up to 0.2 (20 % of the move)");
        Invocation missed = run(scenario + "{place: 0.19}");
        missed.failed(3, "0.19");
        assertThat(missed.out()).startsWith("The feedforward run missed its accuracy: place is off by up to 0.2 ");
        assertThat(folder.resolve("out/summary.json")).content().contains("missed_accuracy");
    }

    @Test
    void resultsOfAnEarlierRunDoNotLinger() throws IOException {
        run(MOVE).succeeded();
        run("duration: 1\n").succeeded();
        assertThat(folder.resolve("out").toFile().list())
                .containsOnly(".undershoot-run", "open.csv", "summary.json", "report.html");
    }

    @Test
    void theScenariosTableIsNeverReplaced() throws IOException {
        run(MOVE).succeeded();
        run("duration: 2\nreference: {table: out/combined.csv}\n").failed(2, "combined.csv", "reads this file");
    }

    @Test
    void aFileInThePlaceOfTheFolderIsRefused() throws IOException {
        Files.writeString(folder.resolve("out"), "mine");
        run(MOVE).failed(2, "is not a folder");
    }

    @Test
    void theNewProjectsScenarioRuns() throws IOException {
        ProjectTemplate.write(folder, "test", "0");
        assertThat(Invocation.of("run", folder.resolve(ProjectTemplate.SCENARIO), "--out", folder)
                        .succeeded()
                        .out())
                // Held still, the cart leaves a rod that falls at the rate √(3g/2l).
                .contains("Zeros: -4.28879, 4.28879", "pre-actuation from t = -")
                .doesNotContain("Limit passed");
    }

    private Invocation run(String scenario, String... more) throws IOException {
        List<Object> words =
                new ArrayList<>(List.of("run", Invocation.scenario(folder, scenario), "--out", folder.resolve("out")));
        words.addAll(List.of(more));
        return Invocation.of(words.toArray());
    }
}
