package dev.undershoot.modeling.derivation;

import static dev.undershoot.modeling.equations.DerivedQuantity.BODY_POSES;
import static dev.undershoot.modeling.equations.DerivedQuantity.FORCES;
import static dev.undershoot.modeling.equations.DerivedQuantity.FORWARD_DYNAMICS;
import static dev.undershoot.modeling.equations.DerivedQuantity.MASS;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.modeling.equations.Symbol.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each kind of joint against its textbook equations. */
class JointsTest extends Derivations {
    @Test
    void revoluteJointWithSpringAndDamper() {
        Numbers pendulum = derive("""
                gravity: [0, -9.81, 0]
                bodies:
                  arm:
                    joint: {type: revolute, coordinate: q, axis: -z, stiffness: 3, rest: 0.2, damping: 0.4}
                    mass: 2
                    com: [0.5, 0, 0]
                    inertia: 0.1
                """).q(0.7).v(1.5);
        assertClose(pendulum.get(MASS), 0.6);
        assertClose(pendulum.get(FORCES), 9.81 * cos(0.7) - 3 * 0.5 - 0.4 * 1.5);
        assertClose(pendulum.get(BODY_POSES), cos(0.7), sin(0.7), 0, -sin(0.7), cos(0.7), 0, 0, 0, 1, 0, 0, 0);
    }

    @Test
    void revoluteJointAboutAnObliqueAxisThatAParameterTilts() {
        Numbers rotor = derive("""
                parameters: {a: 1}
                gravity: [0, 0, 0]
                bodies:
                  rotor: {joint: {type: revolute, coordinate: q, axis: [a, -2, -2]}, inertia: [1, 2, 2.5]}
                """).q(0.4);
        assertClose(rotor.get(MASS), (1 + 4 * 2 + 4 * 2.5) / 9);
        assertClose(rotor.set(Role.PARAMETER, -4).get(MASS), (16 + 4 * 2 + 4 * 2.5) / 24);
    }

    @Test
    void prismaticJointOnATurningArmWithAFixedLoad() {
        Numbers polar = derive("""
                gravity: [0, -10, 0]
                bodies:
                  arm: {joint: {type: revolute, coordinate: phi, axis: z}, inertia: 0.3}
                  slider: {parent: arm, joint: {type: prismatic, coordinate: r, axis: [2, 0, 0]}}
                  load: {parent: slider, joint: {type: fixed, at: [0.5, 0, 0], rpy: [90 deg, 0, 0]}, mass: 2, inertia: [0.1, 0.2, 0.25]}
                """).q(0.6, 1).v(3, -2);
        assertClose(polar.get(MASS), 0.3 + 0.2 + 2 * 1.5 * 1.5, 0, 0, 2);
        assertClose(polar.get(FORCES), 2 * 2 * 1.5 * 3 * 2 - 20 * 1.5 * cos(0.6), 2 * 1.5 * 9 - 20 * sin(0.6));
    }

    @Test
    void universalJointGivesTheSphericalPendulum() {
        Numbers bob = derive("""
                gravity: [0, 0, -10]
                bodies:
                  bob: {joint: {type: universal, coordinates: [a, b]}, mass: 2, com: [0, 0, -1]}
                """).q(0.3, 0.5).v(2, 3);
        assertClose(bob.get(MASS), 2 * cos(0.5) * cos(0.5), 0, 0, 2);
        assertClose(
                bob.get(FORCES),
                2 * sin(1.0) * 2 * 3 - 20 * sin(0.3) * cos(0.5),
                -sin(1.0) * 4 - 20 * cos(0.3) * sin(0.5));
    }

    @Test
    void sphericalJointGivesTheTopEvenFromItsSingularPose() {
        Numbers top = derive("""
                gravity: [0, 0, 0]
                bodies:
                  top: {joint: {type: spherical, coordinates: [a, b, c], axes: [z, x, z]}, inertia: [2, 2, 3]}
                """).q(0.1, 0.8, -0.4);
        double coupling = 3 * cos(0.8);
        assertClose(top.get(MASS), 2 + cos(0.8) * cos(0.8), 0, coupling, 0, 2, 0, coupling, 0, 3);
    }

