package dev.undershoot.samples.control;

import static dev.undershoot.samples.control.Moves.at;
import static dev.undershoot.samples.control.Moves.finished;
import static dev.undershoot.samples.control.Moves.largest;
import static dev.undershoot.samples.control.Moves.move;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import control.TwoLinkArm;
import control.UndampedFlatCar;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.inversion.Feedforward;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.reference.OutputPath;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.simulation.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import models.CartPole;
import models.LoopArm;
import models.MassOnCar;
import models.WheeledRobot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InversionTest {
    private static final Reference PAPER = move(at(1.6, -0.6), 1, at(0.9, -0.9)).inTaskSpace();
    private static final Inverse ARM = new Feedforward().invert(new LoopArm(), PAPER, 2);

    @Test
    void theRobotsHeadingFollowsTheTractrix() {
        Trajectory run = finished(new Experiment(new WheeledRobot(), 3)
                        .reference(move(at(0, 0), 2, at(1, 0)))
                        .initial(Map.of("heading", 1.0), Map.of()))
                .trajectory();
        double[] travelled = run.column("px");
        double[] heading = run.column("heading");
        for (int i = 0; i < heading.length; i++) {
            assertThat(heading[i])
                    .isCloseTo(2 * Math.atan(Math.tan(0.5) * Math.exp(-travelled[i] / 0.3)), within(1e-6));
        }
        assertThat(run.times()[0]).isZero();
    }

    @Test
    void aFlatInputIsItsClosedForm() {
        Reference reference = move(at(0), 3, at(1));
        Inverse inverse = new Feedforward().invert(new UndampedFlatCar(), reference, 4);
        OutputPath path = reference.on(new UndampedFlatCar(), 4);
        double[] u = new double[1];
        for (double t = 0.013; t < 4; t += 0.1) {
            inverse.input(t, u);
            // u = (m1 + m2) ÿ + m1 m2 / k · y⁗
            assertThat(u[0]).isCloseTo(5 * path.derivatives(t)[2] + 2 * path.derivatives(t)[4], within(1e-6));
        }
    }

    @Test
    void onlyUnstableZerosNeedPreactuation() {
        Inverse causal = new Feedforward().invert(new MassOnCar(), move(at(0), 3, at(1)), 4);
        assertThat(causal.start()).isZero();
        assertThat(causal.preactuation()).containsExactly(0);
        // The independent inverse has u1 = 1.2887e-6 at t = -0.5, growing at the unstable zero.
        assertThat(ARM.preactuation()[0]).isCloseTo(1.28872592e-6 * Math.exp(0.5 * 28.409519), within(0.02));
        assertThat(ARM.residual()).isLessThan(1e-4);
    }

    @Test
    void thePapersPinnedConditionsGiveTheSameInverse() {
        Inverse pinned = new Feedforward()
                .pinned(
                        List.of("s1", "s2", "alpha", "beta", "gamma", "der(s1)", "der(s2)", "lambda_1", "u1", "u2"),
                        List.of("gamma", "lambda_2", "u1", "u2"))
                .invert(new LoopArm(), PAPER, 2);
        for (double t = -0.2; t < 1.5; t += 0.1) {
            assertThat(pinned.state(t).q()).containsExactly(ARM.state(t).q(), within(1e-7));
        }
    }

    @Test
    void pinnedStatesAreAtRestEvenOnAShortHorizon() {
        Inverse pinned = new Feedforward()
                .horizon(-0.1, 2.1)
                .pinned(List.of("theta"), List.of("der(theta)"))
                .invert(new CartPole(), move(at(0), 2, at(0.5)), 2);
        assertThat(pinned.state(-0.1).q()[1]).isCloseTo(0, within(1e-9));
        assertThat(pinned.state(2.1).v()[1]).isCloseTo(0, within(1e-9));
        assertThat(Math.abs(pinned.state(-0.1).v()[1])).isGreaterThan(1e-3);
    }

    @Test
    void pinsThatTheOutputsFixAnywayAreRefused() {
        Feedforward settings = new Feedforward().pinned(List.of("theta"), List.of("x", "der(x)"));
        assertThatThrownBy(() -> settings.invert(new CartPole(), move(at(0), 2, at(0.5)), 2))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("end", "1 independent condition");
    }

    @Test
    void aWaypointBeyondTheTaskSpaceIsNamed() {
        // ey = -sin(y2) passes -1 where the timing law reaches 4/9, at t = 0.4774.
        assertThatThrownBy(() -> new Feedforward()
                        .invert(
                                new LoopArm(),
                                move(at(1.6, -0.6), 1, at(0.9, -1.5)).inTaskSpace(),
                                2))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContainingAll("waypoint 2", "t = 0.477");
    }

    @Test
    void aSingularGammaIsNamedWithItsOutputPlaceAndTime() {
        // The arm is 1 long, and the move is symmetric about hx = 1.
        assertThatThrownBy(() -> new Feedforward().invert(new TwoLinkArm(), move(at(0.8, 0), 2, at(1.2, 0)), 3))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContainingAll("Γ becomes singular", "steer hx.", "elbow = ", "t = 1 s");
    }

    @Test
    void aMoveThatIsOnlyTooFastSaysSo() {
        assertThatThrownBy(() -> new Feedforward()
                        .invert(
                                new LoopArm(),
                                move(at(1.6, -0.6), 0.1, at(0.9, -0.9)).inTaskSpace(),
                                1))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContainingAll("t = 0.0", "% of the speed");
    }

    @Test
    void aSavedTableLoadsExactlyAndOnlyForItsModel(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("arm.feedforward");
        ARM.save(file);
        Inverse loaded = Inverse.load(file, new LoopArm());
        assertThat(loaded.sample(0.01).column("u2")).isEqualTo(ARM.sample(0.01).column("u2"));
        assertThat(loaded.start()).isEqualTo(ARM.start());
        assertThatThrownBy(() -> Inverse.load(file, new CartPole())).hasMessageContaining("another model");
        assertThatThrownBy(() -> Inverse.load(file, new LoopArm().with(Map.of("m3", 4.1))))
                .hasMessageContaining("m3 = 3.4, not 4.1");
        String text = Files.readString(file);
        Files.writeString(file, text.substring(0, text.length() - 9));
        assertThatThrownBy(() -> Inverse.load(file, new LoopArm())).hasMessageContaining("cut short");
    }

    /** A table in format 1, as users have stored it. It must load in every later release. */
    @Test
    void aStoredTableStillLoads() throws IOException {
        Inverse stored = Inverse.load(Path.of("src/test/resources/cart-pole.feedforward"), new CartPole());
        assertThat(stored.state(1).q()[0]).isCloseTo(0.25, within(1e-5));
        assertThat(largest(stored.preactuation())).isPositive();
    }
}
