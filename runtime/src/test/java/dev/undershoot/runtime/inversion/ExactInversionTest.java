package dev.undershoot.runtime.inversion;

import static dev.undershoot.runtime.inversion.InverseChecks.PEAK_ACCELERATION;
import static dev.undershoot.runtime.inversion.InverseChecks.derivative;
import static dev.undershoot.runtime.inversion.InverseChecks.inputError;
import static dev.undershoot.runtime.inversion.InverseChecks.move;
import static dev.undershoot.runtime.inversion.InverseChecks.optimal;
import static dev.undershoot.runtime.inversion.InverseChecks.peak;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.fixtures.CartesianPendulum;
import dev.undershoot.runtime.fixtures.DraggedRod;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import dev.undershoot.runtime.fixtures.RubbingMechanism;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Signal;
import dev.undershoot.runtime.reference.Waypoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExactInversionTest {
    @Test
    void aMassOnASpringGetsItsClosedForm() {
        Inverse inverse = new Feedforward().invert(new SlidingMass(2, 30, 5), move(1, 1), 2);
        assertThat(inverse.method()).isEqualTo(InversionMethod.EXACT);
        assertThat(inputError(
                        inverse,
                        0,
                        t -> 2 * derivative(inverse, 2, t)
                                + 5 * derivative(inverse, 1, t)
                                + 30 * derivative(inverse, 0, t)))
                .isLessThan(1e-7);
    }

    @Test
    void aDurationThatPassesTheLastWaypointByRoundingAloneDoesNoHarm() {
        for (Feedforward settings : List.of(new Feedforward(), optimal().horizon(0))) {
            Inverse inverse = settings.invert(new SlidingMass(), move(0.3, 1), 3 * 0.1);
            assertThat(inverse.mesh()).doesNotHaveDuplicates();
            assertThat(peak(inverse, "force")).isCloseTo(PEAK_ACCELERATION / 0.09, withinPercentage(0.1));
        }
    }

    @Test
    void aStoredRunThatEndsBeforeItStartsIsRefused(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("table");
        new Feedforward().invert(new SlidingMass(), move(1, 1), 2).save(file);
        Files.writeString(file, Files.readString(file).replace("run 0.0 2.0", "run 0.0 -2.0"));
        assertThatThrownBy(() -> Inverse.load(file, new SlidingMass()))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining(":4: cannot use");
    }

    @Test
    void preactuationGrowsAtTheUnstableZero() {
        Inverse inverse = new Feedforward().invert(new PoleOnCart(), move(2, 0.1), 3);
        assertThat(inverse.state(-0.5).q()[1] / inverse.state(-1).q()[1])
                .isCloseTo(Math.exp(0.5 * Math.sqrt(9.81 / 0.5)), withinPercentage(0.01));
    }

    @Test
    void dryFrictionIsCompensated() {
        Inverse inverse = new Feedforward().invert(new RubbingMechanism(new SlidingMass(), 2), move(1, 1), 2);
        assertThat(inputError(
                        inverse, 0, t -> derivative(inverse, 2, t) + 2 * Math.tanh(derivative(inverse, 1, t) / 0.002)))
                .isLessThan(1e-6);
    }

    @Test
    void aRodThatIsPulledNeedsNoNotice() {
        assertThat(new Feedforward().invert(new DraggedRod(), move(2, 6, 1), 3).notices())
                .isEmpty();
    }

    @Test
    void aRodThatIsPushedIsNamedWithAnOutputThatWouldDo() {
        // The point 2 behind the hitch is its mirror image in the knife edge.
        assertThat(new Feedforward()
                        .invert(new DraggedRod(), move(2, -8, 0.5), 3)
                        .notices())
                .singleElement()
                .asString()
                .contains("unstable along this path", "angle swings by 3.0", "py - 2*angle would do");
    }

    @Test
    void aRangeThatIsLeftIsNamedWithTimeAndAmount() {
        Mechanism fenced = new SlidingMass() {
            @Override
            public double[] upperBounds() {
                return new double[] {0.75};
            }
        };
        Reference thereAndBack = Reference.waypoints(new Waypoint(0, 0), Waypoint.passing(1, 1), new Waypoint(2, 0));
        assertThat(new Feedforward().invert(fenced, thereAndBack, 2).notices())
                .singleElement()
                .asString()
                .contains("x to 1 at t = 1 s", "0.25 past");
    }

    @Test
    void aPathThatStartsMovingGetsANoticeUnlessTheMechanismDoesToo() {
        Reference zigzag = Reference.table(new double[] {0, 1, 2, 3}, Map.of("x", new double[] {0, 1, 0, 1}));
        assertThat(new Feedforward().invert(new SlidingMass(), zigzag, 4).notices())
                .anyMatch(notice -> notice.contains("already moving"));
        Reference ramp = Reference.expressions(Map.of("x", Signal.of(t -> t)));
        assertThat(new Feedforward()
                        .invert(new SlidingMass(), ramp, 1, State.of(new double[] {0, 1}), 1e-8, Map.of())
                        .notices())
                .isEmpty();
    }

    @Test
    void aMotionTooSensitiveForTheToleranceIsFoundWithALooserOne() {
        Mechanism pole = new JitteryPole(1e-5);
        assertThatThrownBy(() -> exactly(pole, move(1, 0.5), 1e-11))
                .isInstanceOf(InversionFailure.class)
                .hasMessageContainingAll("[theta, momentum]", "too sensitive", "loosen the tolerance");
        assertThat(peak(exactly(pole, move(1, 0.5), 1e-5), "force"))
                .isCloseTo(peak(exactly(new PoleOnCart(), move(1, 0.5), 1e-8), "force"), withinPercentage(0.01));
    }

    @Test
    void aMeshThatNeverSettlesIsGivenUpAndALooserToleranceHelps() {
        Mechanism pole = new JitteryPole(1e-7);
        assertThatThrownBy(() -> exactly(pole, move(1, 0.5), 1e-11))
                .isInstanceOf(InversionFailure.class)
                .hasMessageMatching(
                        "The inverse does not converge on \\d+ mesh panels; .* near t = .*loosen the tolerance");
        assertThat(peak(exactly(pole, move(1, 0.5), 1e-8), "force"))
                .isCloseTo(peak(exactly(new PoleOnCart(), move(1, 0.5), 1e-8), "force"), withinPercentage(1e-3));
    }

    @Test
    void aToleranceThatCannotGetLooserIsNotBlamed() {
        Reference buzz =
                Reference.expressions(Map.of("x", Signal.of(t -> t.multiply(1e5).sin())));
        assertThatThrownBy(() -> exactly(new SlidingMass(), buzz, 1e-3))
                .hasMessageEndingWith("Smooth or shorten the reference");
    }

    private static Inverse exactly(Mechanism model, Reference reference, double tolerance) {
        return new Feedforward()
                .method(InversionMethod.EXACT)
                .invert(model, reference, 2, State.atRest(model.startingGuess()), tolerance, Map.of());
    }

    /** Its internal dynamics is off by a share that is as good as random, as after a loss of digits. */
    private static final class JitteryPole extends PoleOnCart {
        private final double share;

        JitteryPole(double share) {
            this.share = share;
        }

        @Override
        protected Mechanism create(double[] parameters) {
            return new JitteryPole(share);
        }

        @Override
        public void internalDynamics(double[] q, double[] v, double[] etaDot) {
            super.internalDynamics(q, v, etaDot);
            etaDot[1] *= 1 + share * StrictMath.sin(1e15 * q[1]);
        }
    }

    @Test
    void aFailureShowsHowFarItCame() {
        // The pendulum's angle ends at π, which a move to 2π reaches at half time.
        InversionFailure failure = catchThrowableOfType(
                InversionFailure.class,
                () -> new Feedforward().invert(new CartesianPendulum(), move(2, 2 * Math.PI), 3));
        assertThat(failure.time()).isCloseTo(1, within(0.02));
        assertThat(failure.quantity()).isEqualTo("angle");
        double[] angles = failure.reached().column("angle");
        assertThat(angles).containsExactly(failure.reached().column("angle_ref"), within(1e-6));
        assertThat(angles[angles.length - 1]).isBetween(2.9, Math.PI + 1e-9);
    }
}
