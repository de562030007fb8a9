package dev.undershoot.samples.control;

import static dev.undershoot.samples.control.Moves.assertZeros;
import static dev.undershoot.samples.control.Moves.at;
import static dev.undershoot.samples.control.Moves.internalDynamics;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import control.ElasticSliderCrank;
import control.FlatCar;
import control.MixedDegrees;
import control.OverheadCrane;
import control.SpeedCartPole;
import control.Trolley;
import control.UndampedFlatCar;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.analysis.NormalForm;
import dev.undershoot.runtime.mechanics.State;
import java.util.List;
import models.CartPole;
import models.LoopArm;
import models.MassOnCar;
import models.SpatialArm;
import models.Vtol;
import models.WheeledRobot;
import org.junit.jupiter.api.Test;

class ZerosTest {
    private static final double POLE = Math.sqrt(0.2 * 9.81 * 0.4 / (0.01 + 0.2 * 0.16));

    @Test
    void cartPole() {
        check(new CartPole(), List.of(2), "Non-minimum phase", -POLE, 0, POLE, 0);
        check(new SpeedCartPole(), List.of(1), "Non-minimum phase", -POLE, 0, 0, 0, POLE, 0);
    }

    @Test
    void massOnCar() {
        // The roots of s²/2 + s + 2.
        check(new MassOnCar(), List.of(2), "Minimum phase", -1, -Math.sqrt(3), -1, Math.sqrt(3));
        check(new FlatCar(), List.of(3), "Minimum phase", -2, 0);
        check(new UndampedFlatCar(), List.of(4), "No internal dynamics");
    }

    @Test
    void wheeledRobot() {
        check(new WheeledRobot(), List.of(2, 2), "Marginal", 0, 0);
    }

    @Test
    void otherDegrees() {
        double point = Math.sqrt(9.81 / 0.4);
        check(new MixedDegrees(), List.of(4, 1), "Non-minimum phase", -point, 0, 0, 0, point, 0);
        check(new ElasticSliderCrank(), List.of(4), "No internal dynamics");
        double roll = Math.sqrt(9.81 / (0.5 * 0.05));
        check(new Vtol(), List.of(2, 2), "Non-minimum phase", -roll, 0, roll, 0);
    }

    @Test
    void aCraneHasNoRelativeDegree() {
        assertThatThrownBy(() -> new NormalForm(new OverheadCrane()))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("across", "height");
    }

    @Test
    void aGainThatVanishesAtRestIsNamed() {
        // S is proportional to sin² of the swing.
        assertThatThrownBy(() -> new NormalForm(new Trolley()).equilibrium())
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("Γ is singular at rest with load = 0");
    }

    @Test
    void anArmSagsUntilItsSpringCarriesTheBoom() {
        NormalForm normalForm = new NormalForm(new SpatialArm());
        State rest = normalForm.equilibrium();
        double[] q = rest.q();
        double boomMoment = 1.5 * 9.81 * 0.2 * Math.cos(q[1] + q[2] + q[3]);
        double forearmMoment = (2 * 0.15 + 1.5 * 0.3) * 9.81 * Math.cos(q[1] + q[2]);
        assertThat(120 * q[3]).isCloseTo(boomMoment, within(1e-9)).isGreaterThan(1);
        assertThat(normalForm.holdingInput(rest)[2]).isCloseTo(-boomMoment - forearmMoment, within(1e-9));
    }

    @Test
    void phiHasAnInverse() {
        NormalForm normalForm = new NormalForm(new LoopArm());
        State state = new State(at(0.1, -0.2, 0.9, 0.5, 0.2), at(1, -2, 0.5, 0.3, -4));
        State back = normalForm.inverse(normalForm.phi(state), normalForm.equilibrium());
        assertThat(back.x()).containsExactly(state.x(), within(1e-11));
    }

    private static void check(Mechanism model, List<Integer> degrees, String verdict, double... zeros) {
        assertThat(model.signature().relativeDegree()).isEqualTo(degrees);
        assertZeros(internalDynamics(model).zeros(), 1e-9, zeros);
        assertThat(internalDynamics(model).verdict()).startsWith(verdict);
    }
}
