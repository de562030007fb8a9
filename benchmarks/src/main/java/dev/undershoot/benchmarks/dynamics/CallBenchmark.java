package dev.undershoot.benchmarks.dynamics;

import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.reading.ModelReader;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One call of ours or of Mecano. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class CallBenchmark {
    @Param("")
    public String cache;

    @Param("")
    public String urdf;

    @Param
    public Task task;

    @Param("false")
    public boolean mecano;

    private Call call;
    private double[][][] states;
    private int next;

    @Setup
    public void load() {
        Model model = ModelReader.read(Path.of(urdf));
        call = mecano
                ? new Mecano(Arm.of(model)).call(task)
                : Call.of(
                        ModelLoader.withCache(Path.of(cache))
                                .load(Path.of(urdf))
                                .mechanism(),
                        task);
        states = States.of(model.coordinates().size());
    }

    @Benchmark
    public double[][] call() {
        double[][] state = states[next++ & (States.COUNT - 1)];
        return call.at(state[0], state[1], state[2]);
    }
}
