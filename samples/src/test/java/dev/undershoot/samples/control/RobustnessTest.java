package dev.undershoot.samples.control;

import static dev.undershoot.samples.control.Moves.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.funnel.Funnel;
import dev.undershoot.runtime.robustness.Sweep;
import dev.undershoot.runtime.robustness.SweepResult;
import dev.undershoot.runtime.robustness.Trial;
import dev.undershoot.runtime.robustness.Tuning;
import dev.undershoot.runtime.robustness.Uncertainty;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.samples.PaperExperiment;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Map;
import models.MassOnCar;
import org.junit.jupiter.api.Test;

class RobustnessTest {
    private static final Uncertainty CAR =
            new Uncertainty().between("d", 0.99, 1.01).relative("m1", 0.3);
    private static final Uncertainty LINK =
            new Uncertainty().relative("m3", 0.25).relative("I3", 0.25);

    private static Experiment car() {
        return new Experiment(new MassOnCar(), 5)
                .sample(0.01)
                .reference(Moves.move(at(0), 4, at(1)))
                .limits(Map.of("force", 4.0))
                .feedback(new Feedback()
                        .funnels(Funnel.exponential(0.1, 0.05, 1, 3), Funnel.exponential(0.3, 0.2, 1, 60)));
    }

    @Test
    void aSweepAgreesWithThePlantsRunOneByOne() {
        SweepResult sweep = new Sweep(car().prepare(), CAR).samples(24).run();
        double[] highest = sweep.envelope().inputs().high()[0];
        int withinLimit = 0;
        for (Trial trial : sweep.trials()) {
            Run alone = Moves.finished(car().plant(new MassOnCar().with(trial.parameters())));
            assertThat(trial.integralError()).isEqualTo(alone.integralError());
            assertThat(trial.peakInput()).containsExactly(alone.peakInput()[0]);
            assertThat(alone.trajectory().column("force")[100]).isLessThanOrEqualTo(highest[100]);
            withinLimit += alone.peakInput()[0] <= 4 ? 1 : 0;
        }
        assertThat(sweep.trials().get(0).parameters()).isEqualTo(Map.of("d", 0.99, "m1", 2.8));
        assertThat(sweep.inFunnel()).isEqualTo(24);
        assertThat(sweep.withinLimits()).isEqualTo(withinLimit).isBetween(1, 23);
        assertThat(sweep.worstPlantYaml()).contains("m1: 5.2");
        assertThat(sweep.influence().keySet()).containsExactly("m1", "d");
    }

    @Test
    void theResultDoesNotDependOnTheThreads() throws IOException {
        Rig rig = car().prepare();
        SweepResult one = new Sweep(rig, CAR).samples(20).threads(1).run();
        SweepResult many = new Sweep(rig, CAR).samples(20).threads(5).run();
        assertThat(csv(many)).isEqualTo(csv(one)).hasLineCount(21);
        assertThat(many.envelope().errors().low())
                .isDeepEqualTo(one.envelope().errors().low());
    }

    @Test
    void aPlantThatFailsIsAResult() throws IOException {
        SweepResult sweep = new Sweep(car().prepare(), new Uncertainty().between("m2", -1, 1))
                .samples(6)
                .run();
        assertThat(sweep.inFunnel()).isBetween(1, 5);
        assertThat(sweep.worst().parameters().get("m2")).isNegative();
        assertThat(csv(sweep)).contains("solver_failed").doesNotContain("NaN");
    }

    @Test
    void tuningHalvesThePapersErrorsWithinTheLimits() {
        Rig paper = PaperExperiment.create()
                .limits(Map.of("u1", 100.0, "u2", 100.0))
                .sample(0.01)
                .prepare();
        Rig tuned = new Tuning(paper, LINK).generations(8).run().rig();
        Run heavy = tuned.run(Mode.COMBINED, tuned.plant());
        assertThat(heavy.integralError().orElseThrow()).isLessThan(0.0535 / 2);
        assertThat(heavy.peakError().orElseThrow()).isLessThan(0.097 / 2);
        assertThat(new Sweep(tuned, LINK).samples(1000).seed(99).run().withinLimits())
                .isEqualTo(1000);
    }

    @Test
    void tuningNamesTheLimitThatBinds() {
        // Any funnel narrow enough to start from leaves the car no way to lag that far.
        Rig weak = car().limits(Map.of("force", 0.01)).prepare();
        assertThatThrownBy(() -> new Tuning(weak, CAR).generations(2).run())
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("the limit on force binds");
    }

    private static String csv(SweepResult sweep) throws IOException {
        StringWriter text = new StringWriter();
        sweep.writeCsv(text);
        return text.toString();
    }
}
