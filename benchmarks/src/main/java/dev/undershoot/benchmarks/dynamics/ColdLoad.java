package dev.undershoot.benchmarks.dynamics;

import dev.undershoot.benchmarks.harness.Bench;
import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.runtime.Mechanism;
import java.nio.file.Path;

/** Loads a model in a new JVM, and prints its acceleration at the first state. */
public final class ColdLoad {
    private ColdLoad() {}

    /** Takes the model file and an empty cache folder. */
    public static void main(String[] arguments) {
        Mechanism mechanism = ModelLoader.withCache(Path.of(arguments[1]))
                .load(Path.of(arguments[0]))
                .mechanism();
        double[][] state = States.of(mechanism.signature().coordinates().size())[0];
        System.out.println(Bench.text(Call.of(mechanism, Task.FORWARD).at(state[0], state[1], state[2])[0]));
    }
}