    @Test
    void planarJoint() {
        Numbers puck = derive("""
                gravity: [0, 0, -10]
                bodies:
                  puck: {joint: {type: planar, coordinates: [x, y, a]}, mass: 2, com: [0.5, 0, 0], inertia: 1}
                """).q(1, 2, 0.4).v(0, 0, 3);
        assertClose(puck.get(MASS), 2, 0, -sin(0.4), 0, 2, cos(0.4), -sin(0.4), cos(0.4), 1.5);
        assertClose(puck.get(FORCES), 9 * cos(0.4), 9 * sin(0.4), 0);
    }

    @Test
    void freeJointFallsAndObeysEulersEquations() {
        Numbers brick = derive("""
                gravity: [0, 0, -10]
                bodies:
                  brick: {joint: {type: free, coordinates: [x, y, z, a, b, c]}, mass: 2, inertia: [2, 3, 4]}
                """).v(1, 1, 1, 1, 2, 3);
        // At the zero pose the body rates are (ȧ, ḃ, ċ), and their derivatives (ä + ḃċ, b̈ − ȧċ, c̈ + ȧḃ).
        assertClose(brick.get(FORWARD_DYNAMICS), 0, 0, -10, -6.0 / 2 - 6, 6.0 / 3 + 3, -2.0 / 4 - 2);
    }

    @Test
    void yawedInertialFrameTurnsTheTensor() throws IOException {
        writeUrdf("""
                <link name="a"><inertial><origin rpy="0 0 1.5707963267948966"/><mass value="1"/>
                  <inertia ixx="1" iyy="2" izz="2.5" ixy="0" ixz="0" iyz="0"/></inertial></link>
                <joint name="j" type="continuous"><parent link="base"/><child link="a"/></joint>
                """);
        assertClose(derive("urdf: r.urdf").q(0.3).get(MASS), 2);
    }

    @Test
    void aRoundedRightAngleIsUsedAsWritten() {
        Numbers slide = derive("""
                gravity: [-1, 0, 0]
                bodies:
                  block: {joint: {type: prismatic, coordinate: s, axis: x, rpy: [0, 0, 1.5708]}, mass: 1}
                """);
        assertThat(slide.get(FORCES)[0]).isCloseTo(-cos(1.5708), within(1e-18));
    }

    @Test
    void mimicJointAddsToItsLeader() throws IOException {
        writeUrdf("""
                <link name="a"/>
                <link name="b"><inertial><origin xyz="1 0 0"/><mass value="1"/>
                  <inertia ixx="0" iyy="0" izz="0" ixy="0" ixz="0" iyz="0"/></inertial></link>
                <joint name="j" type="continuous"><parent link="base"/><child link="a"/><axis xyz="0 0 1"/></joint>
                <joint name="k" type="continuous"><parent link="a"/><child link="b"/><axis xyz="0 0 1"/>
                  <origin xyz="1 0 0"/><mimic joint="j" multiplier="2" offset="0.1"/><dynamics damping="0.5"/></joint>
                """);
        Numbers finger = derive("urdf: r.urdf").q(0.3).v(2);
        assertClose(finger.get(MASS), 10 + 6 * cos(0.7));
        assertClose(finger.get(FORCES), 6 * sin(0.7) * 4 - 0.5 * 4 * 2);
    }

    @Test
    void aBodyMayUseTheEndOfALongChainOfLets() {
        String lets = IntStream.range(1, 5000)
                .mapToObj(i -> "  k" + i + ": k" + (i - 1) + " + 1\n")
                .collect(Collectors.joining());
        Numbers block = derive("parameters: {k0: 1}\nlet:\n" + lets + """
                gravity: [0, 0, 0]
                bodies:
                  block: {joint: {type: prismatic, coordinate: s, axis: x}, mass: k4999}
                """);
        assertClose(block.get(MASS), 5000);
    }

    private void writeUrdf(String body) throws IOException {
        Files.writeString(folder.resolve("r.urdf"), "<robot name=\"r\"><link name=\"base\"/>" + body + "</robot>");
    }
}
