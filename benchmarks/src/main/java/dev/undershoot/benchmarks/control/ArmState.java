package dev.undershoot.benchmarks.control;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Tells a benchmark's JVM where the manipulator is. */
@State(Scope.Thread)
public class ArmState {
    @Param("")
    public String cache = "";

    @Param("")
    public String model = "";

    Experiments experiments() {
        return new Experiments(cache, model);
    }
}
