package dev.undershoot.benchmarks.feedforward;

import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.inversion.Feedforward;
import dev.undershoot.runtime.inversion.Inverse;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Waypoint;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The optimal feedforward of the crane's lift, there and back, one every six seconds. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class CraneBenchmark {
    @Param("")
    public String cache = "";

    @Param("")
    public String model = "";

    @Param("1")
    public int moves;

    private Mechanism crane;

    @Setup
    public void load() {
        crane = ModelLoader.withCache(Path.of(cache)).load(Path.of(model)).mechanism();
    }

    @Benchmark
    public Inverse invert() {
        Waypoint[] waypoints = IntStream.range(0, 2 * moves)
                .mapToObj(i -> (i + 1) / 2 % 2 == 0 ? new Waypoint(3.0 * i, 0, -4) : new Waypoint(3.0 * i, 5, -1))
                .toArray(Waypoint[]::new);
        return new Feedforward().invert(crane, Reference.waypoints(waypoints), 6.0 * moves);
    }
}
