package dev.undershoot.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.modeling.model.ParameterValues;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Outcome;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.hardware.Actuator;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.inversion.InversionMethod;
import dev.undershoot.runtime.law.ControlDesign;
import dev.undershoot.runtime.simulation.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a file says reaches the runtime: each run is held against its closed form. */
class ScenarioTest extends ScenarioFiles {
    private static final String HEAD = "model: m.model.yaml\nduration: 2\nsample: 0.5\n";

    private static Mechanism masses;

    @BeforeAll
    static void generate(@TempDir Path place) throws IOException {
        Path model = Files.writeString(place.resolve("m.model.yaml"), MASSES);
        masses = ModelLoader.withUserCache().load(model).mechanism();
    }

    @Test
    void anOpenRunUsesThePlantTheStartAndBothInputs() {
        Outcome outcome = read(HEAD + """
                        plant: {m: 2*m}
                        initial: {q: {x: 1}, v: {z: m}}
                        inputs: {u: 3*t}
                        disturbance: {w: 4}
                        limits: {u: 5}
                        """).experiment(masses).run();

        Trajectory run = outcome.run(Mode.OPEN).trajectory();
        assertThat(run.times()).containsExactly(0, 0.5, 1, 1.5, 2);
        assertThat(run.column("x")[4]).as("1 + t³/8").isCloseTo(2, within(1e-7));
        assertThat(run.column("z")[4]).as("2t + t²/4").isCloseTo(5, within(1e-7));
        assertThat(outcome.rig().limitsPassed(outcome.run(Mode.OPEN))).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            waypoints: [{t: 0, at: [0, 0]}, {t: 2, at: {r: 4, p: 2}}]                | 1   | 2
            space: Task, waypoints: [{t: 0, at: [0, 0]}, {t: 2, at: [6, -2]}]        | 1   | 2
            expressions: {r: m*t^4, p: sin(t*pi/2)^4}                                | 1   | 2
            exosystem: {A: [[0, 1], [0, 0]], C: [[1, 0], [0, 2]], w0: [0, 1]}        | 1   | 2
            table: path.csv                                                          | 0.5 | 1
            """)
    void everyKindOfReferenceGivesItsPath(String reference, double p, double r) {
        write(
                "path.csv",
                "r;t;p\n"
                        + IntStream.rangeClosed(0, 200)
                                .mapToObj(i ->
                                        Math.pow(i / 100.0, 4) + ";" + i / 100.0 + ";" + Math.pow(i / 100.0, 4) / 2)
                                .collect(Collectors.joining("\n"))
                                .replace('.', ','));

        Trajectory run = read(HEAD + "runs: feedforward\nfeedforward: {preactuation: no}\nreference: {" + reference
                        + "}")
                .experiment(masses)
                .run()
                .run(Mode.FEEDFORWARD)
                .trajectory();

        assertThat(run.column("p_ref")[2]).isCloseTo(p, within(1e-6));
        assertThat(run.column("r_ref")[2]).isCloseTo(r, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            law: funnel                                   | false | funnels:
            law: lqr, integral: false                     | false | integral: false
            bandwidth: 7, integral_rate: 0.5              | false | integral_rate: 0.5
            output_weights: {r: 4}                        | false | output_weights: [1, 4]
            input_weights: [2, 3]                         | false | input_weights: [2, 3]
            law: lqr, estimator_bandwidth: 30             | true  | estimator_bandwidth: 30
            law: funnel, estimator_doubt: 0.5             | true  | estimator_doubt: 0.5
            """)
    void aPrintedDesignKeepsWhatWasGivenAndReadsBack(String given, boolean onHardware, String expected) {
        String head = HEAD + "reference: {waypoints: [{t: 0, at: [0, 0]}, {t: 1, at: [1, 2]}]}\n"
                + (onHardware ? "hardware: {sensors: {p: {resolution: 1e-5}, r: {resolution: 1e-5}}}\n" : "");
        ControlDesign first = design(head + "feedback: {period: 0.005, " + given + "}");
        ControlDesign second = design(head + first.yaml());

        assertThat(second.yaml()).isEqualTo(first.yaml()).contains("period: 0.005", expected);
        assertThat(second.law().text()).isEqualTo(first.law().text());
    }

    private ControlDesign design(String scenario) {
        return read(scenario).experiment(masses).prepare().controlDesign().orElseThrow();
    }

