package dev.undershoot.runtime.inversion;

import static dev.undershoot.runtime.inversion.InverseChecks.PEAK_ACCELERATION;
import static dev.undershoot.runtime.inversion.InverseChecks.limited;
import static dev.undershoot.runtime.inversion.InverseChecks.move;
import static dev.undershoot.runtime.inversion.InverseChecks.optimal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.fixtures.CartesianPendulum;
import dev.undershoot.runtime.fixtures.SlidingMass;
import org.junit.jupiter.api.Test;

class TimingSearchTest {
    @Test
    void aPointMassTakesTheTimeOfItsClosedForm() {
        for (double limit : new double[] {0.3, 500}) {
            Inverse fastest = limited(
                    new Feedforward(),
                    new SlidingMass(2, 0, 0),
                    move(1, 3).fastest().share(0.8),
                    1.5,
                    "force",
                    limit);
            double time = Math.sqrt(2 * 3 * PEAK_ACCELERATION / (0.8 * limit));
            assertThat(fastest.timeScale()).isCloseTo(time, withinPercentage(1e-4));
            assertThat(fastest.duration()).isCloseTo(1.5 * time, withinPercentage(1e-4));
            assertThat(fastest.state(time / 2).q()[0]).isCloseTo(1.5, within(1e-5));
            assertThat(fastest.notices()).isEmpty();
        }
    }

    @Test
    void theOptimalMethodFindsTheSameTime() {
        assertThat(limited(optimal(), new SlidingMass(), move(1, 1).fastest(), 2, "force", 2)
                        .timeScale())
                .isCloseTo(Math.sqrt(PEAK_ACCELERATION / 2), withinPercentage(0.1));
    }

    @Test
    void aSpeedLimitCountsToo() {
        Mechanism slow = new SlidingMass() {
            @Override
            public double[] speedLimits() {
                return new double[] {0.5};
            }
        };
        // The polynomial's largest slope is 630/256.
        assertThat(new Feedforward().invert(slow, move(1, 1).fastest(), 1).timeScale())
                .isCloseTo(630.0 / 128, withinPercentage(1e-3));
    }

    @Test
    void ifHoldingStillNeedsTooMuchTheInputAndThePlaceAreNamed() {
        // On its way to 3 rad the pendulum is level at t = 0.51, and needs m g l there.
        InversionFailure failure = catchThrowableOfType(
                InversionFailure.class,
                () -> limited(
                        new Feedforward(), new CartesianPendulum(), move(1, 3).fastest(), 1, "torque", 9));
        assertThat(failure).hasMessageContainingAll("Even holding still needs torque = 9.8", "may use 9");
        assertThat(failure.quantity()).isEqualTo("torque");
        assertThat(failure.time()).isCloseTo(0.51, within(0.01));
    }

    @Test
    void aFeedforwardThatPassesALimitSaysByHowMuchAndWhatWouldFit() {
        // 9.372/5 = 1.874, whose root is 1.369.
        assertThat(String.join(
                        " ",
                        limited(new Feedforward(), new SlidingMass(), move(1, 1), 2, "force", 5)
                                .notices()))
                .contains("9.372", "87.4 % over its limit of 5")
                .containsPattern("multiplied by 1.3[78]");
    }

    @Test
    void withoutALimitThereIsNoFastestTiming() {
        assertThatThrownBy(() ->
                        new Feedforward().invert(new SlidingMass(), move(1, 1).fastest(), 1))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("Give limits for some of [force]");
        assertThatThrownBy(() ->
                        limited(new Feedforward(), new SlidingMass(), move(1, 0).fastest(), 1, "force", 1))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("No limit slows this move");
    }
}
