package dev.undershoot.benchmarks.control;

import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.law.LawController;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.scenario.Scenario;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One step of a stored law with its estimator, on the readings of its own run. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class LawStepBenchmark {
    @Param("")
    public String cache = "";

    /** A scenario with hardware, whose rows are a period apart. */
    @Param("")
    public String model = "";

    private LawController controller;
    private double[][] readings;
    private double[] u;
    private int sample;

    @Setup
    public void record() throws IOException {
        Rig rig = Scenario.read(Path.of(model))
                .experimentWith(read -> ModelLoader.withCache(Path.of(cache))
                        .load(read, () -> Derivation.of(read).equations()))
                .prepare();
        byte[] stored = rig.law().orElseThrow().text().getBytes(StandardCharsets.UTF_8);
        controller = ControlLaw.load(model, new ByteArrayInputStream(stored), rig.model())
                .controller();
        readings = StepBenchmark.bySample(
                rig.run(Mode.COMBINED, rig.plant()).trajectory().values(Quantity.READING));
        u = new double[rig.model().signature().inputs().size()];
    }

    @Benchmark
    public double[] step() {
        if (sample == readings.length) {
            controller.reset();
            sample = 0;
        }
        controller.step(readings[sample++], u);
        return u;
    }
}