    @Test
    void itKnowsTheFilesThatItRead() {
        Path table = write("path.csv", "t,p,r\n0,0,0\n2,1,1\n");

        assertThat(read(HEAD + "reference: {table: path.csv}").files())
                .containsExactly(folder.resolve("s.scenario.yaml"), folder.resolve("m.model.yaml"), table);
    }

    @Test
    void aChangeSeesItsOwnOldValueAndTheOthersNewOnes() {
        String text = HEAD + "parameters: {zero: twice + 1, m: 1.5*m}";

        assertThat(ParameterValues.of(read(text).model()))
                .containsExactly(entry("m", 3.0), entry("twice", 6.0), entry("zero", 7.0));
        assertThat(ParameterValues.of(read(text, Map.of("m", 10.0)).model()))
                .containsExactly(entry("m", 10.0), entry("twice", 20.0), entry("zero", 21.0));
    }

    @Test
    void theJointsOfABareUrdfFileStandForItsInputsAndOutputs() {
        write("r.urdf", """
                <robot><link name="a"/><link name="b"/>
                <joint name="j-1" type="continuous"><parent link="a"/><child link="b"/></joint></robot>""");
        String text =
                "{model: r.urdf, duration: 1, initial: {q: {j_1: 1}}, reference: {expressions: {j-1: t}}, limits: ";

        assertThat(faults(() -> read(text + "{j_1: 1}}"))).isEmpty();
        assertThat(faults(() -> read(text + "{j-1: 1, u_j_1: 2}}")))
                .singleElement()
                .asString()
                .contains("given twice");
    }

    @Test
    void aProgramRunsAScenarioWithTheFeedbackOfAnotherFile() {
        String block = "feedback:\n  period: 1e-3\n  funnels: [{start: 1, end: 0.5, rate: 2}, {width: 9, gain: 7}]\n";
        String head = HEAD + "reference: {waypoints: [{t: 0, at: [0, 0]}, {t: 1, at: [1, 2]}]}\n";
        String pasted = read(head + block).experiment(masses).run().summaryJson();

        read(head);
        Outcome loaded = Scenario.read(folder.resolve("s.scenario.yaml"))
                .experiment()
                .feedback(Scenario.readFeedback(write("feedback.yaml", block)))
                .run();

        assertThat(loaded.summaryJson()).isEqualTo(pasted);
        assertThat(faults(() -> Scenario.readFeedback(write("feedback.yaml", "feedback: {period: -1}"))))
                .containsExactly("1:20: 'period' is -1. Give a positive number");
    }

    @Test
    void aGeneratedClassGetsTheScenariosParameters() {
        Outcome outcome = read(HEAD + "parameters: {m: 8}\ninputs: {u: 4, w: 4}")
                .experiment(masses)
                .run();

        assertThat(outcome.run(Mode.OPEN).trajectory().column("x")[4])
                .as("t²/4")
                .isCloseTo(1, within(1e-7));
        assertThat(outcome.run(Mode.OPEN).trajectory().column("z")[4])
                .as("t²/8")
                .isCloseTo(0.5, within(1e-7));
    }

    @Test
    void aTableOnAClockGivesItsMoveAndANotice() {
        write("path.csv", "t,p,r\n1700000000,0,0\n1700000001,0.5,1\n1700000001.5,1,2\n");
        Outcome outcome = read(HEAD + "runs: feedforward\nreference: {table: path.csv}")
                .experiment(masses)
                .run();

        assertThat(outcome.run(Mode.FEEDFORWARD).trajectory().column("r_ref")[3])
                .isCloseTo(2, within(1e-4));
        assertThat(outcome.notices()).anyMatch(notice -> notice.endsWith("so times count from the first row."));
    }

    @Test
    void theKeyFollowsTheContentOfEveryFileButNotTheLayout() {
        write("path.csv", "t,p,r\n0,0,0\n2,1,1\n");
        String text = HEAD + "reference: {table: path.csv}";
        List<String> keys = new ArrayList<>(List.of(read(text).key()));
        assertThat(read(HEAD + "# Why\nreference:\n  table: 'path.csv'\n").key())
                .isEqualTo(keys.get(0));

        keys.add(read(text.replace("0.5", "0.25")).key());
        write("path.csv", "t,p,r\n0,0,0\n2,1,2\n");
        keys.add(read(text).key());
        write("m.model.yaml", MASSES.replace("m: 2", "m: 3"));
        keys.add(read(text).key());
        assertThat(keys).doesNotHaveDuplicates();
    }

