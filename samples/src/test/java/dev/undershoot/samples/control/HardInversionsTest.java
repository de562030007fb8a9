package dev.undershoot.samples.control;

import static dev.undershoot.samples.control.Moves.at;
import static dev.undershoot.samples.control.Moves.largest;
import static dev.undershoot.samples.control.Moves.move;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cases.Balancer;
import cases.Circle;
import cases.SlenderBeam;
import dev.undershoot.runtime.inversion.Feedforward;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.inversion.InversionMethod;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Signal;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;

/** Motions on which the scaling or the chart of an inversion is easily wrong. */
class HardInversionsTest {
    @Test
    void aToolFollowsACircleWhileItsOtherOutputsStandStill() {
        Signal zero = Signal.constant(0);
        Reference circle = Reference.expressions(Map.of(
                "x",
                Signal.of(t -> t.multiply(2).cos().multiply(0.1).add(0.4)),
                "y",
                Signal.of(t -> t.multiply(2).sin().multiply(0.1)),
                "z",
                Signal.constant(0.5),
                "tx",
                zero,
                "ty",
                zero,
                "spin",
                zero));
        Inverse inverse = new Feedforward().method(InversionMethod.EXACT).invert(new Circle(), circle, 3);
        assertThat(inverse.mesh().length).isLessThan(200);
        for (double t = 0.01; t < 3; t += 0.1) {
            assertThat(inverse.state(t).q()[0])
                    .isCloseTo(Math.atan2(Math.sin(2 * t), 4 + Math.cos(2 * t)), within(1e-8));
        }
    }

    @Test
    void aBalancingRobotDrivesTenTurns() {
        UnaryOperator<DerivativeStructure> angle =
                t -> t.divide(60).tanh().pow(5).multiply(20 * Math.PI);
        Reference circle = Reference.expressions(Map.of(
                "px", Signal.of(t -> angle.apply(t).sin().multiply(1.5).add(0.2)),
                "py", Signal.of(t -> angle.apply(t).cos().multiply(-1.5).add(1.5))));
        Inverse inverse = new Feedforward().method(InversionMethod.EXACT).invert(new Balancer(), circle, 240);
        // The axle trails the point by 0.2, on a tangent to a smaller circle.
        assertThat(inverse.state(240).q()[3])
                .isCloseTo(20 * Math.PI * Math.pow(Math.tanh(4), 5) - Math.asin(0.2 / 1.5), within(1e-6));
        assertThat(inverse.notices()).isEmpty();
    }

    @Test
    void aSlenderBeamIsFollowedAlthoughItsGainChangesSignAsItBends() {
        Inverse inverse = new Feedforward().invert(new SlenderBeam(), move(at(0), 1, at(0.1)), 2);
        assertThat(inverse.notices()).singleElement().asString().contains("optimal feedforward is used");
        assertThat(inverse.pathError()).isLessThan(1e-8);
        // It bends by only a few hundredths of the move, so it needs about what a rigid rod of inertia 1/3 does.
        assertThat(largest(inverse.sample(0.001).column("u"))).isCloseTo(0.1 * 9.372 / 3, withinPercentage(5));
    }
}
