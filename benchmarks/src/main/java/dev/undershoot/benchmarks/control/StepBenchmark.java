package dev.undershoot.benchmarks.control;

import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.simulation.Controller;
import dev.undershoot.runtime.simulation.Quantity;
import dev.undershoot.runtime.simulation.Trajectory;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One step of the paper's controller with its feedforward, at the states of its own run. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class StepBenchmark {
    private final double[] u = new double[2];
    private Controller controller;
    private double[] times;
    private double[][] q;
    private double[][] v;
    private int sample;

    @Setup
    public void record(ArmState arm) {
        Rig rig = arm.experiments().paper().prepare();
        controller = rig.design().orElseThrow().controller();
        Trajectory run = rig.run(Mode.COMBINED, rig.plant()).trajectory();
        times = run.times();
        q = bySample(run.values(Quantity.Q));
        v = bySample(run.values(Quantity.V));
    }

    @Benchmark
    public double[] step() {
        sample = sample + 1 < times.length ? sample + 1 : 0;
        controller.step(times[sample], q[sample], v[sample], u);
        return u;
    }

    static double[][] bySample(double[][] components) {
        return IntStream.range(0, components[0].length)
                .mapToObj(i ->
                        Arrays.stream(components).mapToDouble(row -> row[i]).toArray())
                .toArray(double[][]::new);
    }
}
