package dev.undershoot.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.modeling.source.Fault;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.runtime.SetupException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioFaultsTest extends ScenarioFiles {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            m.model.yaml | m.modl.yaml   | 1:8: there is no file 'm.modl.yaml' relative to this one. Did you mean 'm.model.yaml'?
            duration: 2  | ``            | 1:1: 'duration' is missing
            duration: 2  | duration: -2  | 2:11: 'duration' is -2
            duration: 2  | duration: 2 s | 2:13: an operator is missing
            duration: 2  | duration: 2*t | 2:13: 'duration' cannot depend on t
            duration: 2  | duration: 1e9 | 2:11: a run would have 1E+12 rows
            runs         | tolerance: 1e-20\\nruns | 17:12: The tolerance is
            runs         | run           | 17:1: unknown key 'run'. Did you mean 'runs'?
            open]        | opne]         | 17:18: 'runs' cannot be 'opne'. Did you mean 'open'?
            m: 1.5*m     | M: 3          | 3:9: 'M' is not a parameter of the model. Did you mean 'm'?
            m: 1.5*m     | m: 1/zero     | 3:12: division by zero
            m: 1.5*m     | m: twice      | 3:1: a cycle among parameters: m -> twice -> m
            m: 1.5*m     | twice: -1     | 3:9: with this change, 'mass' is negative: -1 (
            m: 1.5*m     | m: 1,5        | 3:13: a decimal comma splits '1,5'
            {x: 0}       | {X: 0}        | 4:15: 'X' is not a coordinate of the model. Did you mean 'x'?
            {x: 0}       | [0, 0]        | 4:14: 'q' needs keys with values, not a list
            u: sin(t)    | x: sin(t)     | 5:15: 'x' is not an input of the model. Choose from u, w
            sin(t)       | sin(x)        | 5:22: 'x' is not a parameter of the model
            sin(t)       | der(t)        | 5:18: der has no meaning
            {t: 1,       | {t: 0,        | 9:11: the times do not rise: 0 follows 0
            t: 0,        | t: -1,        | 8:11: a waypoint lies before t = 0
            [0, 0]}      | [0,5, 0]}     | 8:18: 'at' needs 2 values here, not 3. A decimal comma
            r: 2, p: 1   | r: 2          | 9:14: 'at' lacks p
            `  waypoints` | `  expressions: {p: 0, r: 0}\\n  waypoints` | 7:3: the reference has 2 paths
            false        | nope          | 10:29: 'preactuation' cannot be 'nope'
            horizon: 1   | horizon: [0, 1] | 10:45: the horizon does not cover the run
            der(z)       | der(y)        | 10:77: 'der(y)' is not a quantity of the inverse
            inverse      | linearised    | 12:11: 'target' cannot be 'linearised'. Did you mean 'linearized'?
            [0, 1]]      | [0]]          | 13:24: 'output_mix' needs 2 values
            , rate: 2    | ``            | 14:13: 'rate' is missing
            end: 0.1     | end: 0        | 14:29: 'end' is 0
            gain: 5      | rate: 5       | 14:61: 'width' and 'rate' both give the boundary
            target: inverse | law: pid   | 12:8: 'law' cannot be 'pid'. Choose from funnel, lqr
            target: inverse | bandwidth: -1 | 12:14: 'bandwidth' is -1
            target: inverse | input_weights: {x: 1} | 12:19: 'x' is not an input
            `  waypoints` | `  share: 80\\n  waypoints` | 7:10: 'share' is 80. Give at most 1
            `  waypoints` | `  timing: fast\\n  waypoints` | 7:11: 'timing' cannot be 'fast'
            preactuation: false | method: best | 10:23: 'method' cannot be 'best'. Choose from exact, optimal
            20%          | 0.2           | 15:16: '0.2' is not a range
            m: 20%       | twice: 120%   | 15:13: with this change, 'mass' is negative
            [-1, 1]      | 5%            | 15:27: 'zero' is 0, so a share of it is no range
            [-1, 1]      | [1, -1]       | 15:27: The range of zero
            """)
    void oneSlipGivesOneFault(String right, String wrong, String expected) {
        assertThat(faults(() -> read(TRACKING.replace(right, wrong.translateEscapes()))))
                .singleElement()
                .asString()
                .startsWith(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            period: 0.01   | ``                | 6:1: 'hardware' needs the period at which the controller runs
            delay: 0.02    | delay: -0.02      | 7:10: 'delay' is -0.02. Give 0 or a positive number
            seed: 7        | seed: 0.5         | 8:9: '0.5' is not a seed
            der(z)         | der(y)            | 9:36: 'der(y)' is not a coordinate, a velocity or an output of the model
            noise: 0.1     | nose: 0.1         | 9:45: unknown key 'nose'. Did you mean 'noise'?
            {noise: 0.1}   | 0.1               | 9:44: 'der(z)' needs keys with values
            limit: 9       | limit: 0          | 10:26: 'limit' is 0
            {u: {          | {x: {             | 10:15: 'x' is not an input
            {p: 0.1}       | {x: 0.1}          | 5:12: 'x' is not an output
            {p: 0.1}       | [0.1, 0.1]        | 5:11: 'accuracy' cannot be a list
            {p: 0.1}       | 0                 | 5:11: 'accuracy' is 0
            el: m.model    | el: m.model.yaml\\nplant_model: n.model | 2:14: there is no file 'n.model.yaml'
            """)
    void oneSlipAboutTheMachineGivesOneFault(String right, String wrong, String expected) {
        String text = """
                model: m.model.yaml
                duration: 2
                reference: {waypoints: [{t: 0, at: [0, 0]}]}
                feedback: {period: 0.01}
                accuracy: {p: 0.1}
                hardware:
                  delay: 0.02
                  seed: 7
                  sensors: {p: {resolution: 1e-3}, der(z): {noise: 0.1}}
                  actuators: {u: {limit: 9, lag: 0.1}}
                """;

        assertThat(faults(() -> read(text.replace(right, wrong.translateEscapes()))))
                .singleElement()
                .asString()
                .startsWith(expected);
    }

    @Test
    void faultsOfTheModelAndTheScenarioComeTogether() {
        write("m.model.yaml", MASSES.replace("mass: m", "mas: m"));

        assertThat(faults(() -> read(TRACKING.replace("{t: 1,", "{t: 0,").replace("1.5*m", "1.5 m"))))
                .map(fault -> fault.split(":")[0])
                .containsExactly("4", "3", "9");
    }

    @Test
    void aSignalTooLongToEvaluateAtEveryStepIsRefused() {
        assertThat(faults(() -> read(TRACKING.replace("sin(t)", "t" + "+t".repeat(Limits.SIGNAL_PARTS)))))
                .singleElement()
                .asString()
                .startsWith("5:18: this signal passes the limit");
    }

    @Test
    void trackingNeedsAReferenceAndAnInput() {
        assertThat(faults(() -> read("{model: m.model.yaml, duration: 1, runs: feedback}")))
                .singleElement()
                .asString()
                .contains("the feedback run needs a reference");
        write("m.model.yaml", MASSES.replace("inputs: {u: x, w: z}", ""));
        assertThat(faults(() -> read("{model: m.model.yaml, duration: 1, reference: {expressions: {p: t, r: t}}}")))
                .singleElement()
                .asString()
                .contains("0 inputs and 2 outputs");
    }

    @Test
    void settingsThatNoRunUsesGetAWarning() {
        assertThat(read(TRACKING.replace("runs: [combined, open]", "inputs: {u: 1}"))
                        .warnings())
                .extracting(Fault::cause)
                .containsExactly("no run uses 'inputs'");
    }

    @Test
    void aModelIsNotTakenForAScenario() {
        var model = write("plain.yaml", MASSES);

        assertThat(Scenario.isScenario(model)).isFalse();
        assertThat(Scenario.isScenario(write("other.yaml", TRACKING))).isTrue();
        assertThat(faults(() -> Scenario.read(model, Map.of())))
                .singleElement()
                .asString()
                .contains("this is a model");
    }

    @ParameterizedTest
    @CsvSource({"feedback.funnels, 14:3", "initial.q.x, 4:15", "feedback.period, 11:1", "sample, 1:1"})
    void aRefusalOfTheRuntimeGetsItsPlace(String setting, String place) {
        assertThat(read(TRACKING).explain(new SetupException(setting, "No"))).hasMessageEndingWith(place + ": No");
    }
}
