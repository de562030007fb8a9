package dev.undershoot.maven;

import dev.undershoot.modeling.source.Digest;
import dev.undershoot.runtime.text.AtomicFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Remembers which files one execution of a goal wrote, and from what. A line holds a hash, a space and a path. */
final class OutputStamps {
    private final Path file;
    private final Map<Path, String> stamps = new TreeMap<>();

    private OutputStamps(Path file) {
        this.file = file;
    }

    /** Reads the stamps. A file that is missing or damaged only makes the build do more. */
    static OutputStamps read(Path file) throws IOException {
        OutputStamps loaded = new OutputStamps(file);
        if (Files.isRegularFile(file)) {
            new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.matches("[0-9a-f]{64} \\P{Cntrl}+"))
                    .map(line -> line.split(" ", 2))
                    .forEach(words -> loaded.stamps.put(Path.of(words[1]), words[0]));
        }
        return loaded;
    }

    /** Tells whether this very text was written to the output for this key. */
    boolean holds(Path output, String key, String text) {
        return Digest.of(key, text).equals(stamps.get(output));
    }

    List<Path> outputs() {
        return List.copyOf(stamps.keySet());
    }

    void add(Path output, String key, String text) throws IOException {
        stamps.put(output, Digest.of(key, text));
        save();
    }

    void remove(Path output) throws IOException {
        stamps.remove(output);
        save();
    }

    private void save() throws IOException {
        AtomicFile.write(file, out -> {
            for (Map.Entry<Path, String> entry : stamps.entrySet()) {
                out.write(entry.getValue() + " " + entry.getKey() + "\n");
            }
        });
    }
}