    @Test
    void theHardwareReachesTheRigWithItsSensorsInOrder() {
        Scenario scenario = read(HEAD + """
                reference: {waypoints: [{t: 0, at: [0, 0]}]}
                runs: feedforward
                feedback: {period: 0.01}
                accuracy: {r: 0.5}
                hardware:
                  delay: 0.015
                  seed: 7
                  sensors: {r: {resolution: m/8}, der( x ): {noise: 0.1}, x: }
                  actuators: {w: {limit: 9, lag: 0.1}, u: {lag: 0.2}}
                """);
        Hardware expected = new Hardware()
                .withDelay(0.015)
                .withSeed(7)
                .withSensors(List.of(new Sensor("r", 0.25, 0), new Sensor("der(x)", 0, 0.1), Sensor.exact("x")))
                .withActuator("w", new Actuator(9, 0.1))
                .withActuator("u", new Actuator(Double.POSITIVE_INFINITY, 0.2));
        Rig rig = scenario.experiment(masses).prepare();

        assertThat(rig.hardware()).contains(expected).isEqualTo(scenario.hardware());
        assertThat(scenario.period()).hasValue(0.01);
        assertThat(rig.accuracy()).containsOnly(entry("r", 0.5));
    }

    @Test
    void aPlantModelTakesTheSharedParametersAndItsOwnChanges() {
        Path finer = write("finer.model.yaml", """
                parameters: {m: 1, k: 1}
                coordinates: {x: 0, z: 0, s: 0}
                equations: {mass: [[m, 0, 0], [0, 1, 0], [0, 0, 1]], forces: [0, 0, -k*s]}
                inputs: {w: z, u: x}
                outputs: {p: x, r: z}
                """);
        Scenario scenario = read(HEAD + """
                plant_model: finer.model.yaml
                parameters: {m: 8, zero: 1}
                plant: {k: 4*k}
                initial: {q: {s: 1}}
                inputs: {u: 4}
                uncertain: {k: 10%, twice: 5%}
                """);
        Trajectory run = scenario.experiment(masses).run().run(Mode.OPEN).trajectory();

        assertThat(run.column("x")[4]).as("t²/4").isCloseTo(1, within(1e-7));
        assertThat(run.column("s")[4]).isCloseTo(Math.cos(4), within(1e-6));
        assertThat(scenario.files()).contains(finer);
        assertThat(scenario.uncertainty().parameters()).containsExactly("k", "twice");
    }

    @Test
    void theFastestTimingUsesItsShareOfTheLimit() {
        String text = HEAD + """
                runs: feedforward
                limits: {u: 100}
                reference: {timing: fastest, share: SHARE, waypoints: [{t: 0, at: [0, 0]}, {t: 1, at: [1, 0]}]}
                """;
        Inverse whole = inverse(text.replace("SHARE", "1"));
        Inverse quarter = inverse(text.replace("SHARE", "0.25"));

        // The force on a mass goes with the inverse square of the time.
        assertThat(quarter.timeScale() / whole.timeScale()).isCloseTo(2, within(1e-2));
        assertThat(quarter.duration()).isCloseTo(2 * quarter.timeScale(), within(1e-12));
    }

    @Test
    void aWaypointIsPassedWithoutStoppingAndTheMethodIsTheOneAskedFor() {
        Inverse inverse = inverse(HEAD + """
                runs: feedforward
                feedforward: {method: optimal}
                reference: {waypoints: [{t: 0, at: [0, 0]}, {t: 1, at: [1, 0], stop: false}, {t: 2, at: [2, 0]}]}
                """);

        assertThat(inverse.method()).isEqualTo(InversionMethod.OPTIMAL);
        assertThat(inverse.state(1).q()[0]).isCloseTo(1, within(1e-4));
        assertThat(inverse.state(1).v()[0]).as("above the mean speed").isGreaterThan(1);
    }

    private Inverse inverse(String scenario) {
        return read(scenario).experiment(masses).prepare().inverse().orElseThrow();
    }

    @Test
    void reactionsAddColumns() {
        Outcome outcome = read(HEAD + "reactions: true").experiment(masses).run();

        assertThat(masses.reactionNames()).isNotEmpty();
        assertThat(outcome.run(Mode.OPEN)
                        .trajectory()
                        .column(masses.reactionNames().get(0)))
                .containsOnly(0);
    }
}
