package dev.undershoot.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The JDKs that are installed beside the running one. */
final class Jdks {
    private static final int OLDEST = 17;
    private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");

    private Jdks() {}

    /** Returns the home of one that Undershoot supports, and whose version is not the running one's. */
    static Optional<Path> ofAnotherVersion() throws IOException {
        List<Path> homes;
        try (Stream<Path> entries =
                Files.list(Path.of(System.getProperty("java.home")).getParent())) {
            homes = entries.filter(
                            home -> Files.exists(home.resolve("bin/javac")) && Files.exists(home.resolve("release")))
                    .sorted()
                    .toList();
        }
        for (Path home : homes) {
            Matcher release = VERSION.matcher(Files.readString(home.resolve("release")));
            int version = release.find() ? Integer.parseInt(release.group(1)) : 0;
            if (version >= OLDEST && version != Runtime.version().feature()) {
                return Optional.of(home);
            }
        }
        return Optional.empty();
    }
}
