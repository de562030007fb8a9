package dev.undershoot.runtime.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.runtime.fixtures.CartesianPendulum;
import dev.undershoot.runtime.fixtures.Designs;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.inversion.Feedforward;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.law.ControlDesign;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Waypoint;
import org.junit.jupiter.api.Test;

class PathCheckTest {
    /** Gravity's stiffness is g cos(angle). A spring of 5 holds the pendulum at both ends, and not near the top. */
    @Test
    void aLoopThatIsStableAtBothEndsFailsOnTheWay() {
        Inverse outAndBack = new Feedforward()
                .invert(
                        new CartesianPendulum(),
                        Reference.waypoints(new Waypoint(0, 0), new Waypoint(8, 3), new Waypoint(16, 0)),
                        18);
        ControlDesign weak = Designs.design(Designs.proportionalDerivative(5, 1), outAndBack);
        assertThat(weak.instability().orElseThrow()).contains("grows more than 20-fold between t = ");
        assertThat(weak.margins()).isEmpty();
        assertThat(weak.notices()).singleElement().asString().contains("unstable on their own model");
        assertThat(Designs.design(Designs.proportionalDerivative(5, 3), outAndBack)
                        .instability())
                .isEmpty();
    }

    @Test
    void theLoopIsCheckedAsItIsSampled() {
        Inverse move = Designs.move(new SlidingMass(), 0, 1, 2);
        assertThat(Designs.design(Designs.proportionalDerivative(5, 190).period(0.01), move)
                        .instability())
                .isEmpty();
        assertThat(Designs.design(Designs.proportionalDerivative(5, 210).period(0.01), move)
                        .instability())
                .isPresent();
    }

    /** s² + s + (1 − 1.11) has the root 0.1, which grows too little within the run to show. */
    @Test
    void aSlowFallAtTheEndIsFound() {
        Inverse still = Designs.move(new SlidingMass(1, -1.11, 0), 0, 0, 2);
        assertThat(Designs.design(Designs.proportionalDerivative(1, 1), still).instability())
                .hasValue("at the end of the path a small error in x doubles every 6.931 s");
    }
}
