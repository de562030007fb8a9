package dev.undershoot.runtime.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.fixtures.CartesianPendulum;
import dev.undershoot.runtime.fixtures.Designs;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.law.LawController;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LqrGainsTest {
    /**
     * A force F moves a mass m by F / (2 m ω²) within 1 / ω. With that as the error which costs as much as F, the regulator
     * of a double integrator has the stiffness 2 m ω² and the damping 2 m ω.
     */
    @ParameterizedTest
    @CsvSource({"1, 10", "1e-6, 3000", "4e7, 0.05"})
    void aMassGetsTheClosedForm(double mass, double bandwidth) {
        Inverse still = Designs.move(new SlidingMass(mass, 0, 0), 0, 0, 20 / bandwidth);
        LawController controller = Designs.design(
                        new Feedback().bandwidth(bandwidth).integral(false), still)
                .law()
                .controller();
        double[] u = new double[1];
        controller.step(0, new double[] {1, 0}, u);
        assertThat(-u[0]).isCloseTo(2 * mass * bandwidth * bandwidth, withinPercentage(0.5));
        controller.step(0, new double[] {0, 1}, u);
        assertThat(-u[0]).isCloseTo(2 * mass * bandwidth, withinPercentage(0.5));
    }

    @Test
    void aHeavierLoopFollowsAWideSwingAndEndsWithoutError() {
        Mechanism model = new CartesianPendulum();
        ControlLaw law = Designs.design(new Feedback().bandwidth(20).integralRate(6), Designs.move(model, -1, 2, 6))
                .law();
        double[] angle = law.simulation()
                .run(model.with(Map.of("m", 1.3)), law.startingState(), law.controller())
                .trajectory()
                .column("angle");
        assertThat(angle[angle.length - 1]).isCloseTo(2, within(1e-7));
    }
}
