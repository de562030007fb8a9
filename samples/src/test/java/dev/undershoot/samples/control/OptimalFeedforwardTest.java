package dev.undershoot.samples.control;

import static dev.undershoot.samples.control.Moves.at;
import static dev.undershoot.samples.control.Moves.largest;
import static dev.undershoot.samples.control.Moves.move;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.inversion.Feedforward;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.inversion.InversionFailure;
import dev.undershoot.runtime.inversion.InversionMethod;
import dev.undershoot.runtime.mechanics.Assembly;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.simulation.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import models.CartPole;
import models.Crane;
import models.LoopArm;
import models.Quadrotor;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;

/** The optimal feedforward against closed forms and the exact inverse, to 1e-3 of each peak. */
class OptimalFeedforwardTest {
    private static final DSFactory TWICE = new DSFactory(1, 2);
    private static final Reference LIFT = move(at(0, -4), 3, at(5, -1));

    @Test
    void theCraneMatchesItsFlatClosedForm() {
        Inverse inverse = new Feedforward().invert(new Crane(), LIFT, 6);
        assertMatches(inverse, List.of("s", "l", "F", "M"), t -> {
            DerivativeStructure pull = law(t, 2).multiply(5);
            DerivativeStructure weight = law(t, 2).multiply(3).add(9.81);
            DerivativeStructure tension = pull.square().add(weight.square()).sqrt();
            DerivativeStructure depth = law(t, 0).multiply(-3).add(4);
            DerivativeStructure s =
                    law(t, 0).multiply(5).add(depth.multiply(pull).divide(weight));
            DerivativeStructure l = depth.multiply(tension).divide(weight);
            return at(
                    s.getValue(),
                    l.getValue(),
                    10 * s.getPartialDerivative(2) + 100 * pull.getValue(),
                    10 * tension.getValue() - l.getPartialDerivative(2));
        });
        double[] u = new double[2];
        inverse.input(1, u);
        assertThat(u).containsExactly(at(473.531, 144.740), within(0.14));
    }

    @Test
    void theQuadrotorMatchesItsFlatClosedForm() {
        Inverse inverse =
                new Feedforward().invert(new Quadrotor(), move(at(0, 0, 0, 0), 3, at(2, 1, 1, Math.PI / 4)), 5);
        assertMatches(inverse, List.of("pitch", "roll", "T", "tx", "ty", "tz"), t -> {
            DerivativeStructure ax = law(t, 2).multiply(2);
            DerivativeStructure ay = law(t, 2);
            DerivativeStructure az = law(t, 2).add(9.81);
            DerivativeStructure yaw = law(t, 0).multiply(Math.PI / 4);
            DerivativeStructure thrust =
                    ax.square().add(ay.square()).add(az.square()).sqrt();
            DerivativeStructure pitch =
                    ax.multiply(yaw.cos()).add(ay.multiply(yaw.sin())).atan2(az);
            DerivativeStructure roll = ax.multiply(yaw.sin())
                    .subtract(ay.multiply(yaw.cos()))
                    .divide(thrust)
                    .asin();
            DerivativeStructure level = rate(yaw).multiply(pitch.cos());
            DerivativeStructure p = rate(roll).subtract(rate(yaw).multiply(pitch.sin()));
            DerivativeStructure q = rate(pitch).multiply(roll.cos()).add(level.multiply(roll.sin()));
            DerivativeStructure r =
                    level.multiply(roll.cos()).subtract(rate(pitch).multiply(roll.sin()));
            double gyroscopic = (0.004 - 0.0023) * r.getValue();
            return at(
                    pitch.getValue(),
                    roll.getValue(),
                    0.5 * thrust.getValue(),
                    0.0023 * p.getPartialDerivative(1) + gyroscopic * q.getValue(),
                    0.0023 * q.getPartialDerivative(1) - gyroscopic * p.getValue(),
                    0.004 * r.getPartialDerivative(1));
        });
    }

    @Test
    void onThePapersArmAndTheCartPoleItIsTheExactInverse() {
        assertAgree(new LoopArm(), move(at(1.6, -0.6), 1, at(0.9, -0.9)).inTaskSpace(), 2);
        assertAgree(new CartPole(), move(at(0), 2, at(0.5)), 4);
    }

    @Test
    void theCranesFastestLiftUsesItsShareOfALimit() {
        Inverse inverse = new Feedforward()
                .invert(
                        new Crane(),
                        LIFT.fastest().share(0.8),
                        6,
                        new Assembly(new Crane()).operatingPoint(),
                        1e-8,
                        Map.of("F", 500.0, "M", 200.0));
        assertThat(largest(inverse.sample(0.001).column("F"))).isBetween(399.5, 400.0);
        assertThat(inverse.pathError()).isLessThan(1e-6);
    }

    @Test
    void aWinchThatCannotHoldTheLoadHasNoTiming() {
        assertThatThrownBy(() -> new Feedforward()
                        .invert(
                                new Crane(),
                                LIFT.fastest(),
                                6,
                                new Assembly(new Crane()).operatingPoint(),
                                1e-8,
                                Map.of("M", 90.0)))
                .isInstanceOf(InversionFailure.class)
                .hasMessageContaining("Even holding still needs M = 98.");
    }

    private static void assertAgree(Mechanism model, Reference reference, double duration) {
        Inverse exact = new Feedforward().invert(model, reference, duration);
        assertMatches(
                new Feedforward().method(InversionMethod.OPTIMAL).invert(model, reference, duration),
                model.signature().inputs(),
                t -> {
                    double[] u = new double[model.signature().inputs().size()];
                    exact.input(t, u);
                    return u;
                });
    }

    private static void assertMatches(Inverse inverse, List<String> columns, DoubleFunction<double[]> right) {
        assertThat(inverse.method()).isEqualTo(InversionMethod.OPTIMAL);
        Trajectory table = inverse.sample(0.001);
        List<double[]> rows = Arrays.stream(table.times()).mapToObj(right).toList();
        for (String name : columns) {
            double[] expected =
                    rows.stream().mapToDouble(row -> row[columns.indexOf(name)]).toArray();
            double[] found = table.column(name);
            Arrays.setAll(found, i -> found[i] - expected[i]);
            assertThat(largest(found)).as(name).isLessThan(1e-3 * largest(expected));
        }
    }

    /** Returns a derivative of the timing law of a move of 3 s, with its own next two. */
    private static DerivativeStructure law(double t, int order) {
        DerivativeStructure s = new DSFactory(1, 4).variable(0, Math.min(t, 3)).divide(3);
        double[] jet = s.multiply(70)
                .subtract(315)
                .multiply(s)
                .add(540)
                .multiply(s)
                .subtract(420)
                .multiply(s)
                .add(126)
                .multiply(s.pow(5))
                .getAllDerivatives();
        return TWICE.build(Arrays.copyOfRange(jet, order, order + 3));
    }

    private static DerivativeStructure rate(DerivativeStructure value) {
        return TWICE.build(value.getPartialDerivative(1), value.getPartialDerivative(2), 0);
    }
}
