package dev.undershoot.codegen.compile;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Compiled models on disk, one file each. Entries appear by an atomic rename, so processes share them without locks.
 * An entry is code that will be run, so a folder that another user could write to is neither read nor written.
 */
public final class ClassCache {
    /** Beyond this many entries, those that were used longest ago are deleted. */
    private static final int CAPACITY = 256;

    private static final String SUFFIX = ".classes";
    private static final Set<PosixFilePermission> PRIVATE = PosixFilePermissions.fromString("rwx------");

    private final Path folder;

    /** Keeps entries in a sub-folder, so that the given one may hold other things and have any permissions. */
    public ClassCache(Path root) {
        folder = root.toAbsolutePath().resolve("compiled-models");
    }

    /** Returns whether a file has changed since any entry was read or written. */
    public boolean wasLastUsedBefore(Path file) {
        try {
            return Files.getLastModifiedTime(file).toMillis() > folder.toFile().lastModified();
        } catch (IOException e) {
            return false;
        }
    }

    /** Returns the entry, unless it is absent, damaged or not private. */
    public Optional<ClassFiles> read(String key) {
        Path entry = folder.resolve(key + SUFFIX);
        try {
            if (!isPrivate()) {
                return Optional.empty();
            }
            ClassFiles classes = CacheEntry.decode(key, Files.readAllBytes(entry));
            entry.toFile().setLastModified(System.currentTimeMillis());
            folder.toFile().setLastModified(System.currentTimeMillis());
            return Optional.of(classes);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Stores an entry, and returns whether that worked. Without it the next run is slower, and no less right. */
    public boolean write(String key, ClassFiles classes) {
        try {
            create();
            if (!isPrivate()) {
                return false;
            }
            Path partial = Files.createTempFile(folder, key, SUFFIX);
            try {
                Files.write(partial, CacheEntry.encode(key, classes));
                Files.move(partial, folder.resolve(key + SUFFIX), StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
            evict();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private void create() throws IOException {
        if (hasPermissions()) {
            Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(PRIVATE));
        } else {
            Files.createDirectories(folder);
        }
    }

    /** Where there are no POSIX permissions, the user's profile folder guards the cache. */
    private boolean isPrivate() throws IOException {
        if (!hasPermissions()) {
            return true;
        }
        PosixFileAttributes attributes = Files.readAttributes(folder, PosixFileAttributes.class);
        return !attributes.permissions().contains(PosixFilePermission.GROUP_WRITE)
                && !attributes.permissions().contains(PosixFilePermission.OTHERS_WRITE)
                && isCurrentUser(attributes.owner());
    }

    private boolean isCurrentUser(UserPrincipal owner) throws IOException {
        if (owner.getName().equals(System.getProperty("user.name"))) {
            return true;
        }
        // A container's user may have no name. A new file shows who we are.
        Path probe = Files.createTempFile(folder, "owner", ".tmp");
        try {
            return Files.getOwner(probe).equals(owner);
        } finally {
            Files.delete(probe);
        }
    }

    private boolean hasPermissions() {
        return folder.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    /** Also takes, in time, the partial files of processes that were killed. */
    private void evict() throws IOException {
        File[] entries = folder.toFile().listFiles((parent, name) -> name.matches("[0-9a-f]{64}[0-9]*\\" + SUFFIX));
        if (entries == null) {
            return;
        }
        // Times are read before sorting, since another process may change them meanwhile.
        for (Map.Entry<File, Long> old : Arrays.stream(entries)
                .map(file -> Map.entry(file, file.lastModified()))
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .skip(CAPACITY)
                .toList()) {
            Files.deleteIfExists(old.getKey().toPath());
        }
    }
}
