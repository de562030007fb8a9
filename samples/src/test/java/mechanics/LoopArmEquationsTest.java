package mechanics;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.mechanics.State;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import models.LoopArm;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

/** The derived equations against those of Berger et al. (2021), Section 6, at seeded random states. */
class LoopArmEquationsTest {
    private static final double M1 = 3.4;
    private static final double L1 = 0.5;
    private static final double I1 = 0.071;
    private static final double M2 = 6.8;
    private static final double L2 = 1;
    private static final double I2 = 0.567;
    private static final double M3 = 3.4;
    private static final double L3 = 0.5;
    private static final double X3 = L3 / 2;
    /** The paper's internal dynamics assume a uniform third link. */
    private static final double I3 = M3 * L3 * L3 / 12;

    private static final double KAPPA = M3 * X3 * X3 + I3;
    private static final double DELTA = 2 * L3 / (L2 + 2 * L3);

    private final Mechanism arm = new LoopArm().with(Map.of("I3", I3));
    private double[] q;
    private double[] v;
    private double alpha;
    private double beta;
    private double gamma;

    @BeforeEach
    void drawState(RepetitionInfo repetition) {
        SplittableRandom random = new SplittableRandom(repetition.getCurrentRepetition());
        alpha = random.nextDouble(0.2, 1.3);
        beta = random.nextDouble(0.2, 1.3);
        gamma = random.nextDouble(-0.6, 0.6);
        q = new double[] {random.nextDouble(), random.nextDouble(), alpha, beta, gamma};
        v = random.doubles(5, -3, 3).toArray();
    }

    @RepeatedTest(5)
    void massAndForces() {
        double[] mass = new double[25];
        double[] f = new double[5];
        arm.massMatrix(q, mass);
        arm.forces(q, v, f);
        assertClose(mass, flat(mass()));
        assertClose(
                f,
                L1 * v[2] * v[2] * M1 * sin(alpha) / 2,
                M3 * (X3 * (v[3] + v[4]) * (v[3] + v[4]) * cos(beta + gamma) + L2 * v[3] * v[3] * cos(beta) / 2),
                0,
                L2 * X3 * v[4] * M3 * sin(gamma) * (2 * v[3] + v[4]) / 2,
                -L2 * X3 * M3 * sin(gamma) * v[3] * v[3] / 2 - 0.25 * v[4] - 50 * gamma);
    }

    @RepeatedTest(5)
    void constraints() {
        double[] g = new double[2];
        double[] jacobian = new double[10];
        arm.constraints(q, g, jacobian);
        assertClose(g, L1 * cos(alpha) - q[1] - 0.8 + L2 * cos(beta) / 2, q[0] + L1 * sin(alpha) - L2 * sin(beta) / 2);
        assertClose(jacobian, flat(withConstraints().getSubMatrix(0, 1, 0, 4)));
    }

    @RepeatedTest(5)
    void internalDynamics() {
        double[] phi = new double[10];
        double[] etaDot = new double[2];
        arm.normalForm(q, v, phi);
        arm.internalDynamics(q, v, etaDot);
        assertClose(
                Arrays.copyOfRange(phi, 4, 10),
                q[1],
                v[1],
                beta + DELTA * gamma,
                v[3] + DELTA * v[4],
                gamma,
                mass().operate(v)[4]);

        double angle = phi[6] + (1 - DELTA) * phi[8];
        double carried = phi[9] + M3 * L3 / 2 * sin(angle) * phi[5];
        double factor = 2 * (L2 + 2 * L3) / (KAPPA * L2 * (2 - 3 * cos(phi[8])));
        double betaRate = factor * (KAPPA * phi[7] - DELTA * carried);
        double gammaRate = factor * (carried - (KAPPA + M3 * L2 * L3 / 4 * cos(phi[8])) * phi[7]);
        double lever = M3 * L3 / 2 * cos(angle) * phi[5] + M3 * L2 * L3 / 4 * sin(phi[8]) * betaRate;
        assertClose(etaDot, gammaRate, -lever * (betaRate + gammaRate) - 0.25 * gammaRate - 50 * phi[8]);
    }

    /** φ₂ = V⁺(I − M⁻¹[Gᵀ B] Γ⁻¹[G; H]), where V spans the kernel of [G; H] and is scaled so that φ₂V = 1. */
    @RepeatedTest(5)
    void phi2IsThePapersUpToScale() {
        RealMatrix outputs = withConstraints(new double[] {0, 1, 0, 0, 0}, new double[] {0, 0, 0, 1, DELTA});
        RealMatrix inputs = withConstraints(new double[] {1, 0, 0, 0, 0}, new double[] {0, 1, 0, 0, 0});
        RealMatrix response = MatrixUtils.inverse(mass()).multiply(inputs.transpose());
        RealMatrix projector = MatrixUtils.createRealIdentityMatrix(5)
                .subtract(response.multiply(MatrixUtils.inverse(outputs.multiply(response)))
                        .multiply(outputs));
        RealMatrix kernel = new SingularValueDecomposition(outputs.transpose().multiply(outputs))
                .getV()
                .getColumnMatrix(4);
        RealMatrix phi2 = MatrixUtils.createRealMatrix(new NormalForm(arm).phi2(new State(q, v)));
        double scale = phi2.multiply(kernel).getEntry(0, 0);
        assertClose(flat(phi2), flat(kernel.transpose().multiply(projector).scalarMultiply(scale)));
    }

    private RealMatrix mass() {
        double crank = L1 * M1 * cos(alpha) / 2;
        double tip = -X3 * M3 * sin(beta + gamma);
        double link = tip - L2 * M3 * sin(beta) / 2;
        double coupling = KAPPA + L2 * M3 * cos(gamma) * X3 / 2;
        return MatrixUtils.createRealMatrix(new double[][] {
            {M1, 0, crank, 0, 0},
            {0, M2 + M3, 0, link, tip},
            {crank, 0, M1 * L1 * L1 / 4 + I1, 0, 0},
            {0, link, 0, M3 * L2 * L2 / 4 + M3 * cos(gamma) * L2 * X3 + KAPPA + I2, coupling},
            {0, tip, 0, coupling, KAPPA}
        });
    }

    /** Returns G above the given rows. */
    private RealMatrix withConstraints(double[]... rows) {
        Stream<double[]> jacobian = Stream.of(
                new double[] {0, -1, -L1 * sin(alpha), -L2 * sin(beta) / 2, 0},
                new double[] {1, 0, L1 * cos(alpha), -L2 * cos(beta) / 2, 0});
        return MatrixUtils.createRealMatrix(
                Stream.concat(jacobian, Stream.of(rows)).toArray(double[][]::new));
    }

    private static double[] flat(RealMatrix matrix) {
        return Stream.of(matrix.getData()).flatMapToDouble(Arrays::stream).toArray();
    }

    private static void assertClose(double[] actual, double... expected) {
        assertThat(actual)
                .containsExactly(
                        expected,
                        within(1e-12
                                * DoubleStream.of(expected).map(Math::abs).max().orElseThrow()));
    }
}
