package dev.undershoot.modeling.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Printer;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Input;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.source.Fault;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrdfTest extends ModelFiles {
    static final String ARM = """
            <robot name="arm">
              <link name="base"/>
              <link name="upper-arm">
                <inertial>
                  <origin xyz="0.1 0 0" rpy="0 0 1.5708"/><mass value="2"/>
                  <inertia ixx="1" ixy="0.1" ixz="0.2" iyy="2" iyz="0.3" izz="2.5"/>
                </inertial>
                <visual><geometry><mesh filename="package://$(find arm)/missing.stl"/></geometry></visual>
              </link>
              <joint name="finger" type="prismatic">
                <parent link="upper-arm"/><child link="tip"/><axis xyz="0 3 4"/>
                <mimic joint="arm/shoulder" multiplier="-2" offset="0.5"/>
              </joint>
              <joint name="arm/shoulder" type="continuous">
                <parent link="base"/><child link="upper-arm"/><dynamics damping="0.7" friction="0"/>
              </joint>
              <joint name="mount" type="fixed"><parent link="tip"/><child link="tool"/><axis xyz="0 0 0"/></joint>
              <link name="tip"/><link name="tool"/>
              <transmission name="drive"><joint name="arm/shoulder"/></transmission>
              <vendor:extra><link name="ghost"/></vendor:extra>
            </robot>
            """;

    private Model readUrdf(String text) {
        return ModelReader.read(write("r.urdf", text));
    }

    @Test
    void readsARobotAsShipped() {
        Model model = readUrdf(ARM);

        assertThat(names(model.coordinates())).containsExactly("arm/shoulder");
        assertThat(model.inputs()).extracting(Input::name).containsExactly("u_arm_shoulder");
        assertThat(names(model.outputs())).containsExactly("y_arm_shoulder");
        assertThat(numbers(((Formulation.Tree) model.dynamics()).gravity())).containsExactly(0.0, 0.0, -9.81);
        assertThat(joints(model))
                .containsExactly(
                        "FIXED 0 [0, 0, 1]",
                        "REVOLUTE arm_shoulder [1, 0, 0]",
                        "PRISMATIC -arm_shoulder*2 + 0.5 [0, 3, 4]",
                        "FIXED 0 [0, 0, 1]");
        Body arm = bodies(model).get(1);
        assertThat(numbers(arm.inertiaRpy())).containsExactly(0.0, 0.0, 1.5708);
        assertThat(numbers(arm.inertia().get(2))).containsExactly(0.2, 0.3, 2.5);
        assertThat(Printer.print(arm.joint().damping())).isEqualTo("0.7");
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void aMimicJointMayFollowAnother() {
        Model model = readUrdf(ARM.replace("fixed", "revolute")
                .replace("<axis xyz=\"0 0 0\"/>", "<mimic joint=\"finger\" multiplier=\"3\" offset=\"1\"/>"));

        assertThat(Evaluator.evaluate(bodies(model).get(3).joint().displacement(), name -> 2))
                .isEqualTo(-9.5);
    }

    @Test
    void floatingAndPlanarJointsGetNamedCoordinates() {
        String mount = ARM.replace("0 0 0", "0 0 1");

        assertThat(names(readUrdf(mount.replace("fixed", "floating")).coordinates()))
                .endsWith("mount_x", "mount_y", "mount_z", "mount_rx", "mount_ry", "mount_rz");
        assertThat(joints(readUrdf(mount.replace("fixed", "planar"))))
                .endsWith(
                        "PRISMATIC mount_u [1, 0, 0]", "PRISMATIC mount_v [0, 1, 0]", "REVOLUTE mount_angle [0, 0, 1]");
    }

    @Test
    void columnsOfTheResultsStayDistinct() {
        Model model = readUrdf(ARM.replace("arm/shoulder", "t")
                .replace("\"mount\" type=\"fixed\"", "\"u_t_\" type=\"revolute\"")
                .replace("0 0 0", "0 0 1"));

        assertThat(names(model.coordinates())).containsExactly("t_", "u_t_");
        assertThat(model.inputs()).extracting(Input::name).containsExactly("u_t__", "u_u_t_");
    }

    @Test
    void whatIsNotModelledGetsOneNotice() {
        Model model = readUrdf(ARM.replace("friction=\"0\"", "friction=\"0.1\"")
                .replace("<child", "<limit effort=\"1\"/><child")
                .replace("</robot>", "<loop_joint/></robot>"));

        assertThat(model.warnings())
                .extracting(Fault::cause)
                .containsExactly("not modelled: joint limits, joint friction, <loop_joint>");
    }

    @Test
    void aMisspeltElementIsNotIgnoredInSilence() {
        assertThat(readUrdf(ARM.replace("<dynamics", "<dynamic")).warnings())
                .extracting(Fault::remedy)
                .containsExactly("Did you mean 'dynamics'?");
    }

    @Test
    void harmlessLaxityIsAccepted() {
        String axis = "<axis xyz=\"0 3 4\"/>";
        Model diagonal = readUrdf(ARM.replaceAll(" i(xy|xz|yz)=\"[^\"]*\"", "").replace(axis, axis + axis));

        assertThat(numbers(bodies(diagonal).get(1).inertia().get(2))).containsExactly(0.0, 0.0, 2.5);
        assertThat(readUrdf(ARM.replaceFirst("<inertia .*", "")).warnings())
                .extracting(Fault::remedy)
                .containsExactly("The link counts as a point mass");
        assertThat(faults(write("r.urdf", ARM.replace(axis, axis + "<axis/>"))))
                .singleElement()
                .asString()
                .contains("a second <axis>");
    }

    @Test
    void aDeclaredEncodingAndLaxCommentsAreAccepted() {
        String text = "\n<?xml version=\"1.0\" encoding=\"ISO-8859-2\"?>\n<!-- a -- b -->"
                + ARM.replace("arm/shoulder", "łokieć");

        Model model = ModelReader.read(write("r.urdf", text.getBytes(Charset.forName("ISO-8859-2"))));

        assertThat(names(model.coordinates())).containsExactly("łokieć");
    }

    @Test
    void aDashInAFilesNameStaysAsTyped() {
        assumeTrue("UTF-8".equals(System.getProperty("sun.jnu.encoding")));
        write("my – arm.urdf", ARM);

        assertThat(read("urdf: \"my – arm.urdf\"").coordinates()).hasSize(1);
    }

    @Test
    void aModelFileAddsToTheRobot() {
        write("my arm.urdf", ARM);
        Model model = read("""
                urdf: .\\my arm.urdf
                parameters: {k: 5}
                bodies:
                  upper-arm: {joint: {stiffness: k}, points: {elbow: [1, 0, 0]}}
                  load: {parent: tool, joint: {type: fixed}, mass: 1}
                inputs: {torque: arm/shoulder}
                outputs: {reach: upper_arm.elbow.x + arm_shoulder}
                """);

        Body arm = bodies(model).get(1);
        assertThat(Printer.print(arm.joint().stiffness()) + " "
                        + Printer.print(arm.joint().damping()))
                .isEqualTo("k 0.7");
        assertThat(bodies(model).get(4).parent()).isEqualTo("tool");
        assertThat(names(model.inputs().get(0).entries())).containsExactly("arm/shoulder");
        assertThat(Evaluator.evaluate(model.outputs().get(0).value(), name -> name.equals("arm/shoulder") ? 1 : 10))
                .isEqualTo(11);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            value="2"     | value="-2"      | 5:60: the mass of 'upper-arm' is negative
            value="2"     | value="2,5"     | 5:60: 'value' needs 1 number, not '2,5'
            value="2"     | value="${m}"    | 5:60: this is a xacro file that has not been expanded. Run: xacro
            vendor:extra  | xacro:macro     | 20:3: this is a xacro file
            0.1 0 0       | 0.1 0           | 5:20: 'xyz' needs 3 numbers
            ixy="0.1"     | ixy="9"         | 6:7: the inertia of 'upper-arm' is not positive semi-definite
            ixy="0.1"     | ``              | 6:7: <inertia> has no 'ixy'
            0 3 4         | 0 0.0 -0        | 11:61: the axis of 'finger' is the zero vector
            continuous    | continous       | 14:36: unknown joint type 'continous'. Did you mean 'continuous'?
            link="base"   | link="bass"     | 15:19: unknown link 'bass'. Did you mean 'base'?
            link="tool"   | link="tip"      | 17:3: the link 'tip' is already the child of 'finger'
            joint="arm/shoulder" | joint="mount" | 12:19: there is no joint 'mount' with one coordinate
            joint="arm/shoulder" | joint="finger" | 10:3: a cycle among mimic joints
            <link name="tip"/> | <link name="tip"/><link name="tip"/> | 18:21: a second link is named 'tip'
            </robot>      | <link name="loose"/></robot> | 21:1: no joint connects 'loose' with 'base'
            </inertial>   | ``              | 9:5: this is not well-formed XML
            """)
    void oneSlipGivesOneFault(String right, String wrong, String expected) {
        assertThat(faults(write("r.urdf", ARM.replace(right, wrong))))
                .singleElement()
                .asString()
                .startsWith(expected);
    }

    @Test
    void externalEntitiesAreNotRead() {
        Path other = write("other.xml", "<link name=\"secret\"/>");
        String text = "<!DOCTYPE robot [<!ENTITY more SYSTEM \"" + other.toUri() + "\">]>"
                + ARM.replace("</robot>", "&more;</robot>");

        assertThat(faults(write("r.urdf", text))).singleElement().asString().contains("entity 'more' is not read");
    }

    @ParameterizedTest
    @CsvSource({"acrobot, 2", "cartpole, 2", "iiwa14_no_collision, 7", "panda, 8", "ur5_robot, 6"})
    void publicRobotsNeedAtMostOneNotice(String name, int coordinates) {
        Path file = ROOT.resolve("../shared/urdf/" + name + ".urdf");
        assumeTrue(Files.exists(file));

        Model model = ModelReader.read(file);

        assertThat(model.coordinates()).hasSize(coordinates);
        assertThat(model.warnings()).hasSizeLessThan(2);
    }
}
