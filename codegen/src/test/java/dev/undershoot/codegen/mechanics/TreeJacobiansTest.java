package dev.undershoot.codegen.mechanics;

import dev.undershoot.runtime.Mechanism;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The recursions over a tree give the Jacobians that differences of the forward dynamics give. */
class TreeJacobiansTest extends Compiled {
    private static final int LINKS = 13;

    /** Two limbs, one of them forked, with oblique revolute and prismatic joints, rotors and springs. */
    private static String limbs() {
        Random random = new Random(1);
        Supplier<String> triple = () ->
                random.ints(3, 1, 9).mapToObj(digit -> "0." + digit).toList().toString();
        StringBuilder yaml = new StringBuilder("gravity: [1, -2, -9]\nbodies:\n");
        for (int i = 0; i < LINKS; i++) {
            yaml.append(
                            "  b%d: {parent: %s, mass: 2, com: %s, inertia: [0.2, 0.3, 0.4], joint: {type: %s, coordinate: q%1$d,"
                                    .formatted(
                                            i,
                                            i < 2 ? "world" : "b" + (i == 8 ? 2 : i - 2),
                                            triple.get(),
                                            i % 3 == 1 ? "prismatic" : "revolute"))
                    .append(" axis: %s, at: %s, stiffness: 3, damping: 0.5, armature: 0.1}}\n"
                            .formatted(i % 4 == 0 ? triple.get() : "" + "xyz".charAt(i % 3), triple.get()));
        }
        return yaml + "inputs: {a: q3, b: {q0: 2, q4: cos(q4)}, c: q5}\n";
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "forces: [{type: spring, from: b4, to: b5, stiffness: 9 + a, length: 1}]",
                "velocity_constraints: [der(q1) - sin(q2)*der(q3)]\nconstraints: [b6.com.z - b7.com.z]"
            })
    void forAForest(String extra) throws IOException {
        assertMatchesDifferences(compile(limbs() + extra));
    }

    @Test
    void forAMimicJoint() throws IOException {
        StringBuilder urdf = new StringBuilder("<robot name='r'><link name='l0'/>");
        for (int i = 1; i <= LINKS + 1; i++) {
            urdf.append("""
        <link name='l%d'><inertial><origin xyz='0.1 0.2 0'/><mass value='1'/>
        <inertia ixx='0.2' iyy='0.3' izz='0.4'/></inertial></link>
        <joint name='j%1$d' type='continuous'><parent link='l%d'/><child link='l%1$d'/>
        <origin xyz='0 0.1 0.3' rpy='1.5707963267949 0 0'/><axis xyz='0 0 1'/>%s</joint>
        """.formatted(i, i / 2, i == 4 ? "<mimic joint='j2' multiplier='-2'/>" : ""));
        }
        Files.writeString(folder.resolve("r.urdf"), urdf + "</robot>");
        assertMatchesDifferences(compile(folder.resolve("r.urdf")));
        assertMatchesDifferences(compile(
                "urdf: r.urdf\nbodies: {l2: {joint: {armature: 0.4}}, l4: {joint: {armature: 0.3}}}\ninputs: {u: j2}"));
    }

    /** Joints with this many carriers are solved by the articulated-body recursion, and not by the sparse factors. */
    @Test
    void forADeepTreeWithBranches() throws IOException {
        StringBuilder yaml = new StringBuilder("gravity: [1, -2, -9]\nbodies:\n");
        for (int i = 0; i < 28; i++) {
            String parent = i == 0 || i == 27 ? "world" : "b" + (i == 24 ? 20 : i == 26 ? 12 : i - 1);
            yaml.append("  b%d: {parent: %s, mass: 1, com: [0.1, 0.2, 0], inertia: 0.1, joint: {type: %s,"
                            .formatted(i, parent, i % 5 == 0 ? "prismatic" : "revolute"))
                    .append(" coordinate: q%d, axis: %s, at: [0, 0, 0.3], damping: 0.2, armature: 0.1}}\n"
                            .formatted(i, "xyz".charAt(i % 3)));
        }
        assertMatchesDifferences(compile(yaml + "inputs: {a: q3, b: {q25: 2, q4: cos(q4)}, c: q27}\n"));
    }

    @Test
    void theMassMatrixOfALongChainAgreesWithItsInverseDynamics() throws IOException {
        int n = 26;
        StringBuilder yaml = new StringBuilder("gravity: [0, 0, 0]\nbodies:\n");
        for (int i = 0; i < n; i++) {
            yaml.append("  b%d: {parent: %s, mass: 1, com: [0.1, 0.2, 0], inertia: 0.1, joint: {type: %s,"
                            .formatted(i, i == 0 ? "world" : "b" + (i - 1), i % 5 == 0 ? "prismatic" : "revolute"))
                    .append(" coordinate: q%d, axis: %s, at: [0, 0, 0.3]}}\n".formatted(i, "xyz".charAt(i % 3)));
        }
        Mechanism chain = compile(yaml.toString());
        double[] q = new Random(3).doubles(n).toArray();
        double[] mass = mass(chain, q);
        for (int i = 0; i < n; i++) {
            double[] a = new double[n];
            a[i] = 1;
            assertClose(
                    Arrays.copyOfRange(mass, i * n, (i + 1) * n),
                    result(n, out -> chain.inverseDynamics(q, new double[n], a, out)),
                    1e-12);
        }
    }

    private static void assertMatchesDifferences(Mechanism model) {
        Random random = new Random(2);
        int n = model.signature().coordinates().size();
        double[][] x = {
            random.doubles(n).toArray(),
            random.doubles(n).toArray(),
            random.doubles(model.signature().inputs().size()).toArray()
        };
        double[][] jacobians = Arrays.stream(x)
                .map(each -> random.doubles((long) n * each.length).toArray())
                .toArray(double[][]::new);
        // A first call at another state shows whatever one call leaves to the next.
        model.forwardDynamicsJacobians(x[1], x[0], x[2], jacobians[0], jacobians[1], jacobians[2]);
        model.forwardDynamicsJacobians(x[0], x[1], x[2], jacobians[0], jacobians[1], jacobians[2]);
        double step = 1e-5;
        for (int block = 0; block < 3; block++) {
            int width = x[block].length;
            double[] expected = new double[n * width];
            for (int j = 0; j < width; j++) {
                double value = x[block][j];
                for (double side : new double[] {-1, 1}) {
                    x[block][j] = value + side * step;
                    double[] a = acceleration(model, x[0], x[1], x[2]);
                    for (int i = 0; i < n; i++) {
                        expected[i * width + j] += side * a[i] / (2 * step);
                    }
                }
                x[block][j] = value;
            }
            assertClose(jacobians[block], expected, 1e-7);
        }
    }
}
