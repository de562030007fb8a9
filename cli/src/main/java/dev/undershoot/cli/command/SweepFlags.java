package dev.undershoot.cli.command;

import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.runtime.SetupException;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** The flags that {@code sweep} and {@code tune} share. */
final class SweepFlags {
    private static final List<String> FLAGS = List.of("samples", "generations", "threads");

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the sample. Default: 1.")
    long seed = 1;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The result does not depend on it. Default: one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    /** Runs the work, and blames a flag, not the scenario, for a flag's value that the runtime refuses. */
    static <T> T blamingFlags(Supplier<T> work) {
        try {
            return work.get();
        } catch (SetupException refusal) {
            if (FLAGS.contains(refusal.setting())) {
                throw new InputException(
                        Position.of("--" + refusal.setting()), String.valueOf(refusal.getMessage()), "");
            }
            throw refusal;
        }
    }
}
