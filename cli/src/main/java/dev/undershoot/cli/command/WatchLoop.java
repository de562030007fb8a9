package dev.undershoot.cli.command;

import dev.undershoot.cli.console.Console;
import dev.undershoot.cli.files.SaveWatcher;
import dev.undershoot.runtime.text.Text;
import dev.undershoot.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntSupplier;

/** Carries a command out again whenever one of its files is saved, until the process or the thread is interrupted. */
record WatchLoop(Console console, Path file) {
    int run(IntSupplier command) {
        try {
            while (true) {
                long start = System.nanoTime();
                List<Path> files = Scenario.filesOf(file);
                SaveWatcher watcher = new SaveWatcher(files);
                boolean faulty = attempt(command) == ExitStatus.BAD_INPUT;
                // The remedy for a missing file is to make it, which shows only in its folder.
                SaveWatcher folders = new SaveWatcher(faulty ? folders(files) : List.of());
                console.tell((faulty
                                ? "Earlier results stay as they are"
                                : "Done in " + Text.rounded((System.nanoTime() - start) / 1e9, 2) + " s")
                        + ". Waiting for a save; Ctrl-C ends.");
                // Only a full collection frees the round's generated classes and their code, and now nobody waits.
                System.gc();
                SaveWatcher.awaitAny(List.of(watcher, folders));
                console.startAfresh();
            }
        } catch (InterruptedException ended) {
            return ExitStatus.DONE;
        }
    }

    private int attempt(IntSupplier command) {
        try {
            return command.getAsInt();
        } catch (RuntimeException failure) {
            return new FailureReporter(console).report(failure);
        }
    }

    private static List<Path> folders(List<Path> files) {
        return files.stream()
                .map(one -> one.toAbsolutePath().resolveSibling("."))
                .toList();
    }
}
