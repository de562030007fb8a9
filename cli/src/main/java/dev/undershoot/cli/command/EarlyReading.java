package dev.undershoot.cli.command;

import dev.undershoot.scenario.Scenario;
import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Reads a command's scenario on a second core while its flags are parsed, which takes as long in a new JVM. */
final class EarlyReading {
    private final String file;
    private final CompletableFuture<Optional<Scenario>> reading;

    /** Starts only where the arguments plainly ask for the file as it is now. */
    EarlyReading(String... arguments) {
        file = arguments.length > 1 ? arguments[1] : "";
        boolean plain = file.endsWith(".scenario.yaml")
                && new File(file).isFile()
                && Stream.of(arguments).noneMatch(word -> word.startsWith("--set") || word.startsWith("--watch"));
        reading = plain
                ? CompletableFuture.supplyAsync(() -> Optional.of(Scenario.read(Path.of(file))))
                : CompletableFuture.completedFuture(Optional.empty());
    }

    /** Returns the scenario if it is the one that was read. A faulty one is left for the command to read and report. */
    Optional<Scenario> of(Path wanted) {
        return reading.exceptionally(fault -> Optional.empty())
                .join()
                .filter(scenario -> Path.of(file).equals(wanted));
    }
}
