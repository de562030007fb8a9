package dev.undershoot.modeling.reading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.modeling.source.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFaultsTest extends ModelFiles {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            mass: m    | mas: m              | 6:5: unknown key 'mas'. Did you mean 'mass'?
            mass: m    | mass: 2*M           | 6:13: unknown name 'M'. Did you mean 'm'?
            mass: m    | mass: "2 * M"       | 6:16: unknown name 'M'
            mass: m    | mass: 2 *\\n      M | 7:7: unknown name 'M'
            mass: m    | mass:               | 6:5: 'mass' has no value
            mass: m    | mass: 0,5           | 6:12: a number has a decimal comma
            mass: m    | mass: -m            | 6:11: 'mass' is negative: -2
            mass: m    | mass: 1/(m - 2)     | 6:11: division by zero: 'm - 2' is 0
            mass: m    | mass: sqrt(l - m)   | 6:11: root of a negative number: 'l - m' is -1.5
            mass: m    | mass: (-8)^(1/3)    | 6:11: root of a negative number
            mass: m    | mass: 9^9^9         | 6:11: the exponent in '9^(9^9)' is beyond the limit
            mass: m    | mass: exp(1000)     | 6:11: 'exp(1000)' is beyond the range
            mass: m    | mass: m*q           | 6:13: 'mass' cannot depend on the coordinates, but 'q' is a coordinate
            mass: m    | mass: t             | 6:11: a model cannot depend on the time t
            mass: m    | mass: !!python/name:os m | 6:11: the tag
            mass: m    | mass: *m            | 6:11: no anchor 'm'
            mass: m    | mass: m\\n    mass: 3 | 7:5: duplicate key 'mass', first given on line 6
            mass: m    | \\tmass: m          | 6:5: a tab in the indentation
            mass: m    | parent: arm         | 4:3: a cycle among parents: arm -> arm
            mass: m    | parent: World       | 6:13: unknown body 'World'. Did you mean 'world'?
            [l, 0, 0]  | [0,5, 0, 0]         | 7:10: 'com' needs 3 values here, not 4. A decimal comma
            [l, 0, 0]  | [0,05, 0]           | 7:12: a decimal comma splits '0,05'
            mass: m    | mass: 1/(0.4 - 0.1 - 0.3) | 6:11: division by zero
            [l, 0, 0]  | [l, 0]              | 7:10: 'com' needs 3 values here, not 2
            [l, 0, 0]  | [atan2(l, m), 0]    | 7:10: 'com' needs 3 values here, not 2; 7:11: inside [ ]
            [l, 0, 0]  | [atan2(l, m), 0, 0] | 7:11: inside [ ] or { }, the comma after 'atan2(l' ends the value
            [l, 0, 0]  | [l, 0, 0            | 8:12: this is not valid YAML
            l: 0.5     | l: 0,5              | 1:24: a decimal comma splits '0,5'
            l: 0.5     | l: atan2(1, 2)      | 1:23: inside [ ]
            m: 2, l: 0.5 | m: l, l: 2*m      | 1:14: a cycle in 'parameters': m -> l -> m
            m: 2       | m: 2, pi: 3         | 1:20: the name 'pi' is reserved
            m: 2       | m: q                | 1:17: 'q' is a coordinate. A parameter may use only other parameters
            m: 2       | m: 2, q: 1          | 5:41: 'q' is a coordinate here, and a parameter at line 1
            axis: z    | axis: [0, m - 2, 0] | 5:50: 'axis' is the zero vector
            , axis: z  | ``                  | 5:5: 'axis' is missing
            revolute   | revolut             | 5:19: 'type' cannot be 'revolut'. Did you mean 'revolute'?
            revolute   | fixed               | 5:26: the type fixed has no 'coordinate'
            0.1        | [[1, 0.1, 0], [0, 1, 0], [0, 0, 1]] | 8:14: the inertia of 'arm' is not symmetric
            0.1        | [[1, 2, 0], [2, 1, 0], [0, 0, 1]]   | 8:14: the inertia of 'arm' is not positive semi-definite
            gravity: [0, -9.81, 0] | ``      | 3:1: 'gravity' is missing
            {u: q}     | {u: Q}              | 10:13: 'Q' is not a coordinate. Did you mean 'q'?
            {u: q}     | {u: {q: der(q)}}    | 10:17: 'q' cannot depend on velocities
            {u: q}     | {u: }               | 10:10: the input 'u' drives nothing
            {u: q}     | {q: q}              | 10:10: 'q' is an input here, and a coordinate at line 5
            y: arm.tip.y | q: 2*q            | 11:11: 'q' is an output here, and a coordinate
            y: arm.tip.y | u_ff: q           | 11:11: the results have another column named 'u_ff'
            arm.tip.y  | arm.top.y           | 11:14: 'arm' has no point 'top'. Did you mean 'tip'?
            arm.tip.y  | arm.tip             | 11:14: 'arm.tip' is not a world coordinate
            arm.tip.y  | u                   | 11:14: 'y' cannot depend on inputs
            arm.tip.y  | der(der(q))         | 11:14: der applies to positions, not to velocities
            arm.tip.y  | q_dot               | 11:14: unknown name 'q_dot'. Did you mean 'der(q)'?
            arm.tip.y  | q/0                 | 11:14: division by zero
            arm.tip.y  | ((2*q)^999)^999     | 11:14: '((2*q)^999)^999' is too large
            inputs     | format: 2\\ninputs  | 10:9: this version of Undershoot reads format 1, not '2'
            inputs     | ---\\ninputs        | 11:1: a second YAML document
            inputs     | constraints: [der(q)]\\ninputs | 10:15: 'constraints' cannot depend on velocities
            inputs     | task_space: {r: q}\\ninputs    | 10:17: 'r' cannot depend on the coordinates
            inputs     | coordinates: {q: 0, p: 0}\\ninputs | 10:21: 'p' is not a coordinate
            inputs     | lagrangian: {kinetic: 1}\\ninputs  | 10:1: 'bodies' and 'lagrangian' both give the dynamics
            inputs     | loops: [{type: point, from: arm.tip, to: arm}]\\ninputs | 10:42: both ends are on 'arm'
            inputs     | contacts: [{type: rolling, body: arm, radius: 0, axis: y}]\\ninputs | 10:47: 'radius' is zero
            """)
    void oneSlipGivesItsOwnFaultAndNoOther(String right, String wrong, String expected) {
        var faults = faults(PENDULUM.replace(right, wrong.translateEscapes()));

        String[] starts = expected.split("; ");
        assertThat(faults).hasSameSizeAs(starts);
        for (int i = 0; i < starts.length; i++) {
            assertThat(faults.get(i)).startsWith(starts[i]);
        }
    }

    @Test
    void allFaultsComeAtOnceInFileOrder() {
        String text = PENDULUM.replace("m: 2", "m: 2 kg")
                .replace("inertia", "Inertia")
                .replace("[2*l, 0, 0]", "[2*l, 0]")
                .replace("{u: q}", "{u: q, u: q}");

        assertThat(faults(text)).map(fault -> fault.split(":")[0]).containsExactly("1", "8", "9", "10");
    }

    @Test
    void formulasAreCheckedToo() {
        assertThat(faults("""
                coordinates: {x: 0, z: 0}
                gravity: [0, 0, -9.81]
                equations: {mass: [[2, cos(x)], [sin(x), 1]], forces: [0]}
                """))
                .satisfiesExactly(
                        fault -> assertThat(fault).startsWith("2:1: 'gravity' has no effect"),
                        fault -> assertThat(fault).startsWith("3:34: the mass matrix is not symmetric"),
                        fault -> assertThat(fault).startsWith("3:55: 'forces' needs 2 values"));
    }

    @Test
    void theTriangleInequalityOnlyWarns() {
        assertThat(read(PENDULUM.replace("0.1", "[1, 1, 2.1]")).warnings())
                .extracting(Fault::cause)
                .singleElement()
                .asString()
                .contains("triangle inequality");
        assertThat(read(PENDULUM.replace("0.1", "[[0.5, -0.5, 0], [-0.5, 0.5, 0], [0, 0, 1]]"))
                        .warnings())
                .as("a thin rod along a diagonal")
                .isEmpty();
    }

    @Test
    void likelyOversightsGetAWarning() {
        assertThat(read(PENDULUM.replace("mass: m", "").replace("axis: z", "axis: z, rpy: [0, 0, 90]"))
                        .warnings())
                .extracting(Fault::cause)
                .containsExactly("'rpy' has an angle beyond a full turn", "'arm' has a centre of mass but no mass");
    }

    @Test
    void aListThatFitsOnlyThanksToALikelyDecimalCommaGetsAWarning() {
        assertThat(read(PENDULUM.replace("[l, 0, 0]", "[0,5, 0]")).warnings())
                .extracting(Fault::cause)
                .containsExactly("'0,5' is read as two values");
        assertThat(new String[] {"[0,5,0]", "[0,0, 1]", "[0.1,5, 0]", "[0,0.5, 0]"})
                .allMatch(list ->
                        read(PENDULUM.replace("[l, 0, 0]", list)).warnings().isEmpty());
    }

    @Test
    void filesThatAreNoModelsSaySo() {
        assertThat(faults("# nothing\n")).singleElement().asString().contains("the file is empty");
        assertThat(faults("- a\n")).singleElement().asString().contains("does not hold keys");
        assertThat(faults("model: m.yaml\n")).singleElement().asString().contains("this is a scenario");
        assertThat(faults("PK\3\4")).singleElement().asString().contains("not text");
        assertThat(faults(folder)).singleElement().asString().contains("folder");
        assertThat(faults(folder.resolve("m.model.yml")))
                .singleElement()
                .asString()
                .contains("'m.model.yaml'?");
    }
}
