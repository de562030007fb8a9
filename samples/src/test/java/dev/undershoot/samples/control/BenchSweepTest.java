package dev.undershoot.samples.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bench.BeltCartPole;
import bench.RubbingPendulum;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.robustness.Sweep;
import dev.undershoot.runtime.robustness.SweepResult;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Trajectory;
import dev.undershoot.scenario.Scenario;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import models.CartPoleBench;
import models.LoopArmBench;
import org.junit.jupiter.api.Test;

/** The automatic designs for the bench, on plants that they have not seen. */
class BenchSweepTest {
    private static final Scenario CART = scenario("cart-pole");
    private static final Rig CART_RIG = CART.experiment(new CartPoleBench()).prepare();

    @Test
    void noneOf200CartPolesLosesTrack() {
        assertAllHold(new Sweep(CART_RIG, CART.uncertainty()).samples(200).run());
    }

    @Test
    void noneOf200ArmsLosesTrack() {
        Scenario arm = scenario("loop-arm");
        assertAllHold(new Sweep(arm.experiment(new LoopArmBench()).prepare(), arm.uncertainty())
                .samples(200)
                .run());
    }

    @Test
    void aBeltThatTheModelLacksEitherTracksOrIsCalledLost() {
        Set<Run.Status> seen = EnumSet.noneOf(Run.Status.class);
        for (double stiffness = 100; stiffness < 2e6; stiffness *= 3) {
            Mechanism belt = new BeltCartPole().with(Map.of("c", stiffness));
            Run run = CART_RIG.run(Mode.COMBINED, belt);
            double[] force = run.trajectory().column("force");
            boolean tracks = run.complete()
                    && run.peakError().orElseThrow() < 0.05
                    && Vectors.largest(force, force.length - 500, 500) < 5;
            assertThat(run.status())
                    .as("c = %s: %s. %s", stiffness, run.headline(), run.message())
                    .isIn(tracks ? Set.of(Run.Status.OK) : Set.of(Run.Status.LOST_TRACK, Run.Status.LEFT_FUNNEL));
            seen.add(run.status());
        }
        assertThat(seen).contains(Run.Status.OK).hasSizeGreaterThan(1);
    }

    /** On the way down, m l² θ̈ = m g l cos θ − Fc, and the bearing gives the mass its acceleration less gravity. */
    @Test
    void theBearingsReactionIsRecordedWhileItSlidesAndOnceItSticks() {
        Trajectory rows = new Experiment(new RubbingPendulum(), 12)
                .sample(0.01)
                .reactions(true)
                .run()
                .run(Mode.OPEN)
                .trajectory();
        double theta = rows.column("theta")[30];
        double along = 2 * (9.81 * Math.sin(theta) - theta) / 0.5;
        double across = (9.81 * Math.cos(theta) - 1) / 0.5;
        assertThat(rows.column("rod.fx")[30])
                .isCloseTo(-along * Math.cos(theta) - across * Math.sin(theta), within(1e-5));
        assertThat(rows.column("rod.fz")[30])
                .isCloseTo(19.62 + along * Math.sin(theta) - across * Math.cos(theta), within(1e-5));
        assertThat(rows.column("rod.ty")[30]).isCloseTo(-1, within(1e-9));

        assertThat(rows.column("rod.fz")[1200]).isCloseTo(19.62, within(1e-9));
        assertThat(rows.column("rod.ty")[1200]).isCloseTo(-9.81 * Math.cos(rows.column("theta")[1200]), within(1e-9));
    }

    private static void assertAllHold(SweepResult result) {
        assertThat(result.inFunnel())
                .as(result.worst().yaml() + ": " + result.worst().message())
                .isEqualTo(200);
        // The verdict is not the only witness.
        assertThat(result.trials())
                .allSatisfy(trial -> assertThat(trial.peakError().orElseThrow()).isLessThan(0.05));
    }

    private static Scenario scenario(String name) {
        return Scenario.read(Path.of("src/main/models", name + "-bench.scenario.yaml"));
    }
}
