package dev.undershoot.codegen.mechanics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.modeling.model.Force;
import dev.undershoot.runtime.Mechanism;
import java.io.IOException;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Dry friction, rotors and limits, from the file to the generated class. */
class JointPropertiesTest extends Compiled {
    private static final double INF = Double.POSITIVE_INFINITY;

    /** A motor drives a load through a spring. */
    private static final String DRIVE = """
        parameters: {Fc: 0.3, gear: 5, stop: 2}
        gravity: [0, 0, 0]
        bodies:
          motor:
            joint: {type: prismatic, coordinate: a, axis: x, friction: Fc, armature: 0.5, max_effort: 40}
            mass: 1
          load:
            joint: {type: prismatic, coordinate: b, axis: x, range: [-.inf, stop], max_speed: 3}
            mass: 2
        forces:
          - {type: generalized, coordinate: a, value: 10*(b - a)}
          - {type: generalized, coordinate: b, value: 10*(a - b)}
          - {type: friction, coordinate: b, value: 0.2*b}
        inputs: {u: {a: -gear}}
        outputs: {y: b}
        """;

    @Test
    void frictionIsSmoothInEveryKernelAndCanBeTakenOut() throws IOException {
        Mechanism drive = compile(DRIVE);
        double[] q = {0, -1};
        double[] v = {0.001, -0.003};
        assertClose(result(2, out -> drive.frictionLevels(q, v, out)), new double[] {0.3, 0.2}, 1e-15);
        double[] f = {-10 - 0.3 * Math.tanh(0.5), 10 + 0.2 * Math.tanh(1.5)};
        assertClose(forces(drive, q, v), f, 1e-15);
        assertClose(acceleration(drive, q, v, 0), new double[] {f[0] / 1.5, f[1] / 2}, 1e-15);
        assertThat(drive.signature().relativeDegree()).containsExactly(4);
        assertThat(drive.normalFormOmitsFriction()).isFalse();
        assertThat(result(4, out -> drive.normalForm(q, v, out))[2]).isCloseTo(f[1] / 2, within(1e-14));
        double[] atRest = result(
                4,
                out -> drive.forwardDynamicsJacobians(
                        q, new double[2], new double[1], new double[4], out, new double[2]));
        assertClose(atRest, new double[] {-0.3 / 0.002 / 1.5, 0, 0, -0.2 / 0.002 / 2}, 1e-14);

        Mechanism free = drive.withFrictionSpeed(INF).with(Map.of("Fc", 7.0)).copy();
        assertClose(forces(free, q, v), new double[] {-10, 10}, 0);
        assertClose(result(2, out -> free.frictionLevels(q, v, out)), new double[] {7, 0.2}, 1e-15);
        assertThat(drive.frictionSpeed()).isEqualTo(Force.Friction.SMOOTHING_SPEED);
        assertThatThrownBy(() -> drive.withFrictionSpeed(0)).hasMessageContaining("positive");

        assertThat(drive.lowerBounds()).containsExactly(-INF, -INF);
        assertThat(drive.with(Map.of("stop", 4.0)).upperBounds()).containsExactly(INF, 4);
        assertThat(drive.speedLimits()).containsExactly(INF, 3);
        assertThat(drive.effortLimits()).containsExactly(8);
    }

    @Test
    void frictionAcrossASpringLeavesTheRelativeDegreeAlone() throws IOException {
        Mechanism drive = compile("""
        gravity: [0, 0, 0]
        bodies:
          motor: {joint: {type: prismatic, coordinate: a, axis: x}, mass: 1}
          load:
            parent: motor
            joint: {type: prismatic, coordinate: d, axis: x, stiffness: 10, friction: 0.3}
            mass: 2
        inputs: {u: a}
        outputs: {y: a + d}
        """);
        assertThat(drive.signature().relativeDegree()).containsExactly(4);
        assertThat(drive.normalFormOmitsFriction()).isTrue();
        assertClose(
                result(4, out -> drive.normalForm(new double[] {1, 2}, new double[] {3, 4}, out)),
                new double[] {3, 7, -10, -20},
                1e-14);
    }

    @Test
    void rotorsCountInTheRecursionOfALongChain() throws IOException {
        int n = 14;
        StringBuilder yaml = new StringBuilder("gravity: [0, -9.81, 0]\nbodies:\n");
        for (int i = 0; i < n; i++) {
            yaml.append("  b%d: {parent: %s, mass: 1, com: [0.5, 0, 0], joint: {type: revolute, coordinate: q%1$d,"
                            .formatted(i, i == 0 ? "world" : "b" + (i - 1)))
                    .append(" axis: z, at: [1, 0, 0], armature: 0.7}}\n");
        }
        Mechanism chain = compile(yaml.toString());
        double[] q = new Random(1).doubles(n).toArray();
        double[] a = acceleration(chain, q, q);
        assertThat(mass(chain, q)[n * n - 1]).isCloseTo(0.25 + 0.7, within(1e-14));
        assertThat(result(n, out -> chain.inverseDynamics(q, q, a, out))).containsExactly(new double[n], within(1e-9));
    }
}
