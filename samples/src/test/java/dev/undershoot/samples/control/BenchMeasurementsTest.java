package dev.undershoot.samples.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.identification.Identification;
import dev.undershoot.runtime.identification.MotionLog;
import dev.undershoot.runtime.identification.ParameterFit;
import dev.undershoot.runtime.learning.Learning;
import dev.undershoot.runtime.learning.LearningResult;
import dev.undershoot.scenario.LogFile;
import dev.undershoot.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import models.LoopArmBench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The paper's arm on three encoders, heavier than its model and with friction that the model sets to zero. */
class BenchMeasurementsTest {
    private static final Rig RIG = Scenario.read(Path.of("src/main/models/loop-arm-bench.scenario.yaml"))
            .experiment(new LoopArmBench())
            .prepare();

    @Test
    void itsOwnLogGivesItsParameters(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("combined.csv");
        RIG.run(Mode.COMBINED, RIG.plant()).trajectory().writeCsv(file);
        MotionLog log = LogFile.read(file, RIG.model(), Map.of()).log();
        assertThat(log.names()).containsExactlyInAnyOrder("s1", "s2", "gamma", "u1", "u2");
        ParameterFit fit = new Identification(RIG.model().with(Map.of("c", 25.0)), List.of("m3", "I3", "c", "Fc"))
                .period(0.001)
                .hardware(RIG.hardware().orElseThrow())
                .log(log)
                .run();
        assertThat(fit.undetermined()).isEmpty();
        assertThat(fit.get("m3").value()).isCloseTo(4.1, withinPercentage(2));
        assertThat(fit.get("c").value()).isCloseTo(50, withinPercentage(2));
        assertThat(fit.get("Fc").value()).isCloseTo(3, withinPercentage(15));

        ParameterFit partial = new Identification(RIG.model(), List.of("m3", "c", "Fc"))
                .period(0.001)
                .hardware(RIG.hardware().orElseThrow())
                .log(log)
                .run();
        assertThat(partial.notices()).anyMatch(notice -> notice.contains("I3 is nearer to 0.08"));
        assertThat(partial.get("c").value())
                .isCloseTo(50, within(2 * partial.get("c").deviation()));
    }

    @Test
    void tenTrialsLeaveAHundredthOfThePapersErrorAndFiftyNoMore() {
        LearningResult result = new Learning(RIG).simulate(50);
        List<Double> peaks = result.trials().stream()
                .map(trial -> trial.run().orElseThrow().peakError().orElseThrow())
                .toList();
        assertThat(peaks).hasSize(50);
        assertThat(peaks.subList(9, 50)).allMatch(peak -> peak < 0.001);
        assertThat(peaks.get(49)).isLessThanOrEqualTo(peaks.get(9));
    }
}
