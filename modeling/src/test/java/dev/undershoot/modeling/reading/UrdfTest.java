package dev.undershoot.modeling.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Printer;
import dev.undershoot.modeling.model.Body;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Input;
import dev.undershoot.modeling.model.Joint;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.source.Fault;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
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

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"range: [0, 1]", "max_speed: 1", "max_effort: 1"})
    void aMimicJointTakesNoLimits(String limit) {
        write("r.urdf", ARM);
        assertThat(faults("urdf: r.urdf\nbodies: {tip: {joint: {" + limit + "}}}"))
                .singleElement()
                .asString()
                .startsWith("2:24: the joint 'finger' mimics another");
    }

    @Test
    void anAmendedFrameInDegreesIsNoticed() {
        write("r.urdf", ARM);
        assertThat(ModelReader.read(write("m.model.yaml", "urdf: r.urdf\nbodies: {tip: {joint: {rpy: [90, 0, 0]}}}"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("'rpy' has an angle beyond a full turn");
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
                .containsExactly("not modelled: joint friction, <loop_joint>");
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
            joint="arm/shoulder" | joint="mound" | 12:19: there is no joint 'mound' with one coordinate
            rpy="0 0 1.5708" | quat_xyzw="0 0 0 0" | 5:40: the quaternion is zero
            1.5708"       | 1" quat_xyzw="0 0 .707 .707" | 5:52: 'rpy' and 'quat_xyzw' give different rotations
            </robot>      | </robot><link name="late"/> | 21:9: links or joints stand after the end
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        <robot name="arm"> | <robot name="arm" version="2.0">       | URDF version '2.0' is unknown
        rpy="0 0 1.5708"   | quaternion="0 0 0 1"                   | 'quaternion' of <origin> is unknown
        1.5708"            | 1.5708" quat_xyzw="0 0 .7071 .7071"    | both give the rotation
        friction="0"       | armature="0.1"                         | not modelled: rotor inertias
        friction="0"       | spring="3"                             | not modelled: <dynamics spring>
        continuous">       | revolute"><limit lower="1" upper="-1"/> | the lower limit is above
        joint="arm/shoulder" | joint="mount"                        | which is fixed
        <link name="base"/> | <link name="base"><inertial><mass value="-1"/></inertial></link> | is negative
        """)
    void oneOddityGivesOneWarning(String usual, String odd, String expected) {
        assertThat(readUrdf(ARM.replace(usual, odd)).warnings())
                .singleElement()
                .asString()
                .contains(expected);
    }

    @ParameterizedTest
    @CsvSource({"0.3, -0.8, 2.5", "0, 1.5707963267948966, 0", "-3, 0.1, -3"})
    void aQuaternionGivesTheAnglesThatItWasMadeOf(double roll, double pitch, double yaw) {
        double[] c = {Math.cos(roll / 2), Math.cos(pitch / 2), Math.cos(yaw / 2)};
        double[] s = {Math.sin(roll / 2), Math.sin(pitch / 2), Math.sin(yaw / 2)};
        String quaternion = (s[0] * c[1] * c[2] - c[0] * s[1] * s[2]) + " " + (c[0] * s[1] * c[2] + s[0] * c[1] * s[2])
                + " " + (c[0] * c[1] * s[2] - s[0] * s[1] * c[2]) + " " + (c[0] * c[1] * c[2] + s[0] * s[1] * s[2]);
        List<Double> rpy = numbers(bodies(readUrdf(ARM.replace("rpy=\"0 0 1.5708", "quat_xyzw=\"" + quaternion)))
                .get(1)
                .inertiaRpy());
        assertThat(new double[] {rpy.get(0), rpy.get(1), rpy.get(2)})
                .containsExactly(new double[] {roll, pitch, yaw}, within(1e-14));
    }

    @Test
    void limitsCountUnlessTheyAreZero() {
        String limited =
                ARM.replace("<dynamics", "<limit lower=\"-1\" upper=\"2\" effort=\"0\" velocity=\"3\"/><dynamics");
        assertThat(properties(readUrdf(limited))).isEqualTo("{DAMPING=0.7, MAX_SPEED=3}");
        assertThat(properties(readUrdf(limited.replace("continuous", "revolute").replace("effort=\"0", "effort=\"87"))))
                .isEqualTo("{DAMPING=0.7, LOWER_BOUND=-1, UPPER_BOUND=2, MAX_SPEED=3, MAX_EFFORT=87}");
    }

    @Test
    void aModelFileTakesFrictionAndDrakesRotor() {
        write("r.urdf", ARM.replace("friction=\"0", "friction=\"0.2").replace("</transmission>", """
        <actuator><mechanicalReduction>1</mechanicalReduction>
        <drake:gear_ratio value="10"/><drake:rotor_inertia value="0.5"/></actuator></transmission>"""));
        Model model = read("{urdf: r.urdf, from_urdf: [friction, armature]}");
        assertThat(properties(model)).isEqualTo("{DAMPING=0.7, FRICTION=0.2, ARMATURE=10^2/2}");
        assertThat(model.warnings()).isEmpty();
    }

    private static String properties(Model model) {
        Map<Joint.Property, String> printed = new EnumMap<>(Joint.Property.class);
        bodies(model).get(1).joint().properties().forEach((key, value) -> printed.put(key, Printer.print(value)));
        return printed.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        value="2"   | value="nan"   | bodies: {upper-arm: {mass: 2}}
        0.1 0 0     | 0.1 0         | bodies: {upper_arm: {com: [0, 0, 0]}}
        0 3 4       | 0 0 0         | bodies: {tip: {joint: {axis: z}}}
        0.7         | 0,7           | bodies: {upper-arm: {joint: {damping: 1}}}
        link="base" | link="bass"   | bodies: {upper-arm: {parent: base}}
        continuous  | hinge         | bodies: {upper-arm: {joint: {type: revolute, coordinate: a, axis: z}}}
        joint="arm/shoulder" | joint="none" | locked: {finger: 0}
        """)
    void aRepairedValueIsNotHeldAgainstTheFile(String right, String wrong, String repair) {
        assertThat(faults(write("r.urdf", ARM.replace(right, wrong)))).isNotEmpty();
        assertThat(read("urdf: r.urdf\n" + repair).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        locked: {fingre: 0}         | Did you mean 'finger'?
        locked: {mount: 0}          | is fixed already
        locked: {arm_shoulder: 1}   | add base: floating
        from_urdf: [mass]           | friction, armature
        base: flying                | floating
        """)
    void aWrongChangeIsRefused(String change, String expected) {
        write("r.urdf", ARM);
        assertThat(faults("urdf: r.urdf\n" + change)).singleElement().asString().contains(expected);
    }

    @Test
    void aRootNamedWorldFloatsToo() {
        write("r.urdf", ARM.replace("<link name=\"base\"/>", "").replace("base", "world"));
        assertThat(names(read("{urdf: r.urdf, base: floating, coordinates: {arm/shoulder: 1}}")
                        .coordinates()))
                .hasSize(7)
                .startsWith("base_x");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        r.urdf  | <?xml version="1.0"?><!-- <robot> --><sdf version="1.7"/> | this is SDF
        r.world | <sdf version="1.7"/>                                      | this is SDF
        r.xml   | <mujoco model="m"/>                                       | this is MJCF
        r.usd   | '#usda 1.0'                                               | this is USD
        r.usdc  | PXR-USDC                                                  | this is USD
        r.txt   | <robot name="r"/>                                         | this is URDF
        """)
    void otherFormatsAreKnownByTheirContent(String name, String content, String expected) {
        assertThat(faults(write(name, content))).singleElement().asString().contains(expected);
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
