package dev.undershoot.benchmarks.dynamics;

import dev.undershoot.benchmarks.harness.Bench;
import dev.undershoot.modeling.reading.ModelReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Gets Mecano's answers from a JVM of its own, since it needs an older EJML than the runtime does. */
public final class MecanoAnswers {
    private MecanoAnswers() {}

    /** Returns the option that puts Mecano's EJML before ours. */
    static List<String> options(Bench bench) {
        Path folder = bench.inRepository("benchmarks/target/mecano");
        return List.of("-Xbootclasspath/a:" + folder.resolve("ejml-core.jar") + File.pathSeparator
                + folder.resolve("ejml-ddense.jar"));
    }

    /** Returns, for each task in turn, its answers at all states. */
    static List<double[]> of(Bench bench, Path urdf, Task... tasks) throws IOException {
        String names = Arrays.stream(tasks).map(Task::name).collect(Collectors.joining(","));
        return bench.java(options(bench), MecanoAnswers.class, urdf, names)
                .lines()
                .map(Bench::numbers)
                .toList();
    }

    /** Takes a URDF file and tasks, and prints a line for each task. */
    public static void main(String[] arguments) {
        Arm arm = Arm.of(ModelReader.read(Path.of(arguments[0])));
        for (String task : arguments[1].split(",", -1)) {
            System.out.println(Bench.text(States.answers(
                    new Mecano(arm).call(Task.valueOf(task)), arm.links().size())));
        }
    }
}
