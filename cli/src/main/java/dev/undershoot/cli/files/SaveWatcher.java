package dev.undershoot.cli.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;

/**
 * Waits until one of some files is saved. It polls: the system's own notifications miss network drives and containers'
 * volumes, and on macOS the JDK delivers them seconds late.
 */
public final class SaveWatcher {
    /** Short beside a round of work, and long enough for an editor to finish writing. */
    private static final long POLL_MILLISECONDS = 20;

    private final List<Path> files;
    private final List<String> seen;

    /** Notes the files as they are now, so that a save during the work that follows is not missed. */
    public SaveWatcher(List<Path> files) {
        this.files = List.copyOf(files);
        seen = stamps();
    }

    /** Tells whether a file has been saved, made or removed since. */
    public boolean changed() {
        return !stamps().equals(seen);
    }

    /** Returns once one of the watchers has seen a change, and its files have come to rest. */
    public static void awaitAny(List<SaveWatcher> watchers) throws InterruptedException {
        while (watchers.stream().noneMatch(SaveWatcher::changed)) {
            Thread.sleep(POLL_MILLISECONDS);
        }
        SaveWatcher writing;
        do {
            writing = new SaveWatcher(
                    watchers.stream().flatMap(watcher -> watcher.files.stream()).toList());
            Thread.sleep(POLL_MILLISECONDS);
        } while (writing.changed());
    }

    private List<String> stamps() {
        return files.stream().map(SaveWatcher::stamp).toList();
    }

    private static String stamp(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.lastModifiedTime() + " " + attributes.size() + " " + attributes.fileKey();
        } catch (IOException absent) {
            return "";
        }
    }
}
