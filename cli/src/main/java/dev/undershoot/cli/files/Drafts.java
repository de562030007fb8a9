package dev.undershoot.cli.files;

import dev.undershoot.runtime.text.AtomicFile;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Files that wait in a hidden folder until all are whole. An interrupt removes them, or lets a commit finish. */
final class Drafts implements Closeable {
    private final Path folder;
    private final List<Path> files = new ArrayList<>();
    private final Thread onInterrupt = new Thread(this::discard);
    private boolean discarded;

    /** What happens once the drafts are whole. */
    interface Commit {
        void run() throws IOException;
    }

    /** Takes over the folder, with whatever a killed process left in it. */
    Drafts(Path folder) throws IOException {
        this.folder = folder;
        clear();
        Files.createDirectory(folder);
        Runtime.getRuntime().addShutdownHook(onInterrupt);
    }

    /** Writes the first file, by custom the page and the slowest, while a second thread writes the others. */
    void addAll(Map<String, AtomicFile.Content> contents) throws IOException {
        List<Map.Entry<String, AtomicFile.Content>> all = List.copyOf(contents.entrySet());
        all.forEach(file -> files.add(folder.resolve(file.getKey())));
        int first = Math.min(1, all.size());
        CompletableFuture<Void> others = CompletableFuture.runAsync(() -> write(all.subList(first, all.size())));
        try {
            try {
                write(all.subList(0, first));
            } finally {
                // Nothing may still be writing when the drafts are removed.
                others.exceptionally(thrownBelow -> null).join();
            }
            others.join();
        } catch (CompletionException | UncheckedIOException failure) {
            Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
            if (cause instanceof UncheckedIOException unchecked) {
                throw unchecked.getCause();
            }
            throw cause instanceof RuntimeException own ? own : failure;
        }
    }

    private void write(List<Map.Entry<String, AtomicFile.Content>> contents) {
        for (Map.Entry<String, AtomicFile.Content> file : contents) {
            try {
                AtomicFile.write(folder.resolve(file.getKey()), file.getValue());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    List<Path> files() {
        return List.copyOf(files);
    }

    synchronized void commit(Commit commit) throws IOException {
        if (!discarded) {
            commit.run();
        }
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        } catch (IllegalStateException interrupted) {
            // The process is ending, and the hook has nothing left to do.
        }
    }

    private synchronized void discard() {
        discarded = true;
        clear();
    }

    /** What cannot be deleted now is met again by the next run. */
    private void clear() {
        if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            File[] drafts = folder.toFile().listFiles();
            for (File draft : drafts == null ? new File[0] : drafts) {
                draft.delete();
            }
            folder.toFile().delete();
        }
    }
}
