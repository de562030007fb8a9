package dev.undershoot.runtime.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.fixtures.PoleOnCart;
import dev.undershoot.runtime.fixtures.SlidingMass;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.hardware.Actuator;
import dev.undershoot.runtime.hardware.Hardware;
import dev.undershoot.runtime.hardware.Sensor;
import dev.undershoot.runtime.identification.MotionLog;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.law.Correction;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Waypoint;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.Trajectory;
import dev.undershoot.runtime.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LearningTest {
    private static Feedback lqr(double bandwidth) {
        return new Feedback()
                .law(ControlLaw.Kind.LQR)
                .bandwidth(bandwidth)
                .integralRate(1)
                .period(0.005);
    }

    private static Experiment move(Mechanism model, double distance) {
        return new Experiment(model, 2)
                .sample(0.005)
                .reference(Reference.waypoints(new Waypoint(0, 0), new Waypoint(1, distance)))
                .feedback(lqr(15));
    }

    private static Experiment heavierMass() {
        return move(new SlidingMass(), 1).plant(new SlidingMass(1.3, 0, 0.5));
    }

    private static Experiment onHardware(Experiment experiment, double noise, double limit) {
        return experiment
                .feedback(lqr(15).estimatorBandwidth(40).estimatorDoubt(1))
                .hardware(new Hardware()
                        .withDelay(0.005)
                        .withSensor(new Sensor("x", 0, noise))
                        .withActuator("force", new Actuator(limit, 0.003)));
    }

    private static double peak(LearningTrial trial) {
        return trial.run().orElseThrow().peakError().orElseThrow();
    }

    private static Run run(Rig rig) {
        return rig.run(Mode.COMBINED, rig.plant());
    }

    private static MotionLog log(Run run, double clockShift) {
        Trajectory rows = run.trajectory();
        return new MotionLog(
                "trial",
                Arrays.stream(rows.times()).map(t -> t + clockShift).toArray(),
                Map.of("x", rows.column("x"), "force", rows.column("force")));
    }

    @Test
    void learnsAPlantWithAnUnstableZeroUnderEitherLaw() {
        for (Feedback feedback : new Feedback[] {lqr(15), new Feedback().law(ControlLaw.Kind.FUNNEL)}) {
            Experiment experiment = new Experiment(new PoleOnCart(), 3)
                    .sample(0.005)
                    .plant(new PoleOnCart(1.2, 0.25, 0.53, 9.81))
                    .reference(Reference.waypoints(new Waypoint(0, 0), new Waypoint(1.5, 0.3)))
                    .feedback(feedback);
            LearningResult result = new Learning(experiment.prepare()).simulate(6);
            assertThat(result.stopped()).as(result.headline()).isFalse();
            assertThat(peak(result.trials().get(5)))
                    .isLessThan(peak(result.trials().get(0)) / 20);
        }
    }

    @Test
    void oneLogMakesOneUpdateWhichSurvivesItsFileAndTheLaws(@TempDir Path folder) throws IOException {
        Rig rig = heavierMass().prepare();
        Run first = run(rig);
        LearningResult result = new Learning(rig).from(log(first, 40));
        double before = first.peakError().orElseThrow();
        assertThat(result.trials().get(0).peakError()).isCloseTo(before, withinPercentage(1));
        assertThat(result.notices()).singleElement().asString().contains("first step");

        Path file = folder.resolve("move.correction");
        result.correction().orElseThrow().save(file);
        Rig corrected = heavierMass().correction(Correction.load(file)).prepare();
        double after = run(corrected).peakError().orElseThrow();
        assertThat(after).isLessThan(0.35 * before);

        Path lawFile = folder.resolve("move.law");
        corrected.law().orElseThrow().save(lawFile);
        assertThat(rig.run(ControlLaw.load(lawFile, rig.model()).controller(), rig.plant())
                        .peakError())
                .hasValue(after);

        Files.writeString(file, Files.readString(file).replace("progress 0", "progress 1"));
        assertThatThrownBy(() -> Correction.load(file)).hasMessageContaining("damaged or edited");
    }

    @Test
    void aCorrectionForAnotherScenarioIsRefused() {
        Correction learnt =
                new Learning(heavierMass().prepare()).simulate(1).correction().orElseThrow();
        Map.of(
                        "another move", move(new SlidingMass(), 1.01),
                        "another model", move(new SlidingMass(1.1, 0, 0), 1),
                        "other feedback gains", move(new SlidingMass(), 1).feedback(lqr(17)),
                        "other sensors", onHardware(heavierMass(), 1e-5, 100))
                .forEach((difference, other) -> assertThatThrownBy(other.correction(learnt)::prepare)
                        .isInstanceOf(SetupException.class)
                        .hasMessageContaining(difference));
        assertThat(move(new SlidingMass(), 1).correction(learnt).prepare().correction())
                .as("the plant is no part of it")
                .isPresent();
    }

    @Test
    void aWorseTrialStopsLearningAndBringsTheBestCorrectionBack() {
        Rig rig = heavierMass().prepare();
        Run first = run(rig);
        Rig corrected = rig.withCorrection(
                new Learning(rig).from(log(first, 0)).correction().orElseThrow());
        Run onLighterMass = corrected.run(Mode.COMBINED, new SlidingMass(0.7, 0, 0));
        LearningResult result = new Learning(corrected).from(log(onLighterMass, 0));
        assertThat(result.stopped()).isTrue();
        assertThat(result.headline()).contains("was worse");
        assertThat(run(rig.withCorrection(result.correction().orElseThrow())).peakError())
                .isEqualTo(first.peakError());
    }

    @Test
    void aChangedMachineIsComparedWithTheTrialWithoutACorrection() {
        Rig rig = heavierMass().prepare();
        LearningResult first = new Learning(rig).simulate(2);
        Rig corrected = rig.withCorrection(first.correction().orElseThrow());

        LearningResult result =
                new Learning(corrected).from(log(corrected.run(Mode.COMBINED, new SlidingMass(0.4, 0, 0)), 0));

        double percent =
                100 * result.trials().get(0).share() / first.trials().get(0).share();
        assertThat(percent).isGreaterThan(150);
        assertThat(result.headline())
                .contains("that is " + Text.rounded(percent, 2) + " % of the error before learning");
    }

    @Test
    void aFirstTrialThatFailsSaysWhatBecameOfTheCorrection() {
        Experiment limited = heavierMass().limits(Map.of("force", 30.0));
        Correction learnt =
                new Learning(limited.prepare()).simulate(1).correction().orElseThrow();
        limited.plant(new SlidingMass(1, -2000, 0));

        assertThat(new Learning(limited.prepare()).simulate(2).headline())
                .contains("Trial 1 failed", "needs a controller");
        assertThat(new Learning(limited.correction(learnt).prepare())
                        .simulate(2)
                        .headline())
                .contains("Trial 1 failed", "again that of the best trial");
    }

    @Test
    void anErrorThatPassesTwoPiIsNotATurn() {
        Rig rig = move(new SlidingMass(), 1000)
                .plant(new SlidingMass(1.3, 0, 0.5))
                .prepare();
        Run run = run(rig);
        double[] x = run.trajectory().column("x");
        double[] wanted = run.trajectory().column("x_ref");

        double[] errors =
                new Learning(rig).from(log(run, 0)).trials().get(0).errors().column("x");

        assertThat(run.peakError().orElseThrow()).isGreaterThan(2 * Math.PI);
        assertThat(errors).containsExactly(Vectors.difference(x, wanted), within(0.01));
    }

    @Test
    void saysSoIfAnEarlierCorrectionStaysTheBest() {
        Rig rig = heavierMass().prepare();
        Correction learnt = new Learning(rig).simulate(4).correction().orElseThrow();
        Rig changed = move(new SlidingMass(), 1)
                .plant(new SlidingMass(1.33, 0, 0.5))
                .correction(learnt)
                .prepare();
        // The second update is not yet tried, so a trial that does a little worse with it is no fresh start.
        Correction untried = new Learning(rig.withCorrection(learnt))
                .simulate(1)
                .correction()
                .orElseThrow();

        LearningResult result = new Learning(changed.withCorrection(untried)).simulate(2);

        assertThat(result.headline()).contains("still that trial's");
        assertThat(run(rig.withCorrection(result.correction().orElseThrow())).peakError())
                .isEqualTo(run(rig.withCorrection(learnt)).peakError());
    }

    @Test
    void doubtsALogThatStartsBeforeTheController() {
        Rig rig = heavierMass().prepare();
        Trajectory rows = run(rig).trajectory();
        double[] resting = {0, 0};
        MotionLog early = new MotionLog(
                "early",
                Vectors.concat(new double[] {-0.05, -0.025}, rows.times()),
                Map.of(
                        "x",
                        Vectors.concat(resting, rows.column("x")),
                        "force",
                        Vectors.concat(resting, rows.column("force"))));

        assertThat(new Learning(rig).from(early).notices())
                .singleElement()
                .asString()
                .contains("another controller");
    }

    @Test
    void learnsNoNoise() {
        Rig rig = onHardware(move(new SlidingMass(), 1), 1e-3, 100).prepare();
        Rig corrected =
                rig.withCorrection(new Learning(rig).simulate(12).correction().orElseThrow());
        double[] errors = new double[2];
        for (long seed = 100; seed < 110; seed++) {
            errors[0] += run(rig.trial(seed)).integralError().orElseThrow();
            errors[1] += run(corrected.trial(seed)).integralError().orElseThrow();
        }
        assertThat(errors[1]).isLessThan(1.2 * errors[0]);
    }

    @Test
    void keepsWithinALimitThatExactTrackingWouldPass() {
        double needed = 1.3 * run(move(new SlidingMass(), 1).prepare()).peakInput()[0];
        Experiment experiment =
                move(new SlidingMass(), 1).plant(new SlidingMass(1.3, 0, 0)).feedback(lqr(3));
        double without = run(experiment.prepare()).peakInput()[0];
        double limit = Math.max(1.02 * without, 0.97 * needed);
        LearningResult result =
                new Learning(experiment.limits(Map.of("force", limit)).prepare()).simulate(6);
        assertThat(result.notices()).anyMatch(notice -> notice.contains("limits held the correction back"));
        assertThat(result.trials()).allMatch(trial -> trial.run().orElseThrow().peakInput()[0] < limit);
        assertThat(peak(result.trials().get(5))).isLessThan(peak(result.trials().get(0)) / 3);
    }

    @Test
    void refusesALogOfAnotherMoveOrOfPartOfIt() {
        Learning learning = new Learning(heavierMass().prepare());
        assertThatThrownBy(() ->
                        learning.from(log(run(move(new SlidingMass(), 2).prepare()), 0)))
                .hasMessageContaining("off this scenario's path");
        Experiment shorter = new Experiment(new SlidingMass(), 1)
                .reference(Reference.waypoints(new Waypoint(0, 0), new Waypoint(1, 1)))
                .feedback(lqr(15));
        assertThatThrownBy(() -> learning.from(log(run(shorter.prepare()), 0))).hasMessageContaining("does not cover");
    }
}
