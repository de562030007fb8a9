package dev.undershoot.codegen.mechanics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.runtime.Mechanism;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small URDF files as people have them, with values worked out by hand. */
class UrdfCasesTest extends Compiled {
    private static final Path FILES =
            Path.of(System.getProperty("undershoot.root"), "codegen/src/test/resources/files");
    private static final double[] ZERO = {0};

    private Mechanism amended(String urdf, String yaml) throws IOException {
        return compile("urdf: '" + FILES.resolve(urdf) + "'\n" + yaml);
    }

    @Test
    void aQuaternionTurnsTheJoint() {
        assertClose(forces(compile(FILES.resolve("quaternion.urdf")), ZERO, ZERO), new double[] {-9.81}, 1e-15);
    }

    @ParameterizedTest
    @CsvSource({
        "motor-inertia.urdf, 0.21, 1",
        "noise-inertia.urdf, 0.25, 0",
        "override.model.yaml, 0.35, 0",
        "trailing-nul.urdf, 1, 1",
        "mimic-of-fixed.urdf, 0.81, 1"
    })
    void theInertiaIs(String file, double inertia, int warnings) {
        assertClose(mass(compile(FILES.resolve(file)), ZERO), new double[] {inertia}, 1e-15);
        assertThat(ModelReader.read(FILES.resolve(file)).warnings()).hasSize(warnings);
    }

    @Test
    void aRotorCountsWithTheSquareOfItsGear() throws IOException {
        assertClose(mass(amended("motor-inertia.urdf", "from_urdf: [armature]"), ZERO), new double[] {1.21}, 1e-15);
    }

    @Test
    void aFreedBodyFalls() throws IOException {
        Mechanism floating = amended("drone.urdf", "base: floating\ncoordinates: {base_z: 2}");
        assertThat(floating.signature().coordinates())
                .containsExactly("base_x", "base_y", "base_z", "base_rx", "base_ry", "base_rz");
        for (Mechanism drone : List.of(floating, compile(FILES.resolve("drone.model.yaml")))) {
            assertClose(
                    acceleration(drone, new double[] {1, 2, 3, 0.1, 0.2, 0.3}, new double[6]),
                    new double[] {0, 0, -9.81, 0, 0, 0},
                    1e-15);
        }
    }

    @Test
    void anArmStandsOnACart() throws IOException {
        Mechanism model = amended("noise-inertia.urdf", """
        bodies:
          cart: {joint: {type: prismatic, coordinate: x, axis: x}, mass: 3}
          base: {parent: cart, joint: {at: [0, 0, 1]}}
        outputs: {height: a.com.z}
        """);
        double[] q = {0.3, 0};
        double coupling = -0.5 * Math.sin(0.3);
        assertClose(mass(model, q), new double[] {0.25, coupling, coupling, 4}, 1e-15);
        assertClose(result(1, y -> model.outputs(q, q, y)), new double[] {1 + coupling}, 1e-15);
    }

    @Test
    void aLockedJointHoldsItsLinkAtAParameter() throws IOException {
        Mechanism model = amended("noise-inertia.urdf", """
        parameters: {tilt: 60 deg}
        locked: {j: tilt}
        bodies: {base: {joint: {type: revolute, coordinate: turn, axis: z}}}
        """);
        assertClose(mass(model, ZERO), new double[] {0.0625}, 1e-14);
        assertClose(mass(model.with(Map.of("tilt", 0.0)), ZERO), new double[] {0.25}, 1e-15);
    }

    @Test
    void aMasslessLinkIsHeldByAConstraint() throws IOException {
        Mechanism finger = amended("finger.urdf", "constraints: [k]\ninputs: {u: j}\noutputs: {y: j}");
        assertClose(acceleration(finger, new double[2], new double[] {1, 0}, 2), new double[] {2, 0}, 1e-15);
        assertThat(finger.signature().relativeDegree()).containsExactly(2);
    }
}
