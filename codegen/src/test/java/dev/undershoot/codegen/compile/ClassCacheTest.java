package dev.undershoot.codegen.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.modeling.source.Digest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ClassCacheTest {
    private static final String KEY = Digest.of("model");
    private static final ClassFiles CLASSES = new ClassFiles("A", Map.of("A", new byte[] {1, 2}, "A$B", new byte[9]));

    @TempDir
    Path root;

    private Path entry(String key) {
        return root.resolve("compiled-models").resolve(key + ".classes");
    }

    @Test
    void anEntryComesBackAndOnlyUnderItsOwnKey() throws IOException {
        ClassCache cache = new ClassCache(root);
        assertThat(cache.read(KEY)).isEmpty();
        cache.write(KEY, CLASSES);
        assertThat(cache.read(KEY).orElseThrow()).usingRecursiveComparison().isEqualTo(CLASSES);
        Files.copy(entry(KEY), entry(Digest.of("other")));
        assertThat(cache.read(Digest.of("other"))).isEmpty();
    }

    @Test
    void anEditIsNewsUntilTheCacheIsNextUsed() throws IOException {
        ClassCache cache = new ClassCache(root);
        Path model = Files.setLastModifiedTime(Files.createFile(root.resolve("model")), FileTime.fromMillis(9000));
        assertThat(cache.wasLastUsedBefore(model)).isTrue();
        cache.write(KEY, CLASSES);
        assertThat(cache.wasLastUsedBefore(model)).isFalse();

        Files.setLastModifiedTime(entry(KEY).getParent(), FileTime.fromMillis(5000));
        assertThat(cache.wasLastUsedBefore(model)).isTrue();
        cache.read(KEY);
        assertThat(cache.wasLastUsedBefore(model)).isFalse();
    }

    @Test
    void everyTruncationAndEveryFlippedByteIsNoticed() throws IOException {
        ClassCache cache = new ClassCache(root);
        cache.write(KEY, CLASSES);
        byte[] whole = Files.readAllBytes(entry(KEY));
        for (int i = 0; i < whole.length; i++) {
            Files.write(entry(KEY), Arrays.copyOf(whole, i));
            assertThat(cache.read(KEY)).isEmpty();
            byte[] flipped = whole.clone();
            flipped[i] ^= 0x10;
            Files.write(entry(KEY), flipped);
            assertThat(cache.read(KEY)).isEmpty();
        }
        cache.write(KEY, CLASSES);
        assertThat(cache.read(KEY)).isPresent();
    }

    @Test
    void readersNeverSeeAHalfWrittenEntry() {
        new ClassCache(root).write(KEY, CLASSES);
        assertThat(IntStream.range(0, 200).parallel().allMatch(i -> {
                    ClassCache own = new ClassCache(root);
                    return own.write(KEY, CLASSES) && own.read(KEY).isPresent();
                }))
                .isTrue();
        assertThat(entry(KEY).getParent().toFile().list()).hasSize(1);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theFolderIsPrivateAndIsIgnoredOnceItIsNot() throws IOException {
        ClassCache cache = new ClassCache(root);
        cache.write(KEY, CLASSES);
        Path folder = entry(KEY).getParent();
        assertThat(Files.getPosixFilePermissions(folder)).isEqualTo(PosixFilePermissions.fromString("rwx------"));
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThat(cache.read(KEY)).isEmpty();
        assertThat(cache.write(KEY, CLASSES)).isFalse();
    }

    @Test
    void aFolderThatCannotBeMadeIsNoFailure() throws IOException {
        ClassCache cache = new ClassCache(Files.createFile(root.resolve("a file")));
        assertThat(cache.write(KEY, CLASSES)).isFalse();
        assertThat(cache.read(KEY)).isEmpty();
    }

    @Test
    void theEntryUsedLongestAgoGoesFirstAndOtherFilesStay() throws IOException {
        ClassCache cache = new ClassCache(root);
        cache.write(KEY, CLASSES);
        Path foreign = Files.createFile(entry("notes"));
        Files.setLastModifiedTime(foreign, FileTime.fromMillis(0));
        Files.setLastModifiedTime(entry(KEY), FileTime.fromMillis(0));
        for (int i = 1; i < 256; i++) {
            Files.setLastModifiedTime(Files.createFile(entry(Digest.of("" + i))), FileTime.fromMillis(1000L * i));
        }
        cache.read(KEY);
        cache.write(Digest.of("new"), CLASSES);
        assertThat(entry(Digest.of("1"))).doesNotExist();
        assertThat(entry(KEY)).exists();
        assertThat(foreign).exists();
    }

    @Test
    void theFolderFollowsEachSystemsCustom() {
        assertThat(CacheFolder.of(Map.of("UNDERSHOOT_CACHE", "c", "XDG_CACHE_HOME", "x"), "Linux", "h"))
                .isEqualTo(Path.of("c"));
        assertThat(CacheFolder.of(Map.of("XDG_CACHE_HOME", "x"), "Linux", "h")).isEqualTo(Path.of("x/undershoot"));
        assertThat(CacheFolder.of(Map.of("UNDERSHOOT_CACHE", ""), "Linux", "h"))
                .isEqualTo(Path.of("h/.cache/undershoot"));
        assertThat(CacheFolder.of(Map.of(), "Mac OS X", "h")).isEqualTo(Path.of("h/Library/Caches/undershoot"));
        assertThat(CacheFolder.of(Map.of("LOCALAPPDATA", "l"), "Windows 11", "h"))
                .isEqualTo(Path.of("l/undershoot"));
    }
}
