package dev.undershoot.samples.control;

import static dev.undershoot.samples.control.Moves.finished;
import static dev.undershoot.samples.control.Moves.largest;
import static dev.undershoot.samples.control.Moves.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.scenario.Scenario;
import java.nio.file.Files;
import java.nio.file.Path;
import models.Crane;
import models.Quadrotor;
import org.junit.jupiter.api.Test;
import paths.BallAndBeam;
import paths.FixedRope;

/** Mechanisms without an exact inverse, each from its scenario file with nothing tuned by hand. */
class PathCasesTest {
    @Test
    void aCrane() {
        assertTracks(read("src/main/models/crane", new Crane()), 0.01, 1e-4);
    }

    @Test
    void aCraneWithAFixedRope() {
        assertTracks(read("src/test/models/paths/fixed-rope", new FixedRope()), 2.5e-3, 1e-4);
    }

    @Test
    void aBallOnABeam() {
        assertTracks(read("src/test/models/paths/ball-and-beam", new BallAndBeam()), 1e-3, 1e-4);
    }

    @Test
    void aQuadrotor() {
        assertTracks(read("src/main/models/quadrotor", new Quadrotor()), 5e-3, 1e-4);
    }

    @Test
    void anArmWithFourSpareJoints() {
        Path file = Path.of("../../shared/cases/paths/iiwa-position.scenario.yaml");
        assumeTrue(Files.exists(file));
        Run run = assertTracks(Scenario.read(file).experiment(), 1e-3, 1e-5);
        for (double[] speed : run.trajectory().values(Quantity.V)) {
            assertThat(speed[speed.length - 1]).isCloseTo(0, within(1e-3));
        }
    }

    @Test
    void aCraneWithEncodersANoisySwingAngleAndADelay() {
        Run run = finished(read("src/main/models/crane-bench", new Crane()));
        assertThat(run.peakError().orElseThrow()).isLessThan(0.002 * Math.hypot(5, 3));
    }

    private static Run assertTracks(Experiment experiment, double peak, double last) {
        Rig rig = experiment.prepare();
        Inverse inverse = rig.inverse().orElseThrow();
        Run run = rig.run(Mode.COMBINED, rig.plant());
        assertThat(run.message()).isEmpty();
        assertThat(run.peakError().orElseThrow()).isLessThan(peak);
        assertThat(run.finalError().orElseThrow()).isLessThan(last);
        double[][] planned = inverse.sample(0.001).values(Quantity.INPUT);
        for (int i = 0; i < planned.length; i++) {
            assertThat(run.peakInput()[i]).as("input " + (i + 1)).isLessThan(1.5 * largest(planned[i]));
        }
        assertThat(rig.run(Mode.COMBINED, rig.model()).peakError().orElseThrow())
                .isLessThan(1e-5 * inverse.path().orElseThrow().extent());
        return run;
    }
}
