package dev.undershoot.runtime.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.fixtures.Designs;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.law.ControlDesign;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.law.Margins;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import java.util.List;
import org.junit.jupiter.api.Test;

class MarginSearchTest {
    private static final Inverse STILL = Designs.move(new SlidingMass(), 0, 0, 100);

    /** L = 20 (s + 5) / s² crosses 1 where ω⁴ = 400 (ω² + 25), with the phase margin atan(ω / 5). */
    @Test
    void theDelayMarginIsThePhaseMarginOverTheCrossover() {
        double crossover = Math.sqrt(200 + Math.sqrt(200 * 200 + 400 * 25));
        double exact = Math.atan(crossover / 5) / crossover;
        Margins margins = Designs.design(Designs.proportionalDerivative(5, 20), STILL)
                .margins()
                .orElseThrow();
        assertThat(margins.delay()).isBetween(0.96 * exact, exact);
        assertThat(margins.mostGain(0)).isInfinite();
        assertThat(margins.leastGain(0)).isZero();
    }

    /** A held damper turns a mass unstable where κ̄ h / m = 2, and a spring of −k needs the factor k / (κ κ̄). */
    @Test
    void gainMarginsMatchTheClosedForms() {
        Inverse falling = Designs.move(new SlidingMass(1, -30, 0), 0, 0, 100);
        Margins margins = Designs.design(Designs.proportionalDerivative(5, 20).period(0.01), falling)
                .margins()
                .orElseThrow();
        assertThat(margins.mostGain(0)).isBetween(9.6, 10.0);
        assertThat(margins.leastGain(0)).isBetween(0.3, 0.31);
    }

    /** The held damper stands the factor 2 / (κ̄ h) = 1.19, which is over a sixth more, and is rounded down to less. */
    @Test
    void aThinMarginIsSaidWithoutClaimingTooMuch() {
        ControlDesign design =
                Designs.design(Designs.proportionalDerivative(1, 168).period(0.01), STILL);
        assertThat(design.margins().orElseThrow().mostGain(0)).isEqualTo(1.1);
        assertThat(design.notices())
                .anyMatch(notice -> notice.contains("may turn unstable if force is a sixth stronger"));
    }

    /** The simulation is the second method: it knows nothing of the linear loop behind the estimator. */
    @Test
    void behindAnEstimatorTheSimulationAgrees() {
        Mechanism model = new PoleOnCart();
        ControlDesign design = Designs.design(Designs.lqrOnHardware(), Designs.move(model, 0, 0, 12), Designs.RIG);
        Margins margins = design.margins().orElseThrow();
        for (double share : new double[] {0.93, 1.1}) {
            double factor = share * margins.mostGain(0);
            assertThat(settles(design.law(), new PoleOnCart(1 / factor, 0.2 / factor, 0.5, 9.81), 0))
                    .isEqualTo(share < 1);
            assertThat(settles(design.law(), model, share * margins.delay())).isEqualTo(share < 1);
        }
    }

    private static boolean settles(ControlLaw law, Mechanism plant, double moreDelay) {
        Hardware exact = Designs.RIG
                .withDelay(Designs.RIG.delay() + moreDelay)
                .withSensors(List.of(Sensor.exact("x"), Sensor.exact("theta")));
        double[] theta = law.simulation()
                .hardware(exact)
                .run(plant, State.atRest(0, 1e-4), law.controller())
                .trajectory()
                .column("theta");
        return Vectors.largest(theta, theta.length * 9 / 10, theta.length / 10) < 1e-4;
    }
}
