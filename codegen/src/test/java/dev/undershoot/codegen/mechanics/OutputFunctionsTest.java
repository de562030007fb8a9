package dev.undershoot.codegen.mechanics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Orientations, and min and max. */
class OutputFunctionsTest extends Compiled {
    private static double[] outputs(Mechanism model, double... q) {
        return result(model.signature().outputs().size(), y -> model.outputs(q, new double[q.length], y));
    }

    @Test
    void eulerAnglesComeBackOverManyTurns() throws IOException {
        Mechanism model = compile("""
        gravity: [0, 0, 0]
        bodies:
          top: {joint: {type: spherical, coordinates: [a, b, c], axes: [z, y, x]}, inertia: 1}
        let: {heading: top.yaw}
        outputs: {yaw: heading, pitch: top.pitch, roll: top.roll, rise: top.x_axis.z}
        """);
        assertClose(outputs(model, 20, 0.4, -11), new double[] {20, 0.4, -11, -Math.sin(0.4)}, 1e-14);
    }

    @Test
    void aFreeBodysYawIsContinuousWhileItTilts() throws IOException {
        Mechanism model = compile("""
        gravity: [0, 0, 0]
        bodies:
          drone: {joint: {type: free, coordinates: [x, y, z, a, b, c]}, mass: 1, inertia: 1}
        outputs: {yaw: drone.yaw, ahead: drone.x_axis.x, left: drone.x_axis.y}
        """);
        double last = 0;
        for (double turn = 0; turn < 20; turn += 0.05) {
            double[] y = outputs(model, 0, 0, 0, 0.6 * Math.sin(turn), 0.5 * Math.sin(2 * turn), turn);
            assertThat(y[0]).isCloseTo(last, within(0.2));
            assertThat(Math.IEEEremainder(y[0] - Math.atan2(y[2], y[1]), 2 * Math.PI))
                    .isCloseTo(0, within(1e-13));
            last = y[0];
        }
    }

    @Test
    void anArmsPitchGoesOnPastARightAngle() throws IOException {
        Mechanism model = compile("""
        gravity: [0, 0, 0]
        coordinates: {a: 4, b: 0, c: 0}
        bodies:
          turret: {joint: {type: revolute, coordinate: a, axis: z}, inertia: 1}
          boom: {parent: turret, joint: {type: revolute, coordinate: b, axis: y}, inertia: 1}
          tool:
            parent: boom
            joint: {type: revolute, coordinate: c, axis: -y, rpy: [0, 0.25, 0]}
            inertia: 1
            points: {z_axis: [0, 0, 0]}
        outputs: {yaw: tool.yaw, pitch: tool.pitch, roll: tool.roll, point: tool.z_axis.z}
        """);
        assertClose(outputs(model, 9, 5, -3), new double[] {9 - 2 * Math.PI, 8.25, 0, 0}, 1e-14);
    }

    @Test
    void aStopPushesFromOneSideOnly() throws IOException {
        Mechanism model = compile("""
        parameters: {max: 2, k: 10}
        coordinates: [x]
        lagrangian:
          kinetic: der(x)^2/2
          potential: k*max(x - max, 0)^2/2 + k*min(0, x)^2
        """);
        for (double[] row : new double[][] {{3, -10, -10}, {1, 0, 0}, {-1, 20, -20}}) {
            double[] q = {row[0]};
            assertThat(forces(model, q, q)[0]).isCloseTo(row[1], within(1e-14));
            assertThat(result(
                            1,
                            out -> model.forwardDynamicsJacobians(
                                    q, q, new double[0], out, new double[1], new double[0]))[0])
                    .isCloseTo(row[2], within(1e-14));
        }
    }
}
