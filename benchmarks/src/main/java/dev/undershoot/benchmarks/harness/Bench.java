package dev.undershoot.benchmarks.harness;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of the benchmarks: its options, its table, and a folder for its files that starts empty. */
public final class Bench {
    private final Path root;
    private final @Nullable Path urdf;
    private final boolean quick;
    private final Path work;
    private final ResultTable table = new ResultTable();

    public Bench(Path root, @Nullable Path urdf, boolean quick) throws IOException {
        this.root = root;
        this.urdf = urdf;
        this.quick = quick;
        work = Files.createDirectories(root.resolve("benchmarks/target/work"));
        try (Stream<Path> old = Files.walk(work)) {
            for (Path file : old.skip(1).sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    public ResultTable table() {
        return table;
    }

    public boolean quick() {
        return quick;
    }

    /** Returns how long one round of calls lasts. */
    public double roundSeconds() {
        return quick ? 0.005 : 0.015;
    }

    public Path inRepository(String path) {
        return root.resolve(path);
    }

    public Path peer(String file) {
        return root.resolve("benchmarks/src/main/peers").resolve(file);
    }

    public Path work(String name) {
        return work.resolve(name);
    }

    /** Returns the cache that this run's processes share. */
    public Path cache() {
        return work("cache");
    }

    public Optional<Path> urdf(String file) {
        return Optional.ofNullable(urdf).map(folder -> folder.resolve(file)).filter(Files::exists);
    }

    /** Runs a class's main method in a new JVM with 2 GB of heap, and returns what it prints. */
    public String java(List<String> options, Class<?> main, Object... arguments) throws IOException {
        List<Object> command = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", "java")));
        command.addAll(jvmOptions(options));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(Arrays.asList(arguments));
        return run(command.toArray());
    }

    static List<String> jvmOptions(List<String> more) {
        return Stream.concat(Stream.of("-Xmx2g", "-XX:+UseSerialGC"), more.stream())
                .toList();
    }

    /** Runs a program and returns what it prints. If it fails, the message names the file with its errors. */
    public String run(Object... command) throws IOException {
        Path output = Files.createTempFile(work, "output", ".txt");
        Path errors = Files.createTempFile(work, "errors", ".txt");
        ProcessBuilder builder =
                process(command).redirectOutput(output.toFile()).redirectError(errors.toFile());
        try {
            if (builder.start().waitFor() != 0) {
                throw new IOException(command[0] + " failed; see " + errors);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for " + command[0]);
        }
        return Files.readString(output).strip();
    }

    /** Prepares a program to run in this run's folder, with its cache. */
    public ProcessBuilder process(Object... command) {
        ProcessBuilder builder =
                new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList());
        builder.environment().put("UNDERSHOOT_CACHE", cache().toString());
        return builder.directory(work.toFile());
    }

    /** Writes numbers on one line. */
    public static String text(double... numbers) {
        return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }

    /** Reads numbers with white space between them. */
    public static double[] numbers(String text) {
        return Arrays.stream(text.strip().split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
