package dev.undershoot.codegen.compile;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/** Finds where the cache belongs on this system. */
public final class CacheFolder {
    private CacheFolder() {}

    /** Returns {@code UNDERSHOOT_CACHE}, or else a folder in the user's cache folder. */
    public static Path of(Map<String, String> environment, String system, String home) {
        String chosen = environment.getOrDefault("UNDERSHOOT_CACHE", "");
        if (!chosen.isBlank()) {
            return Path.of(chosen);
        }
        String name = system.toLowerCase(Locale.ROOT);
        String usual = environment.getOrDefault(name.startsWith("windows") ? "LOCALAPPDATA" : "XDG_CACHE_HOME", "");
        if (!usual.isBlank()) {
            return Path.of(usual, "undershoot");
        }
        // Java gives "?" as the home of a user with no name.
        Path base = Path.of(
                home.equals("?") ? environment.getOrDefault("HOME", System.getProperty("java.io.tmpdir")) : home);
        return base.resolve(name.startsWith("mac") ? "Library/Caches" : ".cache")
                .resolve("undershoot");
    }
}
