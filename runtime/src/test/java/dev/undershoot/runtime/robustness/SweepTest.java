package dev.undershoot.runtime.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.fixtures.CartesianPendulum;
import dev.undershoot.runtime.fixtures.ElasticDrive;
import dev.undershoot.runtime.fixtures.LinearGains;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Waypoint;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.SensorController;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class SweepTest {
    private final Experiment move = new Experiment(new SlidingMass(), 3)
            .reference(Reference.waypoints(new Waypoint(0, 0), new Waypoint(1, 0.5)))
            .runs(Mode.FEEDFORWARD);

    /** With a gain of 4 on the speed, the loop is stable just where the plant's own damping d is above −4. */
    @Test
    void aUsersOwnControllerIsSweptAndJudged() {
        Rig rig = move.prepare();
        SweepResult result = new Sweep(rig, new Uncertainty().between("d", -9, 3))
                .controller(() -> new LinearGains(rig.inverse().orElseThrow(), 400, 4))
                .samples(16)
                .run();
        assertThat(result.trials())
                .allSatisfy(trial -> assertThat(trial.status())
                        .as(trial.yaml())
                        .isEqualTo(trial.parameters().get("d") > -4 ? Run.Status.OK : Run.Status.LOST_TRACK));
        assertThat(result.worstPlantYaml()).isEqualTo("plant: {d: -9}");
        assertThat(result.headline())
                .startsWith(result.inFunnel() + " of 16 plants are ok, " + (16 - result.inFunnel()) + " lost track");
    }

    @Test
    void aRunThatRecordsLessHasTheSameFigures() {
        Rig rig = move.runs(Mode.COMBINED).prepare();
        Run whole = rig.run(Mode.COMBINED, rig.plant().with(Map.of("m", 3.0)));
        Run lean = rig.recording(Set.of(Quantity.INPUT))
                .run(Mode.COMBINED, rig.plant().with(Map.of("m", 3.0)));
        assertThat(lean.trajectory().has(Quantity.Q)).isFalse();
        assertThat(lean.trajectory().values(Quantity.INPUT))
                .isEqualTo(whole.trajectory().values(Quantity.INPUT));
        assertThat(lean.tracking()).isEqualTo(whole.tracking());
        assertThat(lean.integralError()).isPresent().isEqualTo(whole.integralError());
        assertThat(lean.status()).isEqualTo(whole.status());
    }

    @Test
    void plantsOnConstraintsAgreeToTheBitWithRunsThatRecordTheirStates() {
        Rig rig = new Experiment(new CartesianPendulum(), 2)
                .reference(Reference.waypoints(new Waypoint(0, 0), new Waypoint(1, 1)))
                .prepare();
        SweepResult sweep =
                new Sweep(rig, new Uncertainty().relative("m", 0.2)).samples(4).run();
        assertThat(sweep.trials()).hasSize(4).allSatisfy(trial -> {
            Run alone = rig.run(Mode.COMBINED, rig.plant().with(trial.parameters()));
            assertThat(trial.tracking()).isEqualTo(alone.tracking());
            assertThat(trial.peakInput()).containsExactly(alone.peakInput()[0]);
            assertThat(alone.constraintDrift()).isLessThan(1e-12);
        });
    }

    @Test
    void plantsThatAreSparedTheLawInsideTheBandAgreeWithTheirOwnRuns() {
        Rig rig = move.runs(Mode.COMBINED).prepare();
        Sweep sweep = new Sweep(
                        rig,
                        new Uncertainty().relative("m", 0.4).between("d", -1, 1).between("k", 0, 2))
                .samples(80);
        SweepResult result = sweep.threads(3).run();
        double[] highest = Vectors.filled(result.envelope().times().length, Double.NEGATIVE_INFINITY);
        for (Trial trial : result.trials()) {
            Run alone = rig.run(Mode.COMBINED, rig.plant().with(trial.parameters()));
            assertThat(trial.peakInput()).containsExactly(alone.peakInput()[0]);
            assertThat(trial.peakFunnelRatio()).isPresent().isEqualTo(alone.peakFunnelRatio());
            assertThat(trial.integralError()).isEqualTo(alone.integralError());
            assertThat(trial.message()).isEqualTo(alone.message());
            double[] force = alone.trajectory().values(Quantity.INPUT)[0];
            Arrays.setAll(highest, row -> Math.max(highest[row], force[row]));
        }
        double[][] band = result.envelope().inputs().high();

        assertThat(band[0]).containsExactly(highest, within(1e-4 * Vectors.largest(highest)));
        assertThat(sweep.threads(1).run().envelope().inputs().high()).isDeepEqualTo(band);
    }

    @Test
    void noiseIsTheSameOnAnyNumberOfThreads() {
        Rig rig = move.hardware(new Hardware().withDelay(0.0031).withSensor(new Sensor("x", 1e-4, 1e-4)))
                .feedback(new Feedback().period(0.002))
                .prepare();
        Supplier<SensorController> differencing =
                () -> differencing(rig.inverse().orElseThrow());
        Sweep sweep = new Sweep(rig, new Uncertainty().relative("m", 0.2))
                .sensorController(differencing)
                .samples(8);
        SweepResult one = sweep.threads(1).run();
        assertThat(one.inFunnel()).isEqualTo(8);
        assertThat(sweep.threads(4).run().trials()).isEqualTo(one.trials());
    }

    @Test
    void aParameterThatOnlyTheFinerPlantHasLiesAboutItsValue() {
        Rig rig = move.plantModel(new ElasticDrive(1000, 5, 0)).prepare();
        SweepResult result =
                new Sweep(rig, new Uncertainty().relative("c", 0.5)).samples(2).run();
        assertThat(result.trials()).extracting(Trial::yaml).containsExactly("{c: 500}", "{c: 1500}");
        assertThat(result.worstPlantYaml()).isEqualTo("plant: {c: 500}");
    }

    @Test
    void aFewPlantsDoNotLendInfluenceToAParameterThatHasNone() {
        Uncertainty ranges =
                new Uncertainty().between("k", 0, 1e-9).between("m", 1, 2).between("d", 0, 1e-9);
        assertThat(new Sweep(move.prepare(), ranges).samples(16).run().influence())
                .allSatisfy((name, share) -> assertThat(share).isCloseTo(name.equals("m") ? 1 : 0, within(0.001)));
    }

    private static SensorController differencing(Inverse inverse) {
        double[] lastError = new double[1];
        return (t, readings, u) -> {
            double error = readings[0] - inverse.state(t).q()[0];
            inverse.input(t, u);
            u[0] -= 100 * error + 20 * (error - lastError[0]) / 0.002;
            lastError[0] = error;
            return true;
        };
    }
}
