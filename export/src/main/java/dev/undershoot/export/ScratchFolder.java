package dev.undershoot.export;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A temporary folder in which tools run. Files are named relative to it, so that its name reaches no result. */
final class ScratchFolder implements Closeable {
    private final Path path;
    private final List<String> sources;

    /** Makes the folder, with the texts of some files by their names. */
    ScratchFolder(Map<String, String> files) throws IOException {
        path = Files.createTempDirectory("undershoot");
        sources = files.keySet().stream()
                .filter(name -> name.endsWith(".c"))
                .sorted()
                .toList();
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(path.resolve(file.getKey()), file.getValue());
        }
    }

    Path path() {
        return path;
    }

    /** Returns the names of the C files. */
    List<String> sources() {
        return sources;
    }

    /** Runs a command and returns what it prints. If it fails, that is the exception's message. */
    String run(List<String> command) throws IOException {
        Process process = new ProcessBuilder(command)
                .directory(path.toFile())
                .redirectErrorStream(true)
                .start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        try {
            if (process.waitFor() != 0) {
                throw new IOException(output.isEmpty() ? "it ended with the status " + process.exitValue() : output);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
        return output;
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(path)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }
}
